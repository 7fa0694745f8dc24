package org.throughline.workflow.measure;

import java.util.stream.IntStream;
import org.throughline.geometry.Point;

/** Where a path crosses each row of the image, if it is vertical, or each column. All in pixels. */
public final class AxisTrace {
    private final int first;
    private final double[] crossings;

    /** Traces a path along a vertical or horizontal course. Where it crosses a row twice, the first time counts. */
    public AxisTrace(ScaledPath path, CurveAxis course) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (Point point : path.points()) {
            least = Math.min(least, course.along(point));
            most = Math.max(most, course.along(point));
        }
        first = (int) Math.round(least);
        crossings = new double[(int) Math.round(most) - first + 1];
        for (int i = path.segments() - 1; i >= 0; i--) {
            boolean forwards = course.along(path.point(i)) <= course.along(path.point(i + 1));
            Point from = path.point(forwards ? i : i + 1);
            Point to = path.point(forwards ? i + 1 : i);
            double start = course.along(from);
            double end = course.along(to);
            int lastRow = end == most ? first + crossings.length - 1 : (int) Math.floor(end);
            for (int row = start == least ? first : (int) Math.ceil(start); row <= lastRow; row++) {
                crossings[row - first] = course.across(from.towards(to, Series.shareBetween(start, end, row)));
            }
        }
    }

    /** The rows, or columns, that the path reaches. */
    public IntStream rows() {
        return IntStream.range(first, first + crossings.length);
    }

    /** The position across the course; NaN more than half a pixel beyond the path's ends. */
    public double at(double along) {
        return along < first - 0.5 || along > first + crossings.length - 0.5 ? Double.NaN : extended(along);
    }

    /** How far the path moves across in a row, whichever way. */
    double speed(int row) {
        return Math.abs(extended(row + 1) - extended(row - 1)) / 2;
    }

    /** The same as {@link #at}, with the path continued from its ends along the course. */
    double extended(double along) {
        double offset = Math.max(0, Math.min(crossings.length - 1, along - first));
        int before = (int) offset;
        int after = Math.min(before + 1, crossings.length - 1);
        return crossings[before] + (offset - before) * (crossings[after] - crossings[before]);
    }
}
