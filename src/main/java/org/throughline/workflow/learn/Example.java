package org.throughline.workflow.learn;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.throughline.detect.Slice;
import org.throughline.geometry.Point;

/** An image with the curves that are wanted in it. */
public final class Example {
    final String name;
    final Slice slice;
    final List<String> curveNames = new ArrayList<>();
    final List<List<Point>> curves = new ArrayList<>();

    /** An example without curves yet; messages call it by its name. */
    public Example(String name, Slice slice) {
        this.name = name;
        this.slice = slice;
    }

    /**
     * Adds an open curve, in pixels.
     *
     * @throws LearningException if it has no length or lies outside the image
     */
    public Example add(String curveName, List<Point> points) {
        String which = "Curve \"" + curveName + "\" of " + name;
        if (points.stream().distinct().count() < 2) {
            throw new LearningException(which + " has fewer than 2 different points.");
        }
        // A line that was drawn past the border is ordinary; one that is mostly beyond it is in other units.
        double slack = 1 + 0.1 * Math.max(slice.width(), slice.height());
        for (Point point : points) {
            boolean near = Math.min(point.x(), point.y()) >= -slack
                    && point.x() < slice.width() + slack
                    && point.y() < slice.height() + slack;
            if (!near) {
                throw new LearningException(which + " has the point " + point + ", far outside the image of "
                        + slice.width() + " x " + slice.height() + " pixels. Give x and y in pixels.");
            }
        }
        curveNames.add(curveName);
        curves.add(new ArrayList<>(points));
        return this;
    }

    /** How far a curve reaches along x or y. */
    static double extent(List<Point> curve, boolean horizontal) {
        DoubleSummaryStatistics along = curve.stream()
                .mapToDouble(point -> horizontal ? point.x() : point.y())
                .summaryStatistics();
        return along.getMax() - along.getMin();
    }
}
