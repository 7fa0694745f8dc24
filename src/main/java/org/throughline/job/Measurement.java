package org.throughline.job;

/** A group of measurements that can be switched off. */
public enum Measurement {
    /** Length, angle, bend, curvature and area. */
    GEOMETRY,
    /** The value on the curve. */
    INTENSITY,
    /** Contrast and full width at half maximum. */
    WIDTH,
    /** The distance between neighbouring curves. */
    DISTANCE,
    /** Velocities, runs and pauses, if the image has a {@link TimeAxis}. */
    MOTION
}
