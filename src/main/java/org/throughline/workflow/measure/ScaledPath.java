package org.throughline.workflow.measure;

import java.util.Arrays;
import java.util.List;
import org.throughline.geometry.Point;

/** An immutable line through points, open or closed, with its scale. A place on it is a length from its start. */
public final class ScaledPath {
    /** Half the stretch, in samples, whose chord gives the heading: enough to even out sub-pixel jitter. */
    private static final double HEADING_REACH = 3;

    private final int size;
    private final boolean closed;
    private final Scale scale;
    // A closed path repeats its first point at the end of these three.
    private final Point[] vertices;
    private final Point[] calibrated;
    private final double[] places;

    /** A path through at least one point. A closed one does not repeat its first point. */
    public ScaledPath(List<Point> points, boolean closed, Scale scale) {
        if (points.isEmpty()) {
            throw new IllegalArgumentException("A path needs a point.");
        }
        this.size = points.size();
        this.closed = closed;
        this.scale = scale;
        vertices = new Point[closed || size == 1 ? size + 1 : size];
        calibrated = new Point[vertices.length];
        places = new double[vertices.length];
        for (int i = 0; i < vertices.length; i++) {
            vertices[i] = points.get(i % size);
            calibrated[i] = scale.calibrated(vertices[i]);
            places[i] = i == 0 ? 0 : places[i - 1] + calibrated[i].distanceTo(calibrated[i - 1]);
        }
    }

    /** The calibrated length; the perimeter if closed. */
    public double length() {
        return places[places.length - 1];
    }

    /** The calibrated length from the first point to another. */
    public double place(int point) {
        return places[point];
    }

    /** The position in pixels at a place. Places beyond the ends wrap round a closed path and stop on an open one. */
    public Point at(double place) {
        double within = closed && length() > 0 ? place - length() * Math.floor(place / length()) : place;
        int before = Series.indexBefore(places, within);
        return vertices[before].towards(
                vertices[before + 1], Series.shareBetween(places[before], places[before + 1], within));
    }

    int size() {
        return size;
    }

    int segments() {
        return vertices.length - 1;
    }

    boolean isClosed() {
        return closed;
    }

    Scale scale() {
        return scale;
    }

    List<Point> points() {
        return Arrays.asList(vertices).subList(0, size);
    }

    /** A point in pixels, up to index {@link #segments()}. */
    Point point(int index) {
        return vertices[index];
    }

    Point calibrated(int index) {
        return calibrated[index];
    }

    /** One value a point. */
    Series series(double[] values) {
        return new Series(Arrays.copyOf(places, size), values);
    }

    /** The move in pixels that goes one {@link Scale#step()} across the path. */
    Point sideways(double place) {
        double reach = Math.min(HEADING_REACH * scale.sampling(), length() / 4);
        Point behind = at(place - reach);
        Point ahead = at(place + reach);
        return scale.sideways(new Point(ahead.x() - behind.x(), ahead.y() - behind.y()));
    }

    /** Evenly spread places from start to end, about {@code pixels} apart. */
    double[] stations(double pixels) {
        double pixelLength = 0;
        for (int i = 0; i < segments(); i++) {
            pixelLength += vertices[i].distanceTo(vertices[i + 1]);
        }
        int steps = (int) Math.max(1, Math.round(pixelLength / pixels));
        double[] stations = new double[steps + 1];
        for (int i = 1; i <= steps; i++) {
            stations[i] = length() * i / steps;
        }
        return stations;
    }
}
