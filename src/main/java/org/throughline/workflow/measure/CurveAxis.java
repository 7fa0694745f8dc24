package org.throughline.workflow.measure;

import org.throughline.geometry.Point;

/** Whether curves run along an axis of the image, so that each row or column meets them once. */
public enum CurveAxis {
    /** From top to bottom. */
    VERTICAL,
    /** From left to right. */
    HORIZONTAL,
    /** Any way, as along a guide or round an outline. */
    FREE;

    /** On a vertical or horizontal course, the point with these coordinates. */
    public Point point(double along, double across) {
        return this == VERTICAL ? new Point(across, along) : new Point(along, across);
    }

    /** A point's row on a vertical course, and its column on a horizontal one. */
    public double along(Point point) {
        return this == VERTICAL ? point.y() : point.x();
    }

    /** A point's other coordinate. */
    public double across(Point point) {
        return this == VERTICAL ? point.x() : point.y();
    }
}
