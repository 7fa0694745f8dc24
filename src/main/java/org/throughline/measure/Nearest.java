package org.throughline.measure;

import org.throughline.geometry.Point;

/** Finds the nearest place on a path, quickly when each query lies close to the last. Not thread-safe. */
final class Nearest {
    /** Testing a box costs about as much as trying a few segments. */
    private static final int SEGMENTS_PER_LEAF = 4;

    private final ScaledPath path;
    private final Box whole;
    private int segment;
    private double share;
    private double distance;

    Nearest(ScaledPath path) {
        this.path = path;
        whole = new Box(0, path.segments());
    }

    /** The calibrated distance from a point in pixels: positive on the right of someone who walks the path. */
    double offset(Point pixel) {
        Point point = path.scale().calibrated(pixel);
        distance = Double.POSITIVE_INFINITY;
        tryOut(segment, point);
        whole.search(point);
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

    /** The bounds of the segments from {@code first} to before {@code end}, and of each half of them. */
    private final class Box {
        private final int first;
        private final int end;
        private final Box[] halves;
        private double left = Double.POSITIVE_INFINITY;
        private double top = Double.POSITIVE_INFINITY;
        private double right = Double.NEGATIVE_INFINITY;
        private double bottom = Double.NEGATIVE_INFINITY;

        Box(int first, int end) {
            this.first = first;
            this.end = end;
            int middle = (first + end) / 2;
            halves = end - first > SEGMENTS_PER_LEAF
                    ? new Box[] {new Box(first, middle), new Box(middle, end)}
                    : new Box[0];
            for (int i = first; i <= end; i++) {
                left = Math.min(left, path.calibrated(i).x());
                top = Math.min(top, path.calibrated(i).y());
                right = Math.max(right, path.calibrated(i).x());
                bottom = Math.max(bottom, path.calibrated(i).y());
            }
        }

        void search(Point point) {
            double dx = point.x() < left ? left - point.x() : point.x() > right ? point.x() - right : 0;
            double dy = point.y() < top ? top - point.y() : point.y() > bottom ? point.y() - bottom : 0;
            if (dx * dx + dy * dy > distance * distance) {
                return;
            }
            for (Box half : halves) {
                half.search(point);
            }
            for (int i = first; i < end && halves.length == 0; i++) {
                tryOut(i, point);
            }
        }
    }
}
