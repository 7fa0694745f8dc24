package org.throughline.workflow.measure;

import org.throughline.geometry.Point;

/** Angles, curvature and area of a path. Angles are in degrees, anticlockwise on screen, with 0 to the right. */
public final class Geometry {
    /** Curvature comes from points this many pixels away, since closer ones show mostly noise. */
    private static final double REACH = 12;

    private final ScaledPath path;
    private final double[] angles;
    private final double[] curvatures;

    /** Measures a path. */
    public Geometry(ScaledPath path) {
        this.path = path;
        angles = new double[path.size()];
        curvatures = new double[path.size()];
        for (int i = 0; i < path.size(); i++) {
            fitCircle(i);
        }
    }

    /** The angle of the line from the first point to the last; NaN if closed. */
    public double angle() {
        return path.isClosed() ? Double.NaN : Math.toDegrees(direction(0, path.size() - 1));
    }

    /** The angle of the tangent at a point. */
    public double angle(int point) {
        return Math.toDegrees(angles[point]);
    }

    /** One over the radius at each point, positive where the path turns anticlockwise. */
    public Series curvature() {
        return path.series(curvatures);
    }

    /** The angle by which a path turns at each of its points; NaN at open ends. */
    public static Series bends(ScaledPath path) {
        int size = path.size();
        double[] bends = new double[size];
        for (int i = 0; i < size; i++) {
            Point before = path.calibrated().point((i + size - 1) % size);
            Point after = path.calibrated().point((i + 1) % size);
            boolean end = !path.isClosed() && (i == 0 || i == size - 1);
            double turn = direction(path.calibrated().point(i), after)
                    - direction(before, path.calibrated().point(i));
            bends[i] = end ? Double.NaN : Math.toDegrees(wrapped(turn));
        }
        return path.series(bends);
    }

    /** The calibrated direction from one point in pixels to another, in radians; NaN if they are the same. */
    public static double direction(Scale scale, Point from, Point to) {
        return direction(scale.calibrated(from), scale.calibrated(to));
    }

    /** The area that a path encloses; NaN if it is open. */
    public static double area(ScaledPath path) {
        return path.isClosed() ? Math.abs(path.calibrated().signedArea()) : Double.NaN;
    }

    /** In a kymograph, the velocity along the tangent at each point. */
    public Series velocity() {
        Scale scale = path.scale();
        double[] velocities = new double[path.size()];
        for (int i = 0; i < velocities.length; i++) {
            Point tangent = new Point(Math.cos(angles[i]), -Math.sin(angles[i]));
            boolean timeless = Math.abs(scale.timeAxis().along(tangent)) < 1e-9;
            velocities[i] = timeless ? Double.NaN : scale.velocity(path.point(i), tangent);
        }
        return path.series(velocities);
    }

    /** Uses only the path's own points, never places between them, so that a sparse polyline on an arc is exact. */
    private void fitCircle(int point) {
        int last = path.size() - 1;
        if (last < 2) {
            angles[point] = direction(0, last);
            return;
        }
        int middle = point;
        if (!path.isClosed()) {
            int earliest = Math.min(neighbour(0, 1), last / 2);
            middle = Math.max(earliest, Math.min(point, Math.max(neighbour(last, -1), last / 2)));
        }
        int before = neighbour(middle, -1);
        int after = neighbour(middle, 1);
        double turn = direction(middle, after) - direction(before, middle);
        curvatures[point] = 2 * Math.sin(turn) / distance(before, after);
        boolean forwards = point <= middle;
        int other = forwards ? after : before;
        double halfArc = Math.asin(Math.max(-1, Math.min(1, curvatures[point] * distance(point, other) / 2)));
        angles[point] = wrapped(forwards ? direction(point, other) - halfArc : direction(other, point) + halfArc);
    }

    /** The first point at least {@link #REACH} away, stopping at an open end or a third of the way round. */
    private int neighbour(int point, int direction) {
        int size = path.size();
        int most = path.isClosed() ? size / 3 : direction > 0 ? size - 1 - point : point;
        int other = point;
        for (int i = 0; i < most && path.point(other).distanceTo(path.point(point)) < REACH; i++) {
            other = (other + direction + size) % size;
        }
        return other;
    }

    private double distance(int from, int to) {
        return path.calibrated().point(from).distanceTo(path.calibrated().point(to));
    }

    private double direction(int from, int to) {
        return direction(path.calibrated().point(from), path.calibrated().point(to));
    }

    private static double direction(Point from, Point to) {
        return from.equals(to) ? Double.NaN : Math.atan2(from.y() - to.y(), to.x() - from.x());
    }

    private static double wrapped(double radians) {
        return radians - 2 * Math.PI * Math.rint(radians / (2 * Math.PI));
    }
}
