package org.throughline.engine.shape.filament;

/** The null model: what a filter response says for a line, and what a sum of that says against chance. */
final class LineEvidence {
    /** In deviations of the noise, a little more than the best winding path through noise gathers. */
    static final float CHANCE_LEVEL = 1.6f;

    /** From so many deviations on, a line shows at every point, and noise hardly bends it. */
    static final double CLEAR = 6;

    /** What a missing sample counts as: crossing it is not quite free. */
    static final float UNSEEN = CHANCE_LEVEL - 0.2f;

    /** Beyond this many deviations, brightness adds little, so that a speck cannot outweigh a length of line. */
    private static final float KNEE = 3.5f;

    private static final float BEYOND_KNEE = 0.6f;

    /** The flank of a crossing line is a deep trough, but says no more than the plain ground. */
    private static final float FLOOR = -1;

    // The root of the evidence of the best filament in noise of this many pixels: its mean and spread.
    private static final double PIXELS = 384 * 384;
    private static final double CHANCE = 3.7;
    private static final double SPREAD = 0.4;

    /** What that evidence gains when the pixels grow by a factor of e. */
    private static final double GROWTH = 3.3;

    private LineEvidence() {}

    /** The evidence in one sample whose response is so many deviations, or NaN. */
    static double of(double z) {
        return ofKnown(Double.isNaN(z) ? UNSEEN : (float) z);
    }

    /** Puts the evidence in place of deviations, none of which is NaN. */
    static void replace(float[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = ofKnown(values[i]);
        }
    }

    /** The value if it is positive and else zero, without a branch that noise would make unforeseeable. */
    static float positive(float value) {
        return (value + Math.abs(value)) / 2;
    }

    private static float ofKnown(float z) {
        float beyond = positive(z - KNEE);
        float damped = (float) Math.sqrt((float) Math.sqrt(1 + 4 * beyond)) - 1;
        return FLOOR - CHANCE_LEVEL + positive(z - FLOOR) - beyond + BEYOND_KNEE * damped;
    }

    /**
     * By how many standard deviations a filament's evidence beats the best in noise of so many pixels. Each filament
     * that is sure on its own lowers the bar, which bounds the share of false ones (Benjamini and Hochberg).
     */
    static double significance(double evidence, double pixels, long sure) {
        double trials = GROWTH * StrictMath.log(Math.max(1, pixels / PIXELS) / (1 + sure / 2.0));
        return (Math.sqrt(Math.max(0, evidence - trials)) - CHANCE) / SPREAD;
    }
}
