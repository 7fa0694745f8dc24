package org.throughline.job;

import ij.ImagePlus;

/** Noisy synthetic images to try things on, each with settings that trace it. */
public enum SampleScene {
    /** A faint, broken curve among bright spots. */
    FAINT_CURVE,
    /** A calibrated kymograph of a spindle whose poles separate. */
    KYMOGRAPH,
    /** A stack with three layers that drift from slice to slice. */
    LAYERS,
    /** A cell with a bright membrane. */
    CELL;

    /** The scene's name for people, such as {@code Faint curve}. */
    public String title() {
        throw new UnsupportedOperationException();
    }

    /** A new image. The same seed gives the same noise. */
    public ImagePlus image(long seed) {
        throw new UnsupportedOperationException();
    }

    /** Settings that trace the scene. */
    public JobSettings settings() {
        throw new UnsupportedOperationException();
    }
}
