package org.throughline.workflow.measure;

import java.util.BitSet;
import org.throughline.geometry.Point;

/**
 * What a pixel stands for: a rectangle in space or, in a kymograph, a step in space by a step in time.
 *
 * <p>Space and time make no common length, so in a kymograph {@link Geometry} is in pixels, while widths and distances
 * are taken along the space axis.
 */
public final class Scale {
    /** Square pixels of size 1. */
    public static final Scale PIXELS = inSpace(1, 1);

    /** A tangent stands for about this many rows to either side, so the jitter of single time stamps is not in it. */
    private static final int TANGENT_REACH = 12;

    private final double pixelWidth;
    private final double pixelHeight;
    private final CurveAxis time;
    /** When each row of a kymograph was taken; empty if they are evenly spaced. */
    private final double[] rowTimes;

    private final BitSet empty = new BitSet();

    private Scale(double pixelWidth, double pixelHeight, CurveAxis time, double... rowTimes) {
        if (!(pixelWidth > 0 && pixelHeight > 0 && Double.isFinite(pixelWidth + pixelHeight))) {
            throw new IllegalArgumentException("A pixel cannot measure " + pixelWidth + " by " + pixelHeight + ".");
        }
        this.pixelWidth = pixelWidth;
        this.pixelHeight = pixelHeight;
        this.time = time;
        this.rowTimes = rowTimes;
    }

    /** Pixels of this size, both sides in one unit. */
    public static Scale inSpace(double pixelWidth, double pixelHeight) {
        return new Scale(pixelWidth, pixelHeight, CurveAxis.FREE);
    }

    /** A kymograph whose time runs down, or else to the right. */
    public static Scale ofKymograph(boolean timeRunsDown, double pixelSize, double rowTime) {
        return timeRunsDown
                ? new Scale(pixelSize, rowTime, CurveAxis.VERTICAL)
                : new Scale(rowTime, pixelSize, CurveAxis.HORIZONTAL);
    }

    /** This kymograph with an increasing time for each row, or NaN where a row between others shows no frame. */
    public Scale withRowTimes(double[] times) {
        Scale uneven = new Scale(pixelWidth, pixelHeight, time, times.clone());
        for (int row = 1, before = 0; row < times.length; row++) {
            if (!Double.isNaN(times[row])) {
                uneven.empty.set(before + 1, row);
                for (int i = before + 1; i < row; i++) {
                    uneven.rowTimes[i] = times[before] + (times[row] - times[before]) * (i - before) / (row - before);
                }
                before = row;
            }
        }
        return uneven;
    }

    /** In a kymograph, whether a row shows a frame. */
    boolean isRecorded(int row) {
        return row < 0 || !empty.get(row);
    }

    /** Whether one axis is time. */
    public boolean isKymograph() {
        return time != CurveAxis.FREE;
    }

    /** The axis that is time; {@link CurveAxis#FREE} if none is. */
    public CurveAxis timeAxis() {
        return time;
    }

    /** The size of a pixel along a vertical or horizontal course. */
    public double along(CurveAxis course) {
        return course == CurveAxis.VERTICAL ? pixelHeight : pixelWidth;
    }

    /** The size of a pixel across a vertical or horizontal course. */
    public double across(CurveAxis course) {
        return course == CurveAxis.VERTICAL ? pixelWidth : pixelHeight;
    }

    /** The shorter side of a pixel in space. */
    public double step() {
        return isKymograph() ? across(time) : Math.min(pixelWidth, pixelHeight);
    }

    /** In a kymograph, a point's time since the first row. */
    public double timeOf(Point point) {
        return timeAt(time.along(point));
    }

    /** In a kymograph, the time of a row, or of a place between rows. */
    double timeAt(double row) {
        if (rowTimes.length == 0) {
            return row * along(time);
        }
        int before = Math.max(0, Math.min(rowTimes.length - 2, (int) row));
        return rowTimes[before] + (row - before) * (rowTimes[before + 1] - rowTimes[before]);
    }

    /** The inverse of {@link #timeAt}. */
    double rowAt(double moment) {
        if (rowTimes.length == 0) {
            return moment / along(time);
        }
        int before = Series.indexBefore(rowTimes, moment);
        return before + (moment - rowTimes[before]) / (rowTimes[before + 1] - rowTimes[before]);
    }

    /** In a kymograph, the velocity of a track that has this tangent at a point. */
    double velocity(Point point, Point tangent) {
        double row = time.along(point);
        double rowTime = (timeAt(row + TANGENT_REACH) - timeAt(row - TANGENT_REACH)) / (2 * TANGENT_REACH);
        return positionOf(tangent) / (time.along(tangent) * rowTime);
    }

    /** In a kymograph, a point's place in space. */
    public double positionOf(Point point) {
        return time.across(point) * across(time);
    }

    /** A point in the plane where lengths and angles are true. */
    Point calibrated(Point point) {
        return isKymograph() ? point : new Point(point.x() * pixelWidth, point.y() * pixelHeight);
    }

    /** The calibrated length that lies between samples along a curve. */
    double sampling() {
        return isKymograph() ? 1 : step();
    }

    /** The move in pixels that goes one {@link #step()} to the right of someone who heads along {@code tangent}. */
    Point sideways(Point tangent) {
        if (isKymograph()) {
            return time == CurveAxis.VERTICAL ? new Point(-1, 0) : new Point(0, 1);
        }
        Point heading = calibrated(tangent);
        double factor = step() / Math.sqrt(heading.x() * heading.x() + heading.y() * heading.y());
        return new Point(-heading.y() * factor / pixelWidth, heading.x() * factor / pixelHeight);
    }
}
