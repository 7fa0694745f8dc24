package org.throughline.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An immutable line through points, open or closed, parametrised by arc length. A place is a length from its start. */
public final class ArcPath {
    private final int size;
    private final boolean closed;
    // A closed path, and a single point, repeat the first point at the end of these two.
    private final Point[] vertices;
    private final double[] places;

    /** A path through at least one point. A closed one does not repeat its first point. */
    public ArcPath(List<Point> points, boolean closed) {
        if (points.isEmpty()) {
            throw new IllegalArgumentException("A path needs a point.");
        }
        this.size = points.size();
        this.closed = closed;
        this.vertices = new Point[closed || size == 1 ? size + 1 : size];
        this.places = new double[vertices.length];
        for (int i = 0; i < vertices.length; i++) {
            vertices[i] = points.get(i % size);
            places[i] = i == 0 ? 0 : places[i - 1] + vertices[i].distanceTo(vertices[i - 1]);
        }
    }

    /** The number of points. */
    public int size() {
        return size;
    }

    /** The number of straight pieces; at least one. */
    public int segments() {
        return vertices.length - 1;
    }

    /** Whether the last point joins the first. */
    public boolean isClosed() {
        return closed;
    }

    /** A point, up to index {@link #segments()}. */
    public Point point(int index) {
        return vertices[index];
    }

    /** The place of a point, up to index {@link #segments()}. */
    public double place(int index) {
        return places[index];
    }

    /** The length; the perimeter if closed. */
    public double length() {
        return places[places.length - 1];
    }

    /** The position at a place. Places beyond the ends wrap round a closed path and stop on an open one. */
    public Point at(double place) {
        double within = closed && length() > 0 ? place - length() * Math.floor(place / length()) : place;
        int found = Arrays.binarySearch(places, within);
        int before = Math.max(0, Math.min(segments() - 1, found < 0 ? -found - 2 : found));
        double side = places[before + 1] - places[before];
        double share = side > 0 ? Math.max(0, Math.min(1, (within - places[before]) / side)) : 0;
        return vertices[before].towards(vertices[before + 1], share);
    }

    /** Evenly spaced points about so far apart, from start to end. On a closed path the last repeats the first. */
    public List<Point> resampled(double spacing) {
        int steps = (int) Math.max(1, Math.round(length() / spacing));
        List<Point> points = new ArrayList<>(steps + 1);
        for (int i = 0; i < steps; i++) {
            points.add(at(length() * i / steps));
        }
        points.add(vertices[segments()]);
        return points;
    }

    /** The area that a closed path encloses: positive if it runs clockwise on screen. */
    public double signedArea() {
        double twice = 0;
        for (int i = 0; i < segments(); i++) {
            twice += vertices[i].x() * vertices[i + 1].y() - vertices[i + 1].x() * vertices[i].y();
        }
        return twice / 2;
    }
}
