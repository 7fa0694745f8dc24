package org.throughline.workflow.measure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.throughline.geometry.ArcPath;
import org.throughline.geometry.Point;

/** An immutable line through points, open or closed, with its scale. A place on it is a length from its start. */
public final class ScaledPath {
    /** Half the stretch, in samples, whose chord gives the tangent: enough to even out sub-pixel jitter. */
    private static final double TANGENT_REACH = 3;

    private final Scale scale;
    private final ArcPath inPixels;
    private final ArcPath calibrated;
    /** A pixel's sides in the calibrated plane. */
    private final Point pixel;

    /** A path through at least one point. A closed one does not repeat its first point. */
    public ScaledPath(List<Point> points, boolean closed, Scale scale) {
        this.scale = scale;
        pixel = scale.calibrated(new Point(1, 1));
        inPixels = new ArcPath(points, closed);
        calibrated = pixel.equals(new Point(1, 1))
                ? inPixels
                : new ArcPath(points.stream().map(scale::calibrated).collect(Collectors.toList()), closed);
    }

    /** The calibrated length; the perimeter if closed. */
    public double length() {
        return calibrated.length();
    }

    /** The calibrated length from the first point to another. */
    public double place(int point) {
        return calibrated.place(point);
    }

    /** The position in pixels at a place. Places beyond the ends wrap round a closed path and stop on an open one. */
    public Point at(double place) {
        Point point = calibrated.at(place);
        return new Point(point.x() / pixel.x(), point.y() / pixel.y());
    }

    /** The same line with its places in pixels. */
    public ArcPath inPixels() {
        return inPixels;
    }

    /** What a pixel stands for. */
    public Scale scale() {
        return scale;
    }

    /** The same line in the plane where lengths and angles are true. */
    ArcPath calibrated() {
        return calibrated;
    }

    int size() {
        return inPixels.size();
    }

    int segments() {
        return inPixels.segments();
    }

    boolean isClosed() {
        return inPixels.isClosed();
    }

    List<Point> points() {
        return IntStream.range(0, size()).mapToObj(this::point).collect(Collectors.toList());
    }

    /** A point in pixels, up to index {@link #segments()}. */
    Point point(int index) {
        return inPixels.point(index);
    }

    /** One value a point. */
    Series series(double[] values) {
        double[] places = new double[size()];
        Arrays.setAll(places, this::place);
        return new Series(places, values);
    }

    /** The move in pixels that goes one {@link Scale#step()} across the path. */
    Point sideways(double place) {
        double reach = Math.min(TANGENT_REACH * scale.sampling(), length() / 4);
        Point behind = at(place - reach);
        Point ahead = at(place + reach);
        return scale.sideways(new Point(ahead.x() - behind.x(), ahead.y() - behind.y()));
    }

    /** Evenly spread places from start to end, about {@code pixels} apart. */
    public double[] stations(double pixels) {
        int steps = (int) Math.max(1, Math.round(inPixels.length() / pixels));
        double[] stations = new double[steps + 1];
        for (int i = 1; i <= steps; i++) {
            stations[i] = length() * i / steps;
        }
        return stations;
    }
}
