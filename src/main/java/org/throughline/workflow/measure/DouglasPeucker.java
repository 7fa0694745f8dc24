package org.throughline.workflow.measure;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.throughline.geometry.ArcPath;
import org.throughline.geometry.NearestPoint;
import org.throughline.geometry.Point;

/** Reduces a line to the points where it turns. */
public final class DouglasPeucker {
    /** Less than a click can tell, in pixels. */
    private static final double TOLERANCE = 0.5;

    private DouglasPeucker() {}

    /** The ends, and the points that the line needs to stay within half a pixel of all (Douglas and Peucker). */
    public static List<Point> of(List<Point> points) {
        return of(points, TOLERANCE);
    }

    /** The same for another tolerance. */
    public static List<Point> of(List<Point> points, double tolerance) {
        List<Point> corners = new ArrayList<>(points.subList(0, 1));
        Deque<Integer> ends = new ArrayDeque<>();
        ends.push(points.size() - 1);
        for (int start = 0; !ends.isEmpty(); ) {
            int farthest = start;
            double largest = tolerance;
            NearestPoint chord =
                    new NearestPoint(new ArcPath(Arrays.asList(points.get(start), points.get(ends.peek())), false));
            for (int i = start + 1; i < ends.peek(); i++) {
                double distance = chord.distance(points.get(i));
                farthest = distance > largest ? i : farthest;
                largest = Math.max(largest, distance);
            }
            if (farthest > start) {
                ends.push(farthest);
            } else {
                start = ends.pop();
                corners.add(points.get(start));
            }
        }
        return corners;
    }
}
