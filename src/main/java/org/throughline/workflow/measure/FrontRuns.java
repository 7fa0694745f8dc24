package org.throughline.workflow.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.throughline.geometry.Point;
import org.throughline.numeric.Quantiles;

/**
 * Divides a front into straight pieces, and tells which are pauses. A front does not diffuse, and tracing or drawing
 * has taken out its noise, so every corner counts. Positions are in pixels, and times in usual rows.
 */
final class FrontRuns {
    /** Corners are kept if they stand out by this many pixels, or by what a jagged curve's second differences do. */
    private static final double TOLERANCE = 0.4;

    /** A move to one side by less than this many pixels is a pause. */
    private static final double LEAST_MOVE = 1;

    /** A piece is slow below this share of the usual speed to its side. */
    private static final double SLOW_SHARE = 0.25;

    /** A slow piece is a pause if it is also slower than this many pixels a row... */
    private static final double PAUSE_SPEED = 0.1;

    /** ...or if it gets no further than this share of the front's range, to a side where the front mostly races. */
    private static final double SLOW_MOVE = 0.08;

    /** A pause of fewer rows is a rounded corner, and joins the slower of its neighbours. */
    private static final double LEAST_PAUSE = 3;

    // In rows: a corner may be rounded over so many, and the lines that meet there are taken over up to so many.
    private static final int LONGEST_CUT = 2;
    private static final int LINE_ROWS = 6;

    private final List<Point> samples = new ArrayList<>();
    private final double tolerance;

    /** Points whose x is the position and whose y is the time. */
    final List<Point> corners = new ArrayList<>();

    /** Fits the positions at two or more increasing times, and goes straight on to the first and the last time. */
    FrontRuns(double[] times, double[] xs, double firstTime, double lastTime) {
        IntStream.range(0, xs.length).forEach(row -> samples.add(new Point(xs[row], times[row])));
        double[] bends = new double[xs.length - 2];
        Arrays.setAll(bends, row -> Math.abs(new Line(row + 1, row + 2).speed - new Line(row, row + 1).speed));
        // The median of a few second differences would be a corner's.
        tolerance = Math.max(TOLERANCE, bends.length < 20 ? 0 : 2.5 * Quantiles.of(bends, 0.5));
        int[] rows = DouglasPeucker.of(samples, tolerance).stream()
                .mapToInt(corner -> Arrays.binarySearch(times, corner.y()))
                .toArray();
        corners.add(new Line(0, 1).at(firstTime));
        for (int i = 1; i < rows.length - 1; i++) {
            int first = i;
            i += i + 2 < rows.length && isCut(rows, i) ? 1 : 0;
            corners.add(sharpened(rows[first - 1], rows[first], rows[i], rows[i + 1]));
        }
        corners.add(new Line(xs.length - 1, xs.length - 2).at(lastTime));
        boolean[] pauses = pauses();
        for (int piece = pauses.length - 2; piece > 0; piece--) {
            boolean brief = corners.get(piece + 1).y() - corners.get(piece).y() < LEAST_PAUSE;
            if (brief && pauses[piece] && !pauses[piece - 1] && !pauses[piece + 1]) {
                corners.remove(Math.abs(velocity(piece - 1)) < Math.abs(velocity(piece + 1)) ? piece : piece + 1);
            }
        }
    }

    /** Which of the pieces between the corners are pauses. */
    boolean[] pauses() {
        int count = corners.size() - 1;
        double range = samples.stream().mapToDouble(Point::x).max().orElse(0)
                - samples.stream().mapToDouble(Point::x).min().orElse(0);
        double[] usual = {usualSpeed(-1), usualSpeed(1)};
        // A front that gets nowhere on one side only drifts that way, and is judged by its speed to the other.
        int rare = travel(-1) < travel(1) ? 0 : 1;
        if (travel(2 * rare - 1) < SLOW_MOVE * range) {
            usual[rare] = Math.max(usual[0], usual[1]);
        }
        int[] ways = new int[count];
        for (int piece = 0; piece < count; piece++) {
            double speed = Math.abs(velocity(piece));
            double slow = SLOW_SHARE * usual[move(piece) < 0 ? 0 : 1];
            boolean hesitates = slow > Math.min(usual[0], usual[1]) && Math.abs(move(piece)) < SLOW_MOVE * range;
            boolean rests = speed < slow && (speed < PAUSE_SPEED || hesitates);
            ways[piece] = rests ? 0 : (int) Math.signum(move(piece));
        }
        boolean[] pauses = new boolean[count];
        for (int start = 0, end = 1; end <= count; end++) {
            if (end == count || ways[end] != ways[start]) {
                double move = Math.abs(corners.get(end).x() - corners.get(start).x());
                Arrays.fill(pauses, start, end, ways[start] == 0 || move < LEAST_MOVE * tolerance / TOLERANCE);
                start = end;
            }
        }
        return pauses;
    }

    private double travel(int side) {
        return IntStream.range(0, corners.size() - 1)
                .mapToDouble(piece -> Math.max(0, side * move(piece)))
                .sum();
    }

    /** The speed below which the front covers half of its way to one side. */
    private double usualSpeed(int side) {
        int[] pieces = IntStream.range(0, corners.size() - 1)
                .filter(piece -> side * move(piece) > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(piece -> side * velocity(piece)))
                .mapToInt(piece -> piece)
                .toArray();
        double left = travel(side) / 2;
        for (int piece : pieces) {
            left -= side * move(piece);
            if (left <= 0) {
                return side * velocity(piece);
            }
        }
        return 0;
    }

    /** Whether the short piece after a corner only cuts off a sharper one. */
    private boolean isCut(int[] rows, int corner) {
        int first = rows[corner];
        int last = rows[corner + 1];
        double own = new Line(first, last).speed;
        return last - first <= LONGEST_CUT
                && (own - lineBeside(first, rows[corner - 1]).speed) * (lineBeside(last, rows[corner + 2]).speed - own)
                        > 0;
    }

    /** Where the lines before and after a corner cross, which is seldom in a row. It spans the rows first to last. */
    private Point sharpened(int before, int first, int last, int after) {
        Line upper = lineBeside(first, before);
        Line lower = lineBeside(last, after);
        Point corner = samples.get(first).towards(samples.get(last), 0.5);
        double time =
                corner.y() + (lower.at(corner.y()).x() - upper.at(corner.y()).x()) / (upper.speed - lower.speed);
        boolean near = time
                        > Math.max(
                                samples.get(first - 1).y(),
                                corners.get(corners.size() - 1).y())
                && time < samples.get(last + 1).y()
                && time < (corner.y() + samples.get(after).y()) / 2;
        return near ? upper.at(time) : corner;
    }

    /** The line from a corner's row towards the next corner, clear of both if there is room, or else the steepest. */
    private Line lineBeside(int row, int other) {
        int step = Integer.signum(other - row);
        int rows = Math.abs(other - row);
        if (rows > 2) {
            return new Line(row + step, row + step * Math.min(rows - 1, LINE_ROWS));
        }
        Line near = new Line(row, row + step);
        Line far = new Line(other - step, other);
        return Math.abs(far.speed) > Math.abs(near.speed) ? far : near;
    }

    private double move(int piece) {
        return corners.get(piece + 1).x() - corners.get(piece).x();
    }

    private double velocity(int piece) {
        return move(piece) / (corners.get(piece + 1).y() - corners.get(piece).y());
    }

    /** The straight line through the samples of two rows. */
    private final class Line {
        final double speed;
        private final Point start;

        Line(int row, int other) {
            start = samples.get(row);
            speed = (samples.get(other).x() - start.x()) / (samples.get(other).y() - start.y());
        }

        Point at(double time) {
            return new Point(start.x() + speed * (time - start.y()), time);
        }
    }
}
