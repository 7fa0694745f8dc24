package org.throughline.workflow.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.throughline.geometry.Point;

/** A track in a kymograph as runs of steady speed and pauses, in the order of time whichever way it was drawn. */
public final class Motion {
    /** In pixels a row: a pixel in twenty rows, which is hardly seen. */
    private static final double PAUSE_SPEED = 0.05;
    /** By chance, diffusion goes further than this many of its standard deviations once in a hundred times. */
    private static final double CHANCE_REACH = 2.6;

    /** A fitted run's position is uncertain by about this many pixels. */
    private static final double LEAST_MOVE = 1.5;
    /** More rows than this without a frame are a break. */
    private static final int LONGEST_DROP = 8;

    private final Scale scale;
    private final boolean front;
    private final CurveAxis time;
    private final Optional<Double> pauseSpeed;
    private final TrackSegment whole;
    private final List<TrackSegment> links = new ArrayList<>();
    private final List<TrackSegment> runs = new ArrayList<>();

    /**
     * Measures a track with the scale of a kymograph.
     *
     * @param polyline gives the links; everything else comes from {@code track}
     * @param pauseSpeed what is slower than this calibrated speed is a pause. If empty, a pause is what hardly moves,
     *     or gets no further than the track's diffusion would take it
     */
    public Motion(ScaledPath track, ScaledPath polyline, Optional<Double> pauseSpeed) {
        this(track, polyline, pauseSpeed, false);
    }

    private Motion(ScaledPath track, ScaledPath polyline, Optional<Double> pauseSpeed, boolean front) {
        this.front = front;
        scale = track.scale();
        time = scale.timeAxis();
        this.pauseSpeed = pauseSpeed;
        List<Point> vertices = inOrder(polyline);
        for (int i = 1; i < vertices.size(); i++) {
            links.add(segment(vertices.get(i - 1), vertices.get(i)));
        }
        List<Point> points = inOrder(track);
        whole = segment(points.get(0), points.get(points.size() - 1));
        fitRuns(new AxisTrace(track, time));
    }

    /** Measures a front, which does not diffuse, and may shrink within two rows. */
    public static Motion ofFront(ScaledPath front, ScaledPath polyline, Optional<Double> pauseSpeed) {
        return new Motion(front, polyline, pauseSpeed, true);
    }

    /** The polyline's links. */
    public List<TrackSegment> links() {
        return Collections.unmodifiableList(links);
    }

    /** The pieces of a change-point fit. Two runs in a row differ in speed; two pauses in a row are one. A break
     * in the movie may lie between two. */
    public List<TrackSegment> runs() {
        return Collections.unmodifiableList(runs);
    }

    /** From the track's first point to its last. */
    public TrackSegment whole() {
        return whole;
    }

    /** What the track does at the time of a point. */
    public TrackSegment.State stateAt(Point point) {
        int run = 0;
        while (run < runs.size() - 1 && time.along(runs.get(run).end) < time.along(point)) {
            run++;
        }
        return runs.get(run).state();
    }

    /** The distance covered, forwards and backwards alike. */
    public double travel() {
        return runs.stream().mapToDouble(run -> Math.abs(run.displacement())).sum();
    }

    /** The way that the track's runs take it in sum; a pause if it has none, or they cancel. */
    public TrackSegment.State netDirection() {
        double net = runs(false).mapToDouble(TrackSegment::displacement).sum();
        return net == 0 ? TrackSegment.State.PAUSE : net > 0 ? TrackSegment.State.FORWARD : TrackSegment.State.BACKWARD;
    }

    /** How far the track goes each time until it pauses, turns or ends, whatever changes of speed lie between. */
    public DoubleStream runLengths() {
        double[] lengths = new double[runs.size()];
        int count = 0;
        for (int i = 0; i < runs.size(); i++) {
            TrackSegment run = runs.get(i);
            if (run.state() != TrackSegment.State.PAUSE) {
                count += i > 0 && runs.get(i - 1).state() == run.state() ? 0 : 1;
                lengths[count - 1] += Math.abs(run.displacement());
            }
        }
        return Arrays.stream(lengths, 0, count);
    }

    /** The mean speed outside pauses; NaN if the track never runs. */
    public double runSpeed() {
        return runs(false).mapToDouble(run -> Math.abs(run.displacement())).sum()
                / runs(false).mapToDouble(TrackSegment::duration).sum();
    }

    /** How many pauses there are. */
    public int pauses() {
        return (int) runs(true).count();
    }

    /** How long the pauses last together. */
    public double pauseTime() {
        return runs(true).mapToDouble(TrackSegment::duration).sum();
    }

    /** How often a run goes the other way than the run before it. */
    public int reversals() {
        List<TrackSegment.State> ways = runs(false).map(TrackSegment::state).collect(Collectors.toList());
        return (int) IntStream.range(1, ways.size())
                .filter(i -> ways.get(i) != ways.get(i - 1))
                .count();
    }

    /** Only the pauses, or only the others. */
    public Stream<TrackSegment> runs(boolean paused) {
        return runs.stream().filter(run -> (run.state() == TrackSegment.State.PAUSE) == paused);
    }

    private List<Point> inOrder(ScaledPath path) {
        List<Point> points = new ArrayList<>(path.points());
        if (time.along(points.get(0)) > time.along(points.get(points.size() - 1))) {
            Collections.reverse(points);
        }
        return points;
    }

    /** Rows without a frame are no evidence, and what a track did in a break is unknown unless it simply went on. */
    private void fitRuns(AxisTrace trace) {
        double start = time.along(whole.start);
        double end = time.along(whole.end);
        int[] rows = IntStream.rangeClosed((int) Math.ceil(start), (int) Math.floor(end))
                .filter(scale::isRecorded)
                .toArray();
        for (int from = 0, i = 1; i <= rows.length; i++) {
            if (i == rows.length || rows[i] - rows[i - 1] > LONGEST_DROP + 1) {
                int[] seen = Arrays.copyOfRange(rows, from, i);
                if (seen.length > 1) {
                    fitRuns(
                            trace,
                            seen,
                            seen[0] - start < 1 ? start : seen[0],
                            end - rows[i - 1] < 1 ? end : rows[i - 1]);
                }
                from = i;
            }
        }
        if (runs.isEmpty()) {
            runs.add(whole);
        }
    }

    private void fitRuns(AxisTrace trace, int[] rows, double start, double end) {
        double origin = scale.timeAt(rows[0]);
        DoubleUnaryOperator elapsed = row -> (scale.timeAt(row) - origin) / scale.along(time);
        double[] times = Arrays.stream(rows).asDoubleStream().map(elapsed).toArray();
        double[] positions = Arrays.stream(rows).asDoubleStream().map(trace::at).toArray();
        List<Point> corners;
        boolean[] pauses = null;
        double stepVariance = 0;
        if (front) {
            FrontRuns fit = new FrontRuns(times, positions, elapsed.applyAsDouble(start), elapsed.applyAsDouble(end));
            corners = fit.corners;
            pauses = fit.pauses();
        } else {
            ChangePoints fit = new ChangePoints(times, positions);
            corners = fit.corners(elapsed.applyAsDouble(start), elapsed.applyAsDouble(end));
            stepVariance = fit.stepVariance();
        }
        Point from = time.point(start, corners.get(0).x());
        for (int i = 1; i < corners.size(); i++) {
            // The ends keep their rows exactly, whatever the rounding.
            double row = i == corners.size() - 1
                    ? end
                    : scale.rowAt(origin + corners.get(i).y() * scale.along(time));
            Point to = time.point(row, corners.get(i).x());
            TrackSegment run = segment(from, to, front ? pauses[i - 1] : hardlyMoves(from, to, stepVariance));
            TrackSegment before = runs.isEmpty() ? null : runs.get(runs.size() - 1);
            boolean paused = run.state() == TrackSegment.State.PAUSE;
            if (before != null && before.state() == run.state() && (i == 1 ? continues(before, run) : paused)) {
                run = new TrackSegment(runs.remove(runs.size() - 1).start, run.end, scale, paused);
            }
            runs.add(run);
            from = run.end;
        }
    }

    /** Whether one straight line passes through both ends of a break. */
    private boolean continues(TrackSegment before, TrackSegment after) {
        double velocity = new TrackSegment(before.start, after.end, scale, false).velocity();
        return Stream.of(before.end, after.start).allMatch(point -> {
            double expected = before.startPosition() + velocity * (scale.timeOf(point) - before.startTime());
            return Math.abs(scale.positionOf(point) - expected) <= LEAST_MOVE * scale.step();
        });
    }

    private boolean hardlyMoves(Point start, Point end, double stepVariance) {
        double rows = Math.abs(time.along(end) - time.along(start));
        return Math.abs(time.across(end) - time.across(start))
                < Math.max(PAUSE_SPEED * rows, CHANCE_REACH * Math.sqrt(stepVariance * rows));
    }

    private TrackSegment segment(Point start, Point end) {
        return segment(start, end, hardlyMoves(start, end, 0));
    }

    /** A pause speed that was given overrules the fit. */
    private TrackSegment segment(Point start, Point end, boolean fittedPause) {
        double pixels = Math.abs(time.across(end) - time.across(start));
        double duration = Math.abs(scale.timeOf(end) - scale.timeOf(start));
        boolean paused = pauseSpeed
                .map(speed -> pixels < speed * duration / scale.step())
                .orElse(fittedPause);
        return new TrackSegment(start, end, scale, pixels == 0 || paused);
    }
}
