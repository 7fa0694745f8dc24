package org.throughline.workflow.report;

/** What the colours of curves tell, in overlays and pictures. */
public enum Colouring {
    /** Each curve has its own. */
    CURVE,
    /** In a kymograph, one for forward runs, one for backward runs and one for pauses. */
    DIRECTION
}
