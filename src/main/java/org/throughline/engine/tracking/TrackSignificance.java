package org.throughline.engine.tracking;

/** Translates between a track's log-likelihood ratio and the deviations by which it beats the best track in noise. */
public final class TrackSignificance {
    // The best track in noise of 320 x 256 pixels, as the deviate whose half square is that ratio: mean and spread.
    // They do not grow with the image, so that a track is judged alike in a short kymograph and a long one.
    private static final double CHANCE = 4;
    private static final double SPREAD = 0.37;

    private TrackSignificance() {}

    public static double of(double logLikelihoodRatio) {
        return (Math.sqrt(2 * Math.max(0, logLikelihoodRatio)) - CHANCE) / SPREAD;
    }

    /** The ratio that is asked of a track. Below that of chance, noise is full of tracks. */
    public static double logLikelihoodRatio(double significance) {
        double deviate = CHANCE + SPREAD * Math.max(0, significance);
        return deviate * deviate / 2;
    }
}
