package org.throughline.workflow.measure;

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

    private final double pixelWidth;
    private final double pixelHeight;
    private final CurveAxis time;

    private Scale(double pixelWidth, double pixelHeight, CurveAxis time) {
        if (!(pixelWidth > 0 && pixelHeight > 0 && Double.isFinite(pixelWidth + pixelHeight))) {
            throw new IllegalArgumentException("A pixel cannot measure " + pixelWidth + " by " + pixelHeight + ".");
        }
        this.pixelWidth = pixelWidth;
        this.pixelHeight = pixelHeight;
        this.time = time;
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
        return time.along(point) * along(time);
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
