package org.throughline.engine.locate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.throughline.engine.frame.CurveFrame;
import org.throughline.engine.programme.BendRule;
import org.throughline.engine.search.PathFinder;
import org.throughline.geometry.Bands;
import org.throughline.geometry.Point;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.Workers;

/**
 * The way down a frame that an orientation field supports best. It locates a curve, which a {@link Corridor} then
 * traces.
 */
public final class CoarseTrace {
    /** A link is a few edgels of orientation field long, so that no single edgel decides its direction. */
    private static final int LINK_CELLS = 6;

    private static final double MOST_SLOPE = 60;
    private static final double MOST_BEND = 60;

    /** For a degree. A detour of four bends of 20 degrees must gain about a cell of full support. */
    private static final double BEND_PENALTY = 0.01;

    /** The tangents of the angles to the frame at which a curve may run and keep most of its support. */
    private static final double[] TILTS = {-0.7, 0, 0.7};

    /** What chance gives to the best of those tilts, in multiples of what it gives to one. */
    private static final double TILTED_CHANCE = 2;

    /** In the frame's pixels. */
    public final Polyline line;

    /** The mean support along it beyond chance, as weighted and less its bends. */
    public final double support;

    private CoarseTrace(Polyline line, double support) {
        this.line = line;
        this.support = support;
    }

    /**
     * Searches between a frame's margins; empty if the pins cannot be reached.
     *
     * @param enough the support beyond which more counts no more
     * @param weight what support counts at an x and y of the frame
     * @param pins in the frame
     */
    public static Optional<CoarseTrace> in(
            CurveFrame frame,
            OrientationField orientations,
            double enough,
            DoubleBinaryOperator weight,
            List<Point> pins,
            Workers workers) {
        int cell = orientations.image.cell;
        int left = frame.margin();
        int width = (frame.width() - 2 * left - 1) / cell + 1;
        int height = Math.max(2, (frame.height() - 1) / cell + 1);
        double rowStep = (frame.height() - 1.0) / (height - 1);
        RowImage supports = RowImage.of(width, height, (y, row) -> {
            Point start = frame.toImage(left, y * rowStep);
            Point next = frame.toImage(left + 1, y * rowStep);
            Point normal = new Point(next.x() - start.x(), next.y() - start.y());
            for (int x = 0; x < width; x++) {
                double support = Math.min(enough, tilted(orientations, start.towards(next, x * cell), normal))
                        - TILTED_CHANCE * orientations.nullSupport;
                row[x] = (float) (support * weight.applyAsDouble(left + x * cell, y * rowStep));
            }
            return false;
        });
        int links = Math.min(height - 1, Math.max(3, (height - 1) / LINK_CELLS));
        PathFinder finder = new PathFinder(
                new Bands(width, height, links, MOST_SLOPE), new BendRule(MOST_BEND, BEND_PENALTY), workers);
        List<Point> inCells = new ArrayList<>(pins);
        inCells.replaceAll(pin -> new Point(Math.min(width - 1, (pin.x() - left) / cell), pin.y() / rowStep));
        return (frame.isClosed() ? finder.closed(supports, inCells) : finder.full(supports, inCells))
                .map(path -> new CoarseTrace(
                        Polyline.dense(0, frame.height() - 1, y -> left + cell * between(path.polyline(), y / rowStep)),
                        path.value() / height));
    }

    private static double tilted(OrientationField orientations, Point point, Point normal) {
        double most = 0;
        for (double tilt : TILTS) {
            double length = Math.sqrt(1 + tilt * tilt);
            double x = (normal.x() + tilt * normal.y()) / length;
            double y = (normal.y() - tilt * normal.x()) / length;
            most = Math.max(most, orientations.at(point.x(), point.y(), x, y));
        }
        return most;
    }

    private static double between(Polyline line, double y) {
        int row = (int) y;
        return line.at(row) + (y - row) * (line.at(row + 1) - line.at(row));
    }
}
