package org.throughline.workflow.kymograph;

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
import org.throughline.workflow.measure.DouglasPeucker;
import org.throughline.workflow.measure.Pixels;
import org.throughline.workflow.measure.Scale;
import org.throughline.workflow.measure.ScaledPath;
import org.throughline.workflow.report.Rois;

/**
 * Works out what a click or two do to the tracks of one kymograph. Each method gives the tracks that change, by number:
 * a number that is new adds a track, and no points delete one. They throw {@link JobException} if a click does not fit.
 */
public final class Corrections {
    /** A click may miss its track by this many pixels. */
    private static final int REACH = 8;
    /** Within about a spot's width, two tracks show the same particle. */
    private static final double SAME_SPOT = 3;
    /** What joining leaves over of a track is kept from this many rows on. */
    private static final int LEAST_LEFTOVER = 4;

    private final CurveAxis time;
    private final SortedMap<Integer, Polyline> tracks = new TreeMap<>();
    private final int unused;

    /** Corrects the lines among these numbered ROIs, which run along the axis of time. */
    public Corrections(SortedMap<Integer, Roi> rois, CurveAxis time) {
        this.time = time;
        rois.forEach((number, roi) -> {
            if (roi.isLine()) {
                AxisTrace trace = new AxisTrace(new ScaledPath(Rois.pointsOf(roi), false, Scale.PIXELS), time);
                int[] rows = trace.rows().toArray();
                tracks.put(number, new Polyline(rows, index -> trace.at(rows[index])));
            }
        });
        unused = rois.isEmpty() ? 1 : rois.lastKey() + 1;
    }

    /** Removes the track at a point. */
    public Map<Integer, List<Point>> delete(Point click) {
        return Collections.singletonMap(nearest(click, 0), Collections.emptyList());
    }

    /** Ends a track at a point; the rest becomes a new track. */
    public Map<Integer, List<Point>> split(Point click) {
        int number = nearest(click, 0);
        Polyline track = tracks.get(number);
        int row = nearestRow(track, click);
        if (row == track.firstRow() || row + 1 >= track.lastRow()) {
            throw new JobException("That is the end of curve " + number + ". Click where it should part.");
        }
        Map<Integer, List<Point>> changes = new TreeMap<>();
        changes.put(number, pointsOf(track.between(track.firstRow(), row)));
        changes.put(unused, pointsOf(track.between(row + 1, track.lastRow())));
        return changes;
    }

    /**
     * Makes the track at the earlier point go on as the one at the later point. A gap is bridged straight. Tracks that
     * are there at the same time change over where they come closest, so two that cross exchange their tails.
     */
    public Map<Integer, List<Point>> join(Point one, Point other) {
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

    /** Traces a new track through two or more points, from the earliest to the latest, in the image's values. */
    public Map<Integer, List<Point>> add(List<Point> clicks, Pixels pixels) {
        return Collections.singletonMap(
                unused, pointsOf(new MissedTrack(pixels, time, clicks, tracks.values()).trace()));
    }

    private Map<Integer, List<Point>> join(int first, int second, int row) {
        List<Point> before = pointsOf(tracks.get(first));
        List<Point> after = pointsOf(tracks.get(second));
        List<Point> joined = bridged(
                within(before, point -> time.along(point) <= row), within(after, point -> time.along(point) > row));
        List<Point> head = leftover(within(after, point -> time.along(point) <= row), tracks.get(first));
        List<Point> tail = leftover(within(before, point -> time.along(point) > row), tracks.get(second));
        Map<Integer, List<Point>> changes = new TreeMap<>();
        changes.put(first, joined);
        changes.put(second, bridged(head, tail));
        return changes;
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

    /** The number of the track nearest to a click, other than {@code taken}. */
    private int nearest(Point click, int taken) {
        int nearest = 0;
        double least = REACH;
        for (Map.Entry<Integer, Polyline> track : tracks.entrySet()) {
            List<Point> points = pointsOf(track.getValue());
            for (int i = 0; i < points.size() && track.getKey() != taken; i++) {
                double distance = DouglasPeucker.distance(click, points.get(Math.max(0, i - 1)), points.get(i));
                nearest = distance < least ? track.getKey() : nearest;
                least = Math.min(least, distance);
            }
        }
        if (nearest == 0) {
            throw new JobException("There is no " + (taken > 0 ? "second " : "") + "track within " + REACH
                    + " pixels of " + Math.round(click.x()) + "," + Math.round(click.y()) + ".");
        }
        return nearest;
    }

    private int nearestRow(Polyline track, Point click) {
        return (int) time.along(Collections.min(pointsOf(track), Comparator.comparingDouble(click::distanceTo)));
    }

    private List<Point> pointsOf(Polyline track) {
        return IntStream.rangeClosed(track.firstRow(), track.lastRow())
                .mapToObj(row -> time.point(row, track.at(row)))
                .collect(Collectors.toList());
    }
}
