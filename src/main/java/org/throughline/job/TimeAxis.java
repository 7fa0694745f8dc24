package org.throughline.job;

/** Which axis of a kymograph is time. */
public enum TimeAxis {
    /** An axis calibrated in a unit of time; otherwise the curves' direction with the kymograph preset, else none. */
    AUTO,
    /** Both axes are space. */
    NONE,
    /** Time runs down. */
    Y,
    /** Time runs to the right. */
    X
}
