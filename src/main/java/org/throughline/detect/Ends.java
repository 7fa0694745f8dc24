package org.throughline.detect;

/** Where curves start and end. */
public enum Ends {
    /** At the borders of the image or region: two opposite ones, or a side that the curve leaves through. */
    FULL,
    /** Wherever the evidence does, the sides included. */
    FREE
}
