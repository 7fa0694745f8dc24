package org.throughline.evidence;

import org.throughline.compute.RowImage;
import org.throughline.compute.RowImages;
import org.throughline.compute.Workers;

/** A filter's response with its typical value taken off, so that zero speaks neither for nor against a curve. */
public final class Evidence {
    /** Noise-free images get this share of their spread as noise, which keeps ratios finite. */
    private static final double LEAST_NOISE = 0.01;

    private final RowImage linear;
    private final RowImage saturated;
    private final float centre;
    private final double spread;
    private final double noise;
    private final float damping;

    private Evidence(RowImage response, double saturation, Workers storeWith) {
        Sample sample = Sample.of(response);
        this.centre = sample.median();
        this.spread = sample.spread();
        this.noise = Math.max(sample.noise(), LEAST_NOISE * spread);
        this.damping = spread > 0 ? (float) (saturation / spread) : 0;
        RowImage centred = RowImages.plus(response, -centre);
        this.linear = storeWith == null ? centred : RowImages.stored(centred, storeWith);
        this.saturated = damping == 0 ? linear : linear.map(this::saturate);
    }

    /** Evidence that is computed whenever it is read: best if that happens once. */
    public static Evidence streamed(RowImage response, double saturation) {
        return new Evidence(response, saturation, null);
    }

    /** Evidence that is computed once, if it fits in memory. */
    public static Evidence stored(RowImage response, double saturation, Workers workers) {
        return new Evidence(response, saturation, workers);
    }

    /** The evidence in the image's units; NaN where it is missing. */
    public RowImage linear() {
        return linear;
    }

    /** What searches sum: a value of z spreads is divided by {@code 1 + saturation * |z|}. */
    public RowImage saturated() {
        return saturated;
    }

    /** What stands in for the noise of an image that has none. */
    public double leastDeviation() {
        return Math.max(LEAST_NOISE * spread, Float.MIN_NORMAL);
    }

    /** The standard deviation of the saturated evidence's bulk. */
    public double saturatedNoise() {
        return noise / (1 + damping * noise);
    }

    /** The linear value behind a saturated one. */
    public double unsaturated(double value) {
        return value / Math.max(1e-3, 1 - damping * Math.abs(value));
    }

    /** The typical response, which has been taken off. */
    public double centre() {
        return centre;
    }

    /** The standard deviation of the linear evidence, curves included. */
    public double spread() {
        return spread;
    }

    /** The standard deviation of the linear evidence's bulk. */
    public double noise() {
        return noise;
    }

    private boolean saturate(int y, float[] row, boolean missing) {
        float factor = damping;
        for (int x = 0; x < row.length; x++) {
            row[x] /= 1 + factor * Math.abs(row[x]);
        }
        return missing;
    }
}
