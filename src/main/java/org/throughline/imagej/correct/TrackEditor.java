package org.throughline.imagej.correct;

import ij.gui.Roi;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.throughline.geometry.Point;
import org.throughline.geometry.Polyline;
import org.throughline.job.JobException;
import org.throughline.workflow.measure.AxisTrace;
import org.throughline.workflow.measure.CurveAxis;
import org.throughline.workflow.measure.Pixels;
import org.throughline.workflow.measure.Scale;
import org.throughline.workflow.measure.ScaledPath;
import org.throughline.workflow.report.Rois;

/** Edits the tracks or fronts of a kymograph, which have one point in each row of time. */
final class TrackEditor extends CurveEditor {
    /** Within about a spot's width, two tracks show the same particle. */
    private static final double SAME_SPOT = 3;
    /** What joining leaves over of a track is kept from this many rows on. */
    private static final int LEAST_LEFTOVER = 4;

    private final CurveAxis time;
    private final SortedMap<Integer, Polyline> tracks = new TreeMap<>();
    private final boolean fronts;

    /** Edits the lines among these numbered ROIs. */
    TrackEditor(SortedMap<Integer, Roi> rois, CurveAxis time, boolean fronts) {
        super(fronts ? "front" : "track", rois);
        this.time = time;
        this.fronts = fronts;
        rois.forEach((number, roi) -> {
            if (roi.isLine()) {
                tracks.put(number, byRow(Rois.pointsOf(roi)));
                curves.put(number, pointsOf(tracks.get(number)));
            }
        });
    }

    /**
     * Makes the track at the earlier point go on as the one at the later point. A gap is bridged straight. Tracks that
     * are there at the same time change over where they come closest, so two that cross exchange their tails.
     */
    @Override
    Map<Integer, List<Point>> join(Point one, Point other) {
        boolean inOrder = time.along(one) <= time.along(other);
        int first = nearest(inOrder ? one : other, 0);
        int second = nearest(inOrder ? other : one, first);
        Polyline before = tracks.get(first);
        Polyline after = tracks.get(second);
        if (after.lastRow() < before.firstRow()) {
            // Both clicks lay between the two tracks' ends.
            return join(second, first, after.lastRow());
        }
        return join(first, second, after.firstRow() > before.lastRow() ? before.lastRow() : meeting(first, second));
    }

    /** A track is followed from the earliest point to the latest. A front, whose phases are straight, is not. */
    @Override
    List<Point> trace(List<Point> clicks, Pixels pixels) {
        SortedMap<Integer, Double> byRow = new TreeMap<>();
        clicks.forEach(click -> byRow.put((int) Math.round(time.along(click)), time.across(click)));
        if (byRow.size() < 2) {
            throw new JobException("A " + noun + "'s ends must lie at different times.");
        }
        int[] rows = byRow.keySet().stream().mapToInt(row -> row).toArray();
        Polyline straight = new Polyline(rows, index -> byRow.get(rows[index]));
        return pointsOf(fronts ? straight : new MissedTrack(pixels, time, straight, tracks.values()).trace());
    }

    @Override
    List<Point> resampled(List<Point> line) {
        for (int i = 1; i < line.size(); i++) {
            if (time.along(line.get(i)) < time.along(line.get(i - 1))) {
                throw new JobException("The " + noun + " would turn back in time. Click on the points in their order.");
            }
        }
        return pointsOf(byRow(line));
    }

    private Map<Integer, List<Point>> join(int first, int second, int row) {
        List<Point> before = curves.get(first);
        List<Point> after = curves.get(second);
        List<Point> joined = bridged(
                within(before, point -> time.along(point) <= row), within(after, point -> time.along(point) > row));
        List<Point> head = leftover(within(after, point -> time.along(point) <= row), tracks.get(first));
        List<Point> tail = leftover(within(before, point -> time.along(point) > row), tracks.get(second));
        return changes(first, joined, second, bridged(head, tail));
    }

    private int meeting(int first, int second) {
        Polyline before = tracks.get(first);
        Polyline after = tracks.get(second);
        ToDoubleFunction<Integer> gap = row -> Math.abs(before.at(row) - after.at(row));
        int row = IntStream.rangeClosed(
                        Math.max(before.firstRow(), after.firstRow()), Math.min(before.lastRow(), after.lastRow()))
                .boxed()
                .min(Comparator.comparingDouble(gap))
                .get();
        if (gap.applyAsDouble(row) > REACH) {
            throw new JobException("Curves " + first + " and " + second + " are there at the same time and never meet."
                    + " Split them first, so that one ends before the other begins.");
        }
        return row;
    }

    /** The points, or none if they are a stub or only repeat another track. */
    private List<Point> leftover(List<Point> points, Polyline other) {
        boolean repeated = points.stream().allMatch(point -> {
            int row = (int) time.along(point);
            return other.covers(row) && Math.abs(other.at(row) - time.across(point)) <= SAME_SPOT;
        });
        return repeated || points.size() < LEAST_LEFTOVER ? Collections.emptyList() : points;
    }

    /** One stretch after the other, with a point in every row between them. */
    private List<Point> bridged(List<Point> earlier, List<Point> later) {
        List<Point> points = new ArrayList<>(earlier);
        if (!earlier.isEmpty() && !later.isEmpty()) {
            Point from = earlier.get(earlier.size() - 1);
            double rows = time.along(later.get(0)) - time.along(from);
            for (int row = 1; row < rows; row++) {
                points.add(time.point(time.along(from) + row, time.across(from.towards(later.get(0), row / rows))));
            }
        }
        points.addAll(later);
        return points;
    }

    private static List<Point> within(List<Point> points, Predicate<Point> wanted) {
        return points.stream().filter(wanted).collect(Collectors.toList());
    }

    private Polyline byRow(List<Point> line) {
        AxisTrace trace = new AxisTrace(new ScaledPath(line, false, Scale.PIXELS), time);
        int[] rows = trace.rows().toArray();
        return new Polyline(rows, index -> trace.at(rows[index]));
    }

    private List<Point> pointsOf(Polyline track) {
        return IntStream.rangeClosed(track.firstRow(), track.lastRow())
                .mapToObj(row -> time.point(row, track.at(row)))
                .collect(Collectors.toList());
    }
}
