package org.throughline.engine.tracking;

/** What the rows on one side say of a particle's brightness: a mean that slowly forgets. */
final class BrightnessFilter {
    static final BrightnessFilter UNKNOWN = new BrightnessFilter(0, 0, 0, 0);

    /** The rows after which a brightness has faded from the mean. */
    private static final double MEMORY = 20;

    /** Even a steady particle changes by this share, through bleaching and the smear of its speed. */
    private static final double LEAST_CHANGE = 0.06;

    /** The standard deviation of the log of brightness among an image's particles, and among those of one kind. */
    private static final double AMONG_PARTICLES = 0.5;

    private static final double AMONG_ALIKE = 0.3;

    /** The chance that a particle's brightness jumps, as when it bleaches by a step. */
    private static final double JUMP = 0.02;

    // The log of the ratio that such a jump may have, and the standard deviation with which it exceeds that.
    private static final double USUAL_JUMP = 1;
    private static final double JUMP_SPREAD = 0.3;

    /** So many neighbouring rows count as one in the scatter, since they err alike. */
    private static final double ALIKE_ROWS = 2;

    private final double rows;
    private final double sum;
    private final double squares;
    private final double precision;

    private BrightnessFilter(double rows, double sum, double squares, double precision) {
        this.rows = rows;
        this.sum = sum;
        this.squares = squares;
        this.precision = precision;
    }

    BrightnessFilter next(Spot spot) {
        double weight = spot.heightPrecision > 0 ? spot.onProbability() * spot.isolation() : 0;
        double kept = 1 - weight / MEMORY;
        return new BrightnessFilter(
                kept * rows + weight,
                kept * sum + weight * spot.measuredHeight,
                kept * squares + weight * spot.measuredHeight * spot.measuredHeight,
                kept * precision + weight * spot.heightPrecision);
    }

    /** How much likelier the two are if they are one particle's than if they are two particles'. */
    double odds(BrightnessFilter other, TrackPriors priors) {
        if (sum <= 0 || other.sum <= 0) {
            return 1;
        }
        double ratio = Math.log(sum / rows * other.rows / other.sum);
        double measured = relativeVariance() + other.relativeVariance();
        double variance = measured + Math.pow(LEAST_CHANGE + priors.fluctuation / Math.sqrt(2), 2);
        double among = variance + Math.pow(AMONG_PARTICLES, 2);
        // Among particles of one kind, a difference still speaks against a link, but agreement says little for it.
        double agreement = Math.sqrt((priors.isUniform ? variance + AMONG_ALIKE * AMONG_ALIKE : among) / variance);
        double beyond = Math.max(0, Math.abs(ratio) - USUAL_JUMP);
        return (JUMP + agreement * Math.exp(-0.5 * ratio * ratio * (1 / variance - 1 / among)))
                * Math.exp(-0.5 * beyond * beyond / (JUMP_SPREAD * JUMP_SPREAD + measured));
    }

    private double relativeVariance() {
        double mean = sum / rows;
        double scatter = Math.max(0, squares / rows - mean * mean);
        return Math.max(1 / precision, ALIKE_ROWS * scatter / rows) / (mean * mean);
    }
}
