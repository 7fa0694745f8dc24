package org.throughline.shape;

/** Which values of a plan are left to choose. */
public final class Freedom {
    public final boolean direction;
    public final boolean feature;
    public final boolean sigma;
    public final boolean links;
    public final boolean bend;

    public Freedom(boolean direction, boolean feature, boolean sigma, boolean links, boolean bend) {
        this.direction = direction;
        this.feature = feature;
        this.sigma = sigma;
        this.links = links;
        this.bend = bend;
    }
}
