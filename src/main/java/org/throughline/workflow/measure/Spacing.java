package org.throughline.workflow.measure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.throughline.geometry.NearestPoint;
import org.throughline.geometry.Point;

/** The calibrated distance from one path to its neighbour: a layer's thickness, or a spindle's length. */
public final class Spacing {
    private final int from;
    private final int to;
    private final ScaledPath path;
    private final ScaledPath neighbour;
    private final CurveAxis axis;
    private final NearestPoint nearest;
    private final Optional<AxisTrace> trace;
    private final Series shortest;

    private Spacing(List<ScaledPath> paths, int from, int to, CurveAxis axis) {
        this.from = from;
        this.to = to;
        this.axis = axis;
        path = paths.get(from);
        neighbour = paths.get(to);
        nearest = new NearestPoint(neighbour.calibrated());
        trace = axis == CurveAxis.FREE ? Optional.empty() : Optional.of(new AxisTrace(paths.get(to), axis));
        shortest = sampled(this::shortestAt);
    }

    /**
     * Pairs each path with the next that runs beside it: to its right, below it, or round it if they are closed.
     *
     * @param axis the time axis, in a kymograph
     */
    public static List<Spacing> between(List<ScaledPath> paths, CurveAxis axis) {
        List<Integer> order = order(paths, axis);
        List<Spacing> pairs = new ArrayList<>();
        for (int i = 0; i < order.size(); i++) {
            for (int j = i + 1; j < order.size(); j++) {
                if (!mayRunBeside(paths.get(order.get(i)), paths.get(order.get(j)))) {
                    continue;
                }
                Spacing pair = new Spacing(paths, order.get(i), order.get(j), axis);
                if (!Double.isNaN(pair.shortest.max())) {
                    pairs.add(pair);
                    break;
                }
            }
        }
        return pairs;
    }

    /** Most tracks of a long kymograph are never there at the same time, which their ends show at once. */
    private static boolean mayRunBeside(ScaledPath one, ScaledPath other) {
        CurveAxis time = one.scale().timeAxis();
        return time == CurveAxis.FREE
                || one.isClosed()
                || other.isClosed()
                || !(endsBefore(one, other, time) || endsBefore(other, one, time));
    }

    private static boolean endsBefore(ScaledPath one, ScaledPath other, CurveAxis time) {
        double end = Math.max(time.along(one.point(0)), time.along(one.point(one.segments())));
        return end + 1 < Math.min(time.along(other.point(0)), time.along(other.point(other.segments())));
    }

    /** The paths' indices from left to right, from top to bottom, or from the inside out. */
    static List<Integer> order(List<ScaledPath> paths, CurveAxis axis) {
        double[] keys = new double[paths.size()];
        List<Integer> order = new ArrayList<>();
        NearestPoint first = new NearestPoint(paths.get(0).calibrated());
        for (int i = 0; i < keys.length; i++) {
            ScaledPath path = paths.get(i);
            ToDoubleFunction<Point> side =
                    axis == CurveAxis.FREE ? point -> first.offset(path.scale().calibrated(point)) : axis::across;
            keys[i] = path.isClosed()
                    ? Geometry.area(path)
                    : sampled(path, side, 8).mean();
            order.add(i);
        }
        order.sort(Comparator.comparingDouble(i -> keys[i]));
        return order;
    }

    /** The index of the path that the distances start from. */
    public int from() {
        return from;
    }

    /** The index of its neighbour. */
    public int to() {
        return to;
    }

    /** {@link #shortestAt} about every pixel along the first path. */
    public Series shortest() {
        return shortest;
    }

    /** {@link #axialAt} about every pixel along the first path. */
    public Series axial() {
        return sampled(this::axialAt);
    }

    /** The distance to the neighbour's nearest point; in a kymograph, at the same time. NaN beyond its ends. */
    public synchronized double shortestAt(Point point) {
        if (path.scale().isKymograph()) {
            return axialAt(point);
        }
        double distance = Math.abs(nearest.offset(path.scale().calibrated(point)));
        int segment = nearest.segment();
        double share = nearest.share();
        double past = segment == 0 && share < 0 ? -share : segment == neighbour.segments() - 1 ? share - 1 : 0;
        boolean beyondEnd = past * neighbour.point(segment).distanceTo(neighbour.point(segment + 1)) > 0.5;
        return beyondEnd && !neighbour.isClosed() ? Double.NaN : distance;
    }

    /** The distance within a row, for vertical paths, or within a column. NaN on a free axis. */
    public double axialAt(Point point) {
        if (!trace.isPresent()) {
            return Double.NaN;
        }
        return Math.abs(trace.get().at(axis.along(point)) - axis.across(point))
                * path.scale().across(axis);
    }

    private Series sampled(ToDoubleFunction<Point> measure) {
        return sampled(path, measure, 1);
    }

    private static Series sampled(ScaledPath path, ToDoubleFunction<Point> measure, double pixelsApart) {
        double[] stations = path.stations(pixelsApart);
        double[] values = new double[stations.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = measure.applyAsDouble(path.at(stations[i]));
        }
        return new Series(stations, values);
    }
}
