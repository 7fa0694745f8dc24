package org.throughline.engine.shape.filament;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.throughline.geometry.ArcPath;
import org.throughline.geometry.Point;
import org.throughline.numeric.Samples;

/** An immutable filament, or a piece of one: at least two points, about a pixel apart. */
final class Filament {
    /** The sigmas to either side over which the flanks are compared, so that noise hardly tilts them. */
    private static final double STEP_REACH = 5;

    private static final double STEP_TOLERANCE = 0.6;

    // How much a change along the crest takes off the response, beyond some deviations and a share of that response.
    private static final double SPECK = 1.6;
    private static final double SPECK_TOLERANCE = 2;
    private static final double ROUGHNESS = 0.3;

    /** No gap counts against a filament by more than this. */
    private static final double GAP_COST = 8;

    final List<LinePoint> points;
    final boolean closed;
    private final LinePoint[] array;

    /** Computed when first asked for; threads that race get the same. */
    private volatile double evidence = Double.NaN;

    Filament(List<LinePoint> points, boolean closed) {
        this.array = points.toArray(new LinePoint[0]);
        this.points = Arrays.asList(array);
        this.closed = closed;
    }

    /** The filament along a polyline, each of whose vertices has a scale. */
    static Filament along(List<Point> vertices, IntFunction<ScaleLevel> levels, boolean closed) {
        ArcPath path = new ArcPath(vertices, closed);
        List<Point> even = path.resampled(1);
        int steps = even.size() - 1;
        int size = closed ? Math.max(2, steps) : steps + 1;
        List<LinePoint> points = new ArrayList<>(size);
        int vertex = 0;
        for (int i = 0; i < size; i++) {
            while (vertex + 1 < vertices.size() && path.place(vertex + 1) < path.length() * i / steps + 0.5) {
                vertex++;
            }
            Point before = even.get(i > 0 ? i - 1 : closed ? steps - 1 : 0);
            Point after = even.get(Math.min(steps, i + 1));
            double chord = before.distanceTo(after);
            double dx = chord > 0 ? (after.x() - before.x()) / chord : 1;
            double dy = chord > 0 ? (after.y() - before.y()) / chord : 0;
            points.add(new LinePoint(even.get(i).x(), even.get(i).y(), dx, dy, levels.apply(vertex)));
        }
        return new Filament(points, closed);
    }

    int size() {
        return array.length;
    }

    LinePoint get(int index) {
        return array[index];
    }

    List<Point> positions() {
        return points.stream().map(LinePoint::position).collect(Collectors.toList());
    }

    double[] values(ToDoubleFunction<LinePoint> value) {
        double[] values = new double[size()];
        Arrays.setAll(values, i -> value.applyAsDouble(get(i)));
        return values;
    }

    /** The moving mean of a value over so many sigmas to either side. What is missing counts as zero. */
    double[] smoothed(ToDoubleFunction<LinePoint> value, double sigmas) {
        double[] values = values(value);
        Arrays.setAll(values, i -> Double.isNaN(values[i]) ? 0 : values[i]);
        return Samples.movingMean(values, (int) Math.round(sigmas * sigma()));
    }

    /** The mean scale. */
    double sigma() {
        double sum = 0;
        for (LinePoint point : array) {
            sum += point.level.sigma;
        }
        return sum / size();
    }

    /** By point, the deviations by which the line rises above its higher flank. A step has none. */
    double[] contrast() {
        double[] z = smoothed(point -> point.step / point.noise, STEP_REACH);
        Arrays.setAll(z, i -> get(i).z() - Math.max(0, Math.abs(z[i]) - STEP_TOLERANCE));
        return z;
    }

    /** The evidence of the stretches that show, less a cost for the gaps between them. A speck adds nothing. */
    double evidence() {
        if (Double.isNaN(evidence)) {
            double[] z = contrast();
            Arrays.setAll(
                    z,
                    i -> z[i] > LineEvidence.CHANCE_LEVEL
                            ? Math.max(z[i] - SPECK * changeAlong(i), LineEvidence.CHANCE_LEVEL)
                            : z[i]);
            evidence = evidence(z);
        }
        return evidence;
    }

    /** By how many deviations the crest rises or falls round a point, beyond what noise does. */
    private double changeAlong(int index) {
        LinePoint point = get(index);
        int flank = (int) Math.round(RidgeFilter.FLANK * point.level.sigma);
        double change = Math.abs(point.crest - crest(index, -flank)) + Math.abs(point.crest - crest(index, flank));
        double excess = (change - ROUGHNESS * point.ridge) / point.noise - SPECK_TOLERANCE;
        return excess > 0 ? excess : 0;
    }

    private double crest(int index, int steps) {
        LinePoint point = get(index);
        return index + steps >= 0 && index + steps < size() && get(index + steps).level == point.level
                ? get(index + steps).crest
                : point.level.at(point.x + steps * point.dx, point.y + steps * point.dy);
    }

    /** The same for some deviations by point. */
    double evidence(double[] z) {
        double best = 0;
        double sum = 0;
        for (int i = 0; i < z.length; i++) {
            sum = Math.max(Math.max(sum, 0), best - GAP_COST)
                    + LineEvidence.of(z[i]) / get(i).level.correlationLength();
            best = Math.max(best, sum);
        }
        return best;
    }

    Filament part(int from, int until) {
        return new Filament(points.subList(from, until), false);
    }

    Filament reversed() {
        List<LinePoint> back = points.stream().map(LinePoint::reversed).collect(Collectors.toList());
        Collections.reverse(back);
        return new Filament(back, closed);
    }

    /** The stretches whose points pass a test; the filament itself if all do. */
    List<Filament> where(IntPredicate test) {
        int size = size();
        boolean[] kept = new boolean[size];
        int dropped = -1;
        for (int i = 0; i < size; i++) {
            kept[i] = test.test(i);
            dropped = kept[i] ? dropped : i;
        }
        if (dropped < 0) {
            return Collections.singletonList(this);
        }
        List<Filament> stretches = new ArrayList<>();
        List<LinePoint> run = new ArrayList<>();
        for (int step = 0; step <= size; step++) {
            // A ring is read from a dropped point, so that its seam parts nothing.
            int i = closed ? (dropped + step) % size : step;
            if (i < size && kept[i]) {
                run.add(get(i));
            } else {
                if (run.size() > 1) {
                    stretches.add(new Filament(run, false));
                }
                run = new ArrayList<>();
            }
        }
        return stretches;
    }
}
