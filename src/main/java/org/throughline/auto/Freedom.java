package org.throughline.auto;

/** Which values of a plan are left to choose. */
public final class Freedom {
    public final boolean direction;
    public final boolean sigma;
    public final boolean links;
    public final boolean bend;

    public Freedom(boolean direction, boolean sigma, boolean links, boolean bend) {
        this.direction = direction;
        this.sigma = sigma;
        this.links = links;
        this.bend = bend;
    }
}
