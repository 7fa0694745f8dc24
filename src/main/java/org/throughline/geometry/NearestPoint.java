package org.throughline.geometry;

/** Projects points onto a path, quickly when each lies close to the last. Not thread-safe. */
public final class NearestPoint {
    private final ArcPath path;
    private final double[] xs;
    private final double[] ys;
    /** For runs of segments that are halved again and again, by their middle point: how far they stray from a chord. */
    private final double[] strays;

    private int segment;
    private double share;
    private double distance;

    /** Prepares for queries about one path. */
    public NearestPoint(ArcPath path) {
        this.path = path;
        xs = new double[path.segments() + 1];
        ys = new double[xs.length];
        strays = new double[xs.length];
        for (int i = 0; i < xs.length; i++) {
            xs[i] = path.point(i).x();
            ys[i] = path.point(i).y();
        }
        measure(0, path.segments());
    }

    /** The point of the path that is nearest to another. */
    public Point to(Point point) {
        project(point);
        return path.point(segment).towards(path.point(segment + 1), Math.max(0, Math.min(1, share)));
    }

    /** How far a point lies from the path. */
    public double distance(Point point) {
        project(point);
        return distance;
    }

    /** The distance of a point from the path: positive on the right of someone who walks it. */
    public double offset(Point point) {
        project(point);
        double side = sideOf(segment, point);
        int adjoining = share <= 0 ? segment - 1 : share >= 1 ? segment + 1 : segment;
        if (adjoining >= 0 && adjoining < path.segments()) {
            side += sideOf(adjoining, point);
        }
        return Math.copySign(distance, side);
    }

    /** The segment that was nearest to the last point. */
    public int segment() {
        return segment;
    }

    /** Where that point's foot lay on the segment's line, with 0 and 1 at the segment's ends. */
    public double share() {
        return share;
    }

    private void project(Point point) {
        share = along(segment, segment + 1, point.x(), point.y());
        distance = gap(segment, segment + 1, share, point.x(), point.y());
        if (xs.length > 2) {
            search(0, path.segments(), point.x(), point.y());
            share = along(segment, segment + 1, point.x(), point.y());
        }
    }

    /** Returns a bound on how far a run strays. */
    private double measure(int first, int last) {
        if (last - first == 1) {
            return 0;
        }
        int middle = (first + last) / 2;
        strays[middle] =
                gap(first, last, xs[middle], ys[middle]) + Math.max(measure(first, middle), measure(middle, last));
        return strays[middle];
    }

    private void search(int first, int last, double x, double y) {
        double gap = gap(first, last, x, y);
        int middle = (first + last) / 2;
        if (last - first > 1) {
            if (gap - strays[middle] < distance) {
                // The half that held the last answer is the likelier to shorten the distance.
                boolean late = segment >= middle;
                search(late ? middle : first, late ? last : middle, x, y);
                search(late ? first : middle, late ? middle : last, x, y);
            }
        } else if (gap < distance) {
            distance = gap;
            segment = first;
        }
    }

    /** The distance from a point to the chord between two of the path's. */
    private double gap(int first, int last, double x, double y) {
        return gap(first, last, along(first, last, x, y), x, y);
    }

    private double gap(int first, int last, double along, double x, double y) {
        double within = along < 0 ? 0 : along > 1 ? 1 : along;
        double dx = xs[first] + within * (xs[last] - xs[first]) - x;
        double dy = ys[first] + within * (ys[last] - ys[first]) - y;
        return Math.sqrt(dx * dx + dy * dy);
    }

    /** Where the foot of a point lies on such a chord, with 0 and 1 at its ends. */
    private double along(int first, int last, double x, double y) {
        double dx = xs[last] - xs[first];
        double dy = ys[last] - ys[first];
        double squared = dx * dx + dy * dy;
        return squared > 0 ? ((x - xs[first]) * dx + (y - ys[first]) * dy) / squared : 0;
    }

    private double sideOf(int index, Point point) {
        Point from = path.point(index);
        Point to = path.point(index + 1);
        double cross = (to.x() - from.x()) * (point.y() - from.y()) - (to.y() - from.y()) * (point.x() - from.x());
        return cross == 0 ? 0 : cross / from.distanceTo(to);
    }
}
