package org.throughline.engine.refine;

/** What to make of a whole-pixel path. */
public final class RefinePlan {
    public final boolean vertices;
    public final boolean centreline;
    /** The length over which the centreline averages; 0 is the likeliest one. */
    public final double smoothness;

    public final boolean confidence;

    public RefinePlan(boolean vertices, boolean centreline, double smoothness, boolean confidence) {
        this.vertices = vertices;
        this.centreline = centreline;
        this.smoothness = smoothness;
        this.confidence = confidence;
    }

    public RefinePlan withConfidence() {
        return new RefinePlan(vertices, centreline, smoothness, true);
    }
}
