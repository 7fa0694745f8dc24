package org.throughline.engine.shape.outline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.throughline.engine.frame.CurveFrame;
import org.throughline.engine.locate.OrientationField;
import org.throughline.geometry.ArcPath;
import org.throughline.geometry.NearestPoint;
import org.throughline.geometry.Point;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.Quantiles;
import org.throughline.numeric.Samples;

/** A closed polygon that runs clockwise on screen. The last point joins the first. */
final class Contour {
    private static final int FEWEST_POINTS = 16;

    // Support is averaged over one of so many stretches, and so many cells to either side: noise is no gap.
    private static final int STRETCHES = 12;
    private static final int POOLED = 4;

    /** The quantile of the support that stands for the clear stretches. */
    private static final double CLEAR = 0.8;

    /** Support all round is that which all but this share of an outline has. */
    private static final double BRIDGED = 0.1;

    final List<Point> points;

    Contour(List<Point> points) {
        this.points = points;
    }

    /** A regular polygon on the unit circle. */
    static Contour circle(int corners) {
        return new Contour(IntStream.range(0, corners)
                .mapToDouble(i -> 2 * Math.PI * i / corners)
                .mapToObj(angle -> new Point(StrictMath.cos(angle), StrictMath.sin(angle)))
                .collect(Collectors.toList()));
    }

    /** The outline that a line is in a closed frame. */
    static Contour along(CurveFrame frame, Polyline line) {
        return new Contour(IntStream.range(0, frame.height() - 1)
                .mapToObj(y -> frame.toImage(line.at(y), y))
                .collect(Collectors.toList()));
    }

    int size() {
        return points.size();
    }

    /** A point by any index, counted round and round. */
    Point get(int index) {
        return points.get(index >= 0 && index < size() ? index : Math.floorMod(index, size()));
    }

    Contour mapped(UnaryOperator<Point> change) {
        List<Point> changed = new ArrayList<>(points);
        changed.replaceAll(change);
        return new Contour(changed);
    }

    /** The outward unit normal at a point. */
    Point normal(int index) {
        Point before = get(index - 1);
        Point after = get(index + 1);
        double span = Math.max(Double.MIN_NORMAL, before.distanceTo(after));
        return new Point((after.y() - before.y()) / span, (before.x() - after.x()) / span);
    }

    /** One over the radius of the bend at a point; negative in a hollow. */
    double curvature(int index) {
        Point before = get(index - 1);
        Point after = get(index + 1);
        double sides = before.distanceTo(get(index)) * get(index).distanceTo(after) * before.distanceTo(after);
        return sides > 0 ? 2 * turn(before, get(index), after) / sides : 0;
    }

    /** The points at which it bends inwards by more than a curvature. */
    List<Point> hollows(double curvature) {
        return IntStream.range(0, size())
                .filter(i -> curvature(i) < -curvature)
                .mapToObj(this::get)
                .collect(Collectors.toList());
    }

    /** The length of the stretch that a point stands for. */
    double arc(int index) {
        return get(index - 1).distanceTo(get(index + 1)) / 2;
    }

    double length() {
        double length = 0;
        for (int i = 0; i < size(); i++) {
            length += get(i + 1).distanceTo(get(i));
        }
        return length;
    }

    /** The mean support by arc length, beyond chance. */
    double support(OrientationField orientations) {
        double sum = 0;
        double length = 0;
        Point before = get(-1);
        Point at = get(0);
        for (int i = 1; i <= size(); i++) {
            Point after = get(i);
            double span = Math.max(Double.MIN_NORMAL, before.distanceTo(after));
            sum += span
                    * orientations.at(at.x(), at.y(), (after.y() - before.y()) / span, (before.x() - after.x()) / span);
            length += span;
            before = at;
            at = after;
        }
        return sum / length - orientations.nullSupport;
    }

    private double support(OrientationField orientations, int index) {
        Point normal = normal(index);
        return orientations.at(get(index).x(), get(index).y(), normal.x(), normal.y());
    }

    /** The support beyond chance that nearly all of an evenly spaced outline has. */
    double supportAllRound(OrientationField orientations) {
        return Quantiles.of(supports(orientations, Math.max(POOLED, size() / STRETCHES / 2)), BRIDGED)
                - orientations.nullSupport;
    }

    /** The length of the longest stretch that has less than half the support of the clear ones. */
    double longestGap(OrientationField orientations) {
        double[] supports = supports(orientations, 1);
        double level = Quantiles.of(supports, CLEAR) / 2;
        double longest = 0;
        double run = 0;
        for (int i = 0; i < 2 * size(); i++) {
            run = supports[i % size()] < level ? run + arc(i) : 0;
            longest = Math.max(longest, run);
        }
        return Math.min(longest, length());
    }

    /** The points, by their support. */
    List<Point> clearestFirst(OrientationField orientations) {
        double[] supports = supports(orientations, 1);
        return IntStream.range(0, size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -supports[i]))
                .map(this::get)
                .collect(Collectors.toList());
    }

    /** At each point, averaged over so many to either side. */
    private double[] supports(OrientationField orientations, int pooled) {
        double[] supports = new double[size()];
        Arrays.setAll(supports, i -> support(orientations, i));
        return Samples.movingMean(supports, pooled);
    }

    double area() {
        return path().signedArea();
    }

    private ArcPath path() {
        return new ArcPath(points, true);
    }

    /** The same outline with its points about so far apart. */
    Contour evenly(double spacing) {
        ArcPath path = path();
        List<Point> even = path.resampled(Math.min(spacing, path.length() / FEWEST_POINTS));
        return new Contour(even.subList(0, even.size() - 1));
    }

    /** Without the small loops that rays leave where they cross. */
    Contour untangled() {
        List<Point> kept = new ArrayList<>();
        for (int i = 0; i < size(); i++) {
            kept.add(get(i));
            for (int j = Math.min(size() - 1, i + size() / 3); j > i + 1; j--) {
                i = straddles(i, j) && straddles(j, i) ? j : i;
            }
        }
        return new Contour(kept);
    }

    /** Whether one side has its ends on different sides of another's line. */
    private boolean straddles(int side, int other) {
        return turn(get(other), get(other + 1), get(side)) * turn(get(other), get(other + 1), get(side + 1)) < 0;
    }

    /** Positive if the way through three points turns clockwise on screen. */
    static double turn(Point a, Point b, Point c) {
        return (b.x() - a.x()) * (c.y() - a.y()) - (b.y() - a.y()) * (c.x() - a.x());
    }

    /** Each point moved so that waves with more than about so many lobes are gone. An ellipse stays as it is. */
    Contour smoothed(double lobes) {
        return new FourierDescriptors(this).upTo(lobes);
    }

    boolean contains(Point point) {
        boolean inside = false;
        for (int i = 0; i < size(); i++) {
            Point a = get(i);
            Point b = get(i + 1);
            if (a.y() > point.y() != b.y() > point.y()) {
                inside ^= point.x() < a.x() + (point.y() - a.y()) / (b.y() - a.y()) * (b.x() - a.x());
            }
        }
        return inside;
    }

    /** Finds the points of the outline, as it is now, that are nearest to others. */
    NearestPoint projection() {
        return new NearestPoint(path());
    }

    double distanceTo(Point point) {
        return projection().distance(point);
    }
}
