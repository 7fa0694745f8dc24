package org.throughline.job;

/** An image that a job makes on request. Each has a flag among the options, named in lower case with hyphens. */
public enum Extra {
    /** Plots of intensity, curvature, velocity and thickness. */
    PLOTS,
    /** A strip along each curve, unbent. */
    STRAIGHTENED,
    /** The curves painted at their measured width. */
    MASK,
    /** The regions between the curves, numbered; or the filaments themselves. */
    LABELS,
    /** Each curve's position in every slice, as a surface. */
    HEIGHT_MAP,
    /** Histograms of speed, run length and pause time in a kymograph, or of filaments' length and direction. */
    HISTOGRAMS,
    /** A page without its perspective and bends. */
    FLATTENED
}
