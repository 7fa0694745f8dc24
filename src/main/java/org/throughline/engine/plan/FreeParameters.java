package org.throughline.engine.plan;

/** Which values of a plan are left to choose. */
public final class FreeParameters {
    public final boolean direction;
    public final boolean feature;
    public final boolean sigma;
    public final boolean links;
    public final boolean bend;
    public final boolean slope;

    public FreeParameters(
            boolean direction, boolean feature, boolean sigma, boolean links, boolean bend, boolean slope) {
        this.direction = direction;
        this.feature = feature;
        this.sigma = sigma;
        this.links = links;
        this.bend = bend;
        this.slope = slope;
    }
}
