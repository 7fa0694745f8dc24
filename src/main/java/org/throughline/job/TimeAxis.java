package org.throughline.job;

/** Which axis of a kymograph is time. */
public enum TimeAxis {
    /** One calibrated in time; else the curves' direction, given a kymograph preset or a row's time; else none. */
    AUTO,
    /** Both axes are space. */
    NONE,
    /** Time runs down. */
    Y,
    /** Time runs to the right. */
    X
}
