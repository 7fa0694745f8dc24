package org.throughline.engine.shape.filament;

import java.util.List;
import org.throughline.geometry.Point;

/** The spline rounds a corner. Where two straight legs lie on more light than it does, they take its place. */
final class Corners {
    /** The lengths of the legs that are tried, in sigmas. */
    private static final int[] LEGS = {6, 8, 10, 12, 15, 18, 21, 24};

    /** A corner turns by more than 30 degrees. */
    private static final double MOST_COSINE = Math.cos(Math.toRadians(30));

    /** The deviations of the noise by which the legs must be brighter, in the mean. */
    private static final double LEAST_GAIN = 0.3;

    private final Filament line;

    private Corners(Filament line) {
        this.line = line;
    }

    static Filament sharpened(Filament line) {
        Corners corners = new Corners(line);
        List<Point> points = line.positions();
        boolean changed = false;
        for (int i = 0; i < line.size(); i++) {
            Point[] legs = corners.isSharpest(i) ? corners.bestLegs(i) : new Point[0];
            for (int k = 0; k < legs.length; k++) {
                points.set(Math.floorMod(i - legs.length / 2 + k, line.size()), legs[k]);
                changed = true;
            }
        }
        return changed ? Filament.along(points, i -> line.get(i).level, line.closed) : line;
    }

    private boolean isSharpest(int index) {
        int reach = (int) Math.ceil(LEGS[0] * line.get(index).level.sigma);
        double cosine = cosine(index, reach / 2);
        boolean sharpest = cosine(index, reach) < MOST_COSINE;
        for (int i = 1; sharpest && i <= reach; i++) {
            sharpest = cosine < cosine(index - i, reach / 2) && cosine <= cosine(index + i, reach / 2);
        }
        return sharpest;
    }

    /** Of the turn within so many points to either side; 1 if the line ends before. */
    private double cosine(int index, int reach) {
        LinePoint from = point(index - reach);
        LinePoint to = point(index + reach);
        return holds(index, reach) ? from.dx * to.dx + from.dy * to.dy : 1;
    }

    /** The places for the points round one; none if the spline is better. */
    private Point[] bestLegs(int index) {
        Point[] best = {};
        double most = 0;
        ScaleLevel level = line.get(index).level;
        for (int sigmas : LEGS) {
            int reach = (int) Math.ceil(sigmas * level.sigma);
            Point[] legs = holds(index, reach) ? legs(point(index - reach), point(index + reach), reach) : new Point[0];
            double gain = 0;
            for (int k = 0; k < legs.length; k++) {
                LinePoint own = point(index - reach + k).at(level);
                gain += (level.at(legs[k].x(), legs[k].y()) - own.crest) / own.noise;
            }
            if (gain > most && gain > LEAST_GAIN * legs.length) {
                most = gain;
                best = legs;
            }
        }
        return best;
    }

    /** So many steps along each tangent to where the two intersect; none unless that lies between the points. */
    static Point[] legs(LinePoint from, LinePoint to, int steps) {
        double sine = from.dx * to.dy - from.dy * to.dx;
        double ahead = ((to.x - from.x) * to.dy - (to.y - from.y) * to.dx) / sine;
        double behind = (from.dx * (to.y - from.y) - from.dy * (to.x - from.x)) / sine;
        if (!(Math.min(ahead, behind) > 0 && ahead + behind < 4 * steps)) {
            return new Point[0];
        }
        Point vertex = from.ahead(ahead).position();
        Point[] legs = new Point[2 * steps + 1];
        for (int i = 0; i <= steps; i++) {
            legs[steps - i] = vertex.towards(from.position(), (double) i / steps);
            legs[steps + i] = vertex.towards(to.position(), (double) i / steps);
        }
        return legs;
    }

    private boolean holds(int index, int reach) {
        return line.closed ? 2 * reach < line.size() : index >= reach && index + reach < line.size();
    }

    private LinePoint point(int index) {
        return line.get(Math.floorMod(index, line.size()));
    }
}
