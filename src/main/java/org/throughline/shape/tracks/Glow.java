package org.throughline.shape.tracks;

/** What the rows on one side say of a particle's brightness: a mean that slowly forgets. */
final class Glow {
    static final Glow UNKNOWN = new Glow(0, 0, 0, 0);

    private final double rows;
    private final double sum;
    private final double squares;
    private final double precision;

    private Glow(double rows, double sum, double squares, double precision) {
        this.rows = rows;
        this.sum = sum;
        this.squares = squares;
        this.precision = precision;
    }

    Glow next(Spot spot) {
        double weight = spot.heightPrecision > 0 ? spot.lit() * spot.solitude() : 0;
        double kept = 1 - weight / 20;
        return new Glow(
                kept * rows + weight,
                kept * sum + weight * spot.seenHeight,
                kept * squares + weight * spot.seenHeight * spot.seenHeight,
                kept * precision + weight * spot.heightPrecision);
    }

    /** How much likelier the two are if they are one particle's than if they are two particles'. */
    double odds(Glow other, double unsteadiness) {
        if (sum <= 0 || other.sum <= 0) {
            return 1;
        }
        double ratio = Math.log(sum / rows * other.rows / other.sum);
        double variance = relativeVariance() + other.relativeVariance() + Math.pow(0.06 + 0.7 * unsteadiness, 2);
        double among = variance + Math.pow(0.5, 2);
        double jump = 0.02;
        return jump + Math.sqrt(among / variance) * Math.exp(-0.5 * ratio * ratio * (1 / variance - 1 / among));
    }

    private double relativeVariance() {
        double mean = sum / rows;
        double scatter = Math.max(0, squares / rows - mean * mean);
        return Math.max(1 / precision, 2 * scatter / rows) / (mean * mean);
    }
}
