package org.throughline.detect;

/** What kind of shape is sought. */
public enum Shape {
    /** Open curves. */
    LINE,
    /** A trunk with two branches, given as two curves that share the trunk. */
    FORK,
    /** Closed outlines round a centre or along a closed guide. */
    CLOSED,
    /** Four bent borders, joined at their corners into one closed outline. */
    PAGE,
    /** The moving border of an object in a kymograph, or with two curves both its ends. */
    FRONT,
    /** Every filament, in any direction and through crossings. */
    FILAMENTS
}
