package org.throughline.workflow.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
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

    /** In pixels a row: tips grow far more slowly than motors run. */
    private static final double FRONT_PAUSE_SPEED = 0.02;
    /** A front's position is uncertain by about this many pixels. */
    private static final double FRONT_LEAST_MOVE = 1.5;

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
            links.add(segment(vertices.get(i - 1), vertices.get(i), 0));
        }
        List<Point> points = inOrder(track);
        whole = segment(points.get(0), points.get(points.size() - 1), 0);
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

    /** The pieces of a change-point fit. Two runs in a row differ in speed; two pauses in a row are one. */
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

    private void fitRuns(AxisTrace trace) {
        double first = Math.ceil(time.along(whole.start));
        int rows = (int) (Math.floor(time.along(whole.end)) - first) + 1;
        if (rows < 2) {
            runs.add(whole);
            return;
        }
        double[] positions = new double[rows];
        Arrays.setAll(positions, row -> trace.at(first + row));
        double rowTime = scale.along(time);
        double origin = scale.timeAt(first);
        double[] times = new double[rows];
        Arrays.setAll(times, row -> (scale.timeAt(first + row) - origin) / rowTime);
        ChangePoints fit = new ChangePoints(times, positions, !front);
        List<Point> corners =
                fit.corners((whole.startTime() - origin) / rowTime, (scale.timeOf(whole.end) - origin) / rowTime);
        corners.replaceAll(corner -> time.point(scale.rowAt(origin + corner.y() * rowTime), corner.x()));
        // The ends keep their rows exactly, whatever the rounding.
        corners.set(0, time.point(time.along(whole.start), time.across(corners.get(0))));
        corners.add(time.point(time.along(whole.end), time.across(corners.remove(corners.size() - 1))));
        for (int i = 1; i < corners.size(); i++) {
            TrackSegment run = segment(corners.get(i - 1), corners.get(i), fit.stepVariance());
            boolean paused = run.state() == TrackSegment.State.PAUSE;
            if (paused && i > 1 && runs.get(runs.size() - 1).state() == TrackSegment.State.PAUSE) {
                run = new TrackSegment(runs.remove(runs.size() - 1).start, run.end, scale, true);
            }
            runs.add(run);
        }
    }

    private TrackSegment segment(Point start, Point end, double stepVariance) {
        double rows = Math.abs(time.along(end) - time.along(start));
        double pixels = Math.abs(time.across(end) - time.across(start));
        double duration = Math.abs(scale.timeOf(end) - scale.timeOf(start));
        double unseen = front
                ? Math.max(FRONT_PAUSE_SPEED * rows, FRONT_LEAST_MOVE)
                : Math.max(PAUSE_SPEED * rows, CHANCE_REACH * Math.sqrt(stepVariance * rows));
        double least = pauseSpeed.map(speed -> speed * duration / scale.step()).orElse(unseen);
        return new TrackSegment(start, end, scale, pixels == 0 || pixels < least);
    }
}
