package org.throughline.detect;

/** What is made of the best polyline. */
public enum Refinement {
    /** Nothing: the vertices stay on whole pixels. */
    NONE,
    /** The vertices move by fractions of a pixel, within the bending limit. */
    VERTICES,
    /** A smooth line with a point in every row: it follows strong evidence, and the polyline across gaps. */
    CENTRELINE
}
