package org.throughline.engine.frame;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.throughline.geometry.ArcPath;
import org.throughline.geometry.Point;

/** Makes the frame along a rough line. The line is smoothed first, so that its corners do not bend the result. */
public final class GuideFrame {
    private static final int SMOOTHING_PASSES = 3;

    private static final int ROUNDING_PASSES = 8;

    private GuideFrame() {}

    /**
     * Rays across a guide, a pixel apart, that reach {@code distance} to either side. For a closed guide x grows
     * outwards; for an open one that is drawn downwards, to the right.
     */
    public static RayFrame frame(List<Point> guide, double distance, boolean closed) {
        List<Point> corners = new ArrayList<>(guide);
        if (closed && new ArcPath(guide, true).signedArea() < 0) {
            Collections.reverse(corners.subList(1, corners.size()));
        }
        Point[] line = evenlySpaced(corners, closed);
        int reach = (int) Math.min(distance, (line.length - 1) / (closed ? 24.0 : 6.0));
        for (int pass = 0; pass < SMOOTHING_PASSES; pass++) {
            line = smoothed(line, reach, closed);
        }
        line = evenlySpaced(Arrays.asList(line), false);
        // Rays cross on the inside of a corner that is tighter than they are long. A small ring cannot be helped.
        double radius = closed ? Math.min(distance, line.length / (3 * Math.PI)) : distance;
        for (int pass = 0; pass < ROUNDING_PASSES && sharpestTurn(line) * radius > 1; pass++) {
            line = evenlySpaced(Arrays.asList(movingMean(line, Math.min(reach, line.length - 1), closed)), false);
        }
        return rays(line, distance, distance, closed);
    }

    /** Rays across a line that is smooth already, a pixel apart, that reach so far before and beyond it. */
    public static RayFrame across(List<Point> line, double before, double beyond, boolean closed) {
        return rays(evenlySpaced(line, closed), before, beyond, closed);
    }

    private static RayFrame rays(Point[] line, double back, double ahead, boolean closed) {
        int half = (int) Math.ceil(back);
        Point[] origins = new Point[line.length];
        Point[] headings = new Point[line.length];
        for (int i = 0; i < line.length; i++) {
            Point before = continued(line, i - 1, closed);
            Point after = continued(line, i + 1, closed);
            double length = Math.max(Double.MIN_NORMAL, before.distanceTo(after));
            headings[i] = new Point((after.y() - before.y()) / length, (before.x() - after.x()) / length);
            origins[i] = new Point(line[i].x() - half * headings[i].x(), line[i].y() - half * headings[i].y());
        }
        return new RayFrame(origins, headings, half + (int) Math.ceil(ahead) + 1, 0, closed);
    }

    /** In radians, between points that are a pixel apart. */
    private static double sharpestTurn(Point[] line) {
        double sharpest = 0;
        for (int i = 1; i + 1 < line.length; i++) {
            sharpest = Math.max(sharpest, 2 * line[i].distanceTo(line[i - 1].towards(line[i + 1], 0.5)));
        }
        return sharpest;
    }

    private static Point[] evenlySpaced(List<Point> corners, boolean closed) {
        return new ArcPath(corners, closed).resampled(1).toArray(new Point[0]);
    }

    /** A moving mean, with what it takes off a bend put back, so that the line keeps its size. */
    private static Point[] smoothed(Point[] line, int reach, boolean closed) {
        Point[] once = movingMean(line, reach, closed);
        Point[] twice = movingMean(once, reach, closed);
        for (int i = 0; i < line.length; i++) {
            twice[i] = twice[i].towards(once[i], 2);
        }
        return twice;
    }

    private static Point[] movingMean(Point[] line, int reach, boolean closed) {
        Point[] means = new Point[line.length];
        for (int i = 0; i < line.length; i++) {
            double x = 0;
            double y = 0;
            for (int j = i - reach; j <= i + reach; j++) {
                Point point = continued(line, j, closed);
                x += point.x();
                y += point.y();
            }
            means[i] = new Point(x / (2 * reach + 1), y / (2 * reach + 1));
        }
        return means;
    }

    /** Beyond its ends an open line goes on as its image in the end point, which leaves the ends in place. */
    private static Point continued(Point[] line, int index, boolean closed) {
        int last = line.length - 1;
        if (closed) {
            return line[Math.floorMod(index, last)];
        }
        int end = Math.max(0, Math.min(last, index));
        return end == index ? line[index] : line[2 * end - index].towards(line[end], 2);
    }
}
