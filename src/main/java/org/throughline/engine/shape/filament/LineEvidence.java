package org.throughline.engine.shape.filament;

/** The null model: what a filter response says for a line, and what a sum of that says against chance. */
final class LineEvidence {
    /** In deviations of the noise, a little more than the best winding path through noise gathers. */
    static final double CHANCE_LEVEL = 1.6;

    /** Beyond this many deviations, brightness adds little, so that a speck cannot outweigh a length of line. */
    private static final double KNEE = 3.5;

    private static final double BEYOND_KNEE = 0.6;

    /** The flank of a crossing line is a deep trough, but says no more than the plain ground. */
    private static final double FLOOR = -1;

    // The root of the evidence of the best filament in noise of this many pixels: its mean and spread.
    private static final double PIXELS = 384 * 384;
    private static final double CHANCE = 3.7;
    private static final double SPREAD = 0.4;
    private static final double GROWTH = 2;

    private LineEvidence() {}

    /** The evidence in one sample whose response is so many deviations. A missing one is not quite free. */
    static double of(double z) {
        if (z > KNEE) {
            return KNEE - CHANCE_LEVEL + BEYOND_KNEE * (Math.sqrt(Math.sqrt(1 + 4 * (z - KNEE))) - 1);
        }
        return Double.isNaN(z) ? -0.2 : (z < FLOOR ? FLOOR : z) - CHANCE_LEVEL;
    }

    /** By how many standard deviations a filament's evidence beats the best in noise of so many pixels. */
    static double significance(double evidence, double pixels) {
        double chance = Math.sqrt(CHANCE * CHANCE + GROWTH * Math.log(Math.max(1, pixels / PIXELS)));
        return (Math.sqrt(Math.max(0, evidence)) - chance) / SPREAD;
    }
}
