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
    FILAMENTS;

    /** Whether its curves run along one axis of the image, unless they follow a guide or go round a centre. */
    boolean hasDirection() {
        return this != PAGE && this != FILAMENTS;
    }

    /** About what share of one slice's time goes into choosing its plan. */
    double choosingShare() {
        return this == FILAMENTS ? 0.2 : 0.5;
    }

    /** What its search holds in whole planes; 0 if its memory goes by the links instead. */
    int bytesPerPixel() {
        return this == FRONT || this == FILAMENTS ? 44 : 0;
    }
}
