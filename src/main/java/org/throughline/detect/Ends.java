package org.throughline.detect;

/** Where curves start and end. */
public enum Ends {
    /** At two opposite borders of the image or region. */
    FULL,
    /** Wherever the evidence does, the sides included. */
    FREE
}
