package org.throughline.detect;

/** At which end a fork has its branches. */
public enum Opening {
    /** Whichever fits better. */
    AUTO,
    /** At the bottom, or on the right when horizontal. */
    FORWARD,
    /** At the top, or on the left when horizontal. */
    BACKWARD
}
