package org.throughline.engine.shape.front;

/**
 * Compares the regions on both sides of each pixel: the sum before it less the sum after it, with weights that decay
 * exponentially (Shen and Castan's filter). Two running sums make it equally fast at any depth.
 */
final class StepFilter {
    private final float decay;

    /** The weights fall to 1/e at this many pixels. */
    StepFilter(double depth) {
        this.decay = (float) Math.exp(-1 / depth);
    }

    /** The response's variance in white noise of variance 1. */
    double noiseGain() {
        return 2 / (1 - decay * decay);
    }

    /** Filters a row that goes on with {@code before} at its start and {@code after} at its end. NaN counts as 0. */
    float[] apply(float[] row, float before, float after) {
        float[] response = new float[row.length];
        float left = Float.isNaN(row[0]) ? 0 : before / (1 - decay);
        float right = Float.isNaN(row[row.length - 1]) ? 0 : after / (1 - decay);
        for (int x = 0, mirrored = row.length - 1; x < row.length; x++, mirrored--) {
            response[x] += left;
            response[mirrored] -= right;
            left = (Float.isNaN(row[x]) ? 0 : row[x]) + decay * left;
            right = (Float.isNaN(row[mirrored]) ? 0 : row[mirrored]) + decay * right;
        }
        return response;
    }
}
