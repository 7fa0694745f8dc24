package org.throughline.workflow.measure;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.throughline.geometry.Point;

/** Closed outlines as pixels and as radii. */
public final class Polygons {
    private static final double HAIR = 1e-6;

    private Polygons() {}

    /** The pixels, numbered {@code y * width + x}, whose centres lie inside a polygon or on its border. */
    public static BitSet fill(List<Point> corners, int width, int height) {
        BitSet inside = new BitSet();
        double[] crossings = new double[corners.size()];
        for (int y = 0; y < height; y++) {
            // Scanning just above and just below the centres takes in level borders, and never meets a corner.
            for (double level : new double[] {y - HAIR, y + HAIR}) {
                int count = cross(corners, level, crossings);
                for (int i = 0; i + 1 < count; i += 2) {
                    int from = (int) Math.max(0, Math.ceil(crossings[i] - HAIR));
                    int to = (int) Math.min(width - 1, Math.floor(crossings[i + 1] + HAIR));
                    if (from <= to) {
                        inside.set(y * width + from, y * width + to + 1);
                    }
                }
            }
        }
        return inside;
    }

    /** The mean position along a path, in pixels. */
    public static Point centre(ScaledPath path) {
        double[] stations = path.stations(1);
        double x = 0;
        double y = 0;
        for (int i = 1; i < stations.length; i++) {
            Point point = path.at(stations[i]);
            x += point.x();
            y += point.y();
        }
        return new Point(x / (stations.length - 1), y / (stations.length - 1));
    }

    /** The calibrated distance from a centre to the path's furthest crossing of a ray; NaN if it misses the path. */
    public static double radius(ScaledPath path, Point centre, double degreesAnticlockwise) {
        Point origin = path.scale().calibrated(centre);
        double dx = Math.cos(Math.toRadians(degreesAnticlockwise));
        double dy = -Math.sin(Math.toRadians(degreesAnticlockwise));
        double furthest = -1;
        for (int i = 0; i < path.segments(); i++) {
            Point from = path.calibrated().point(i);
            Point to = path.calibrated().point(i + 1);
            double before = (from.x() - origin.x()) * dy - (from.y() - origin.y()) * dx;
            double after = (to.x() - origin.x()) * dy - (to.y() - origin.y()) * dx;
            if (before > 0 != after > 0) {
                Point crossing = from.towards(to, before / (before - after));
                furthest = Math.max(furthest, (crossing.x() - origin.x()) * dx + (crossing.y() - origin.y()) * dy);
            }
        }
        return furthest < 0 ? Double.NaN : furthest;
    }

    private static int cross(List<Point> corners, double level, double[] crossings) {
        int count = 0;
        Point from = corners.get(corners.size() - 1);
        for (Point to : corners) {
            if (from.y() > level != to.y() > level) {
                crossings[count++] = from.towards(to, (level - from.y()) / (to.y() - from.y()))
                        .x();
            }
            from = to;
        }
        Arrays.sort(crossings, 0, count);
        return count;
    }
}
