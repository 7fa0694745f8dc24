package org.throughline.engine.shape.front;

import java.util.Arrays;
import org.throughline.numeric.Quantiles;
import org.throughline.numeric.Samples;

/**
 * How much each pixel looks like the region before a front (1) or after it (-1). Votes are clipped round a level that
 * lies nearer to the calmer region, so that a bright stripe counts no more than a dim part of the object does.
 */
final class Votes {
    /** The regions are sampled from this many pixels off the front. */
    private static final int NEAR = 2;

    private static final double MOST_SHIFT = 0.5;

    /** Votes are clipped this far to either side of that level, or by the spread if that is more. */
    private static final double LEAST_RANGE = 0.85;

    /** No model fits better than this standard deviation of a vote. */
    private static final double LEAST_NOISE = 0.35;

    /** More than this means that there is no contrast at all. */
    private static final double MOST_NOISE = 30;

    /** Noise is measured between blocks of about this many depths of rows, since real errors last that long. */
    private static final double BLOCK_DEPTHS = 2.4;

    /** By row; NaN where missing. */
    final float[][] rows;

    /** The variance of a vote, as sums over many feel it. */
    final double variance;

    /** The same for sums over few rows, which slow errors such as a dim stripe do not reach. */
    private final double briefVariance;

    /**
     * Turns pixels whose regions have the levels 1 and -1 into votes, in place.
     *
     * @param shift the level moves by this multiple of the difference of the regions' standard deviations
     */
    Votes(float[][] levelled, double[] front, double depth, double shift) {
        rows = levelled;
        int breadth = (int) (2 * depth);
        double[] before = ribbon(front, -1, breadth);
        double[] after = ribbon(front, 1, breadth);
        int reach = (int) Math.min(rows.length / 50, BLOCK_DEPTHS * depth / 2);
        variance = variance(before, after, reach);
        briefVariance = Math.min(variance, variance(before, after, (reach + 2) / 4));
        double one = spread(before);
        double other = spread(after);
        double level = Samples.clamp(shift * (other - one), -MOST_SHIFT, MOST_SHIFT);
        double range = Math.max(LEAST_RANGE, (one + other) / 2);
        float low = (float) (level - range);
        float high = (float) (level + range);
        // Centred again after the clipping, so that skewed noise does not move the front.
        double upper = mean(before, low, high, 1);
        double lower = mean(after, low, high, -1);
        float centre = (float) (upper + lower) / 2;
        float scale = (float) (2 / Math.max(LEAST_RANGE, upper - lower));
        for (float[] row : rows) {
            for (int x = 0; x < row.length; x++) {
                row[x] = (Math.max(low, Math.min(high, row[x])) - centre) * scale;
            }
        }
    }

    /** The variance for a front of some speed in pixels a row: a fast one soon leaves a slow error behind. */
    double varianceAt(double speed) {
        return briefVariance + (variance - briefVariance) / (1 + 4 * speed * speed);
    }

    /** The pixels on one side of the front, row after row; NaN beyond the image. */
    private double[] ribbon(double[] front, int side, int breadth) {
        double[] values = new double[rows.length * breadth];
        for (int y = 0; y < rows.length; y++) {
            int x = (int) Math.round(front[y]) + side * NEAR;
            for (int i = 0; i < breadth; i++, x += side) {
                values[y * breadth + i] = x < 0 || x >= rows[y].length ? Double.NaN : rows[y][x];
            }
        }
        return values;
    }

    private double variance(double[] before, double[] after, int reach) {
        int breadth = before.length / rows.length;
        double[] steps = new double[rows.length];
        int seen = 1;
        for (int i = 0; i < before.length; i++) {
            steps[i / breadth] += (Double.isNaN(before[i]) ? 1 : before[i]) - (Double.isNaN(after[i]) ? -1 : after[i]);
            seen += (Double.isNaN(before[i]) ? 0 : 1) + (Double.isNaN(after[i]) ? 0 : 1);
        }
        double[] means = Samples.movingMean(steps, reach);
        int block = 2 * reach + 1;
        double[] changes = new double[means.length - block];
        // Blocks that are missing throughout do not differ, and say nothing.
        Arrays.setAll(changes, y -> means[y + block] == means[y] ? Double.NaN : means[y + block] - means[y]);
        double deviation = Quantiles.robustDeviation(changes);
        double variance = deviation * deviation * block * rows.length / (2.0 * seen);
        return variance > LEAST_NOISE * LEAST_NOISE
                ? Math.min(variance, MOST_NOISE * MOST_NOISE)
                : LEAST_NOISE * LEAST_NOISE;
    }

    /** A standard deviation from the mean absolute one. */
    private static double spread(double[] values) {
        double mean = mean(values, -Float.MAX_VALUE, Float.MAX_VALUE, 0);
        double[] deviations = new double[values.length];
        Arrays.setAll(deviations, i -> Math.abs(values[i] - mean));
        return Math.sqrt(Math.PI / 2) * mean(deviations, 0, Float.MAX_VALUE, 0);
    }

    private static double mean(double[] values, float low, float high, double ifNone) {
        double sum = 0;
        int count = 0;
        for (double value : values) {
            if (!Double.isNaN(value)) {
                sum += Samples.clamp(value, low, high);
                count++;
            }
        }
        return count == 0 ? ifNone : sum / count;
    }
}
