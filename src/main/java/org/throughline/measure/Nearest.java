package org.throughline.measure;

import org.throughline.geometry.Point;

/** Finds the nearest place on a path, quickly when each query lies close to the last. Not thread-safe. */
final class Nearest {
    private final ScaledPath path;
    private int segment;
    private double share;
    private double distance;

    Nearest(ScaledPath path) {
        this.path = path;
    }

    /** The calibrated distance from a point in pixels: positive on the right of someone who walks the path. */
    double offset(Point pixel) {
        Point point = path.scale().calibrated(pixel);
        distance = Double.POSITIVE_INFINITY;
        tryOut(segment, point);
        int next = 0;
        while (next < path.segments()) {
            tryOut(next, point);
            // No place within this length along the path can be nearer than the best so far.
            double clear = path.place(next) + path.calibrated(next).distanceTo(point) - distance;
            next = clear > path.length() ? path.segments() : Math.max(next + 1, path.segmentAt(clear));
        }
        double side = sideOf(segment, point);
        int adjoining = share <= 0 ? segment - 1 : share >= 1 ? segment + 1 : segment;
        if (adjoining >= 0 && adjoining < path.segments()) {
            side += sideOf(adjoining, point);
        }
        return Math.copySign(distance, side);
    }

    /** Whether the last point lay more than half a pixel past an open end, rather than beside the path. */
    boolean wasBeyondEnd() {
        double past = segment == 0 && share < 0 ? -share : segment == path.segments() - 1 ? share - 1 : 0;
        return !path.isClosed() && past * path.point(segment).distanceTo(path.point(segment + 1)) > 0.5;
    }

    private void tryOut(int candidate, Point point) {
        Point from = path.calibrated(candidate);
        Point to = path.calibrated(candidate + 1);
        double dx = to.x() - from.x();
        double dy = to.y() - from.y();
        double squared = dx * dx + dy * dy;
        double along = squared > 0 ? ((point.x() - from.x()) * dx + (point.y() - from.y()) * dy) / squared : 0;
        double gap = from.towards(to, Math.max(0, Math.min(1, along))).distanceTo(point);
        if (gap < distance) {
            distance = gap;
            segment = candidate;
            share = along;
        }
    }

    private double sideOf(int index, Point point) {
        Point from = path.calibrated(index);
        Point to = path.calibrated(index + 1);
        double cross = (to.x() - from.x()) * (point.y() - from.y()) - (to.y() - from.y()) * (point.x() - from.x());
        return cross == 0 ? 0 : cross / from.distanceTo(to);
    }
}
