package org.throughline.imagej.correct;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.throughline.detect.Shape;
import org.throughline.geometry.ArcPath;
import org.throughline.geometry.NearestPoint;
import org.throughline.geometry.Point;
import org.throughline.job.DrawnCurves;
import org.throughline.job.JobException;
import org.throughline.workflow.measure.CurveAxis;
import org.throughline.workflow.measure.Pixels;

/**
 * Works out what a few clicks do to the curves of one slice. Each edit gives the curves that change, by number: a new
 * number adds a curve, and no points delete one. Edits throw {@link JobException} if a click does not fit.
 */
abstract class CurveEditor {
    /** A click may miss its curve by this many pixels. */
    static final int REACH = 8;

    /** What messages call a curve. */
    final String noun;

    final SortedMap<Integer, List<Point>> curves = new TreeMap<>();
    final int unused;

    CurveEditor(String noun, SortedMap<Integer, ?> taken) {
        this.noun = noun;
        this.unused = taken.isEmpty() ? 1 : taken.lastKey() + 1;
    }

    /** The editor that suits the curves of the shown slice. */
    static CurveEditor of(DrawnCurves curves) {
        CurveAxis axis = curves.axis();
        return axis == CurveAxis.FREE
                ? new FilamentEditor(
                        curves.shown(), curves.settings().detection().feature())
                : new TrackEditor(
                        curves.shown(), axis, curves.settings().detection().shape() == Shape.FRONT);
    }

    /** Makes one curve of those at two points. */
    abstract Map<Integer, List<Point>> join(Point one, Point other);

    /** The points of a new curve through two or more points of the image. */
    abstract List<Point> trace(List<Point> clicks, Pixels pixels);

    /** A line with as many points as the other curves have. */
    abstract List<Point> resampled(List<Point> line);

    /** Traces a new curve through two or more points, in the image's values. */
    final Map<Integer, List<Point>> add(List<Point> clicks, Pixels pixels) {
        for (Point click : clicks) {
            if (Math.min(click.x(), click.y()) < -0.5
                    || click.x() >= pixels.width() - 0.5
                    || click.y() >= pixels.height() - 0.5) {
                throw new JobException("The point " + rounded(click) + " lies outside the image.");
            }
        }
        return Collections.singletonMap(unused, trace(clicks, pixels));
    }

    /** Removes the curve at a point. */
    final Map<Integer, List<Point>> delete(Point click) {
        return Collections.singletonMap(nearest(click, 0), Collections.emptyList());
    }

    /** Ends a curve at a point; the rest becomes a new one. */
    final Map<Integer, List<Point>> split(Point click) {
        int number = nearest(click, 0);
        List<Point> points = curves.get(number);
        int last = nearestIndex(points, click);
        if (last == 0 || last + 2 >= points.size()) {
            throw new JobException("That is the end of curve " + number + ". Click where it should part.");
        }
        return changes(number, points.subList(0, last + 1), unused, points.subList(last + 1, points.size()));
    }

    /** Replaces the stretch of a curve between the first and the last point by straight lines through the others. */
    final Map<Integer, List<Point>> reroute(List<Point> clicks) {
        int number = nearest(clicks.get(0), 0);
        List<Point> points = curves.get(number);
        Point back = clicks.get(clicks.size() - 1);
        int from = nearestIndex(points, clicks.get(0));
        int to = nearestIndex(points, back);
        if (from == to || distance(back, points) >= REACH) {
            throw new JobException(
                    "The last point must lie further along curve " + number + ", where it is right again.");
        }
        List<Point> via = new ArrayList<>(clicks.subList(1, clicks.size() - 1));
        if (from > to) {
            Collections.reverse(via);
        }
        via.add(0, points.get(Math.min(from, to)));
        via.add(points.get(Math.max(from, to)));
        List<Point> rerouted = new ArrayList<>(points.subList(0, Math.min(from, to)));
        rerouted.addAll(resampled(via));
        rerouted.addAll(points.subList(Math.max(from, to) + 1, points.size()));
        return Collections.singletonMap(number, rerouted);
    }

    /** The number of the curve nearest to a click, other than {@code taken}. */
    final int nearest(Point click, int taken) {
        int nearest = 0;
        double least = REACH;
        for (Map.Entry<Integer, List<Point>> curve : curves.entrySet()) {
            double distance = curve.getKey() == taken ? REACH : distance(click, curve.getValue());
            if (distance < least) {
                nearest = curve.getKey();
                least = distance;
            }
        }
        if (nearest == 0) {
            throw new JobException("There is no " + (taken > 0 ? "second " : "") + noun + " within " + REACH
                    + " pixels of " + rounded(click) + ".");
        }
        return nearest;
    }

    static Map<Integer, List<Point>> changes(int first, List<Point> ofFirst, int second, List<Point> ofSecond) {
        Map<Integer, List<Point>> changes = new TreeMap<>();
        changes.put(first, ofFirst);
        changes.put(second, ofSecond);
        return changes;
    }

    private static double distance(Point click, List<Point> points) {
        return click.distanceTo(new NearestPoint(new ArcPath(points, false)).to(click));
    }

    private static int nearestIndex(List<Point> points, Point click) {
        return points.indexOf(Collections.min(points, Comparator.comparingDouble(click::distanceTo)));
    }

    private static String rounded(Point click) {
        return Math.round(click.x()) + "," + Math.round(click.y());
    }
}
