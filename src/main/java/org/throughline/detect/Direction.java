package org.throughline.detect;

/** Which way curves run. */
public enum Direction {
    /** Whichever way holds the more significant curve. */
    AUTO,
    /** From top to bottom. */
    VERTICAL,
    /** From left to right. */
    HORIZONTAL
}
