package org.throughline.measure;

import org.throughline.geometry.Point;

/** Whether curves run along an axis of the image, so that each row or column meets them once. */
public enum Course {
    /** From top to bottom. */
    VERTICAL,
    /** From left to right. */
    HORIZONTAL,
    /** Any way, as along a guide or round an outline. */
    FREE;

    double along(Point point) {
        return this == VERTICAL ? point.y() : point.x();
    }

    double across(Point point) {
        return this == VERTICAL ? point.x() : point.y();
    }
}
