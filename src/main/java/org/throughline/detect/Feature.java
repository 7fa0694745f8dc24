package org.throughline.detect;

/** What a curve looks like, seen across its direction. */
public enum Feature {
    /** The line or step that stands out most; {@link #BRIGHT} in the paper's mode, where nothing is chosen. */
    AUTO,
    /** High values after Gaussian smoothing. */
    BRIGHT,
    /** Low values after Gaussian smoothing. */
    DARK,
    /** Brighter than both sides, on any background: the negated second derivative. */
    RIDGE,
    /** Darker than both sides, on any background: the second derivative. */
    VALLEY,
    /** A step of either sign; in a colour slice, a step in colour too. */
    EDGE,
    /** A step up with growing x, or growing y when horizontal, or outwards for closed outlines. */
    RISING,
    /** A step down, in the same sense as {@link #RISING}. */
    FALLING,
    /** The morphological gradient of 3 by 3 pixels, then Gaussian smoothing. */
    GRADIENT,
    /** {@link #RIDGE} or {@link #VALLEY}, whichever the image shows. */
    LINE
}
