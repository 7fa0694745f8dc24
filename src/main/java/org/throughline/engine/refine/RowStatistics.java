package org.throughline.engine.refine;

import java.util.Arrays;
import org.throughline.numeric.Quantiles;

/** Statistics of values along a curve. */
public final class RowStatistics {
    /** The median absolute value of a standard normal variable. */
    private static final double NORMAL_MEDIAN = 0.6745;

    private RowStatistics() {}

    /** The mean of the values within {@code reach} of each. The window is cut at the ends. */
    public static double[] movingMean(double[] values, int reach) {
        int count = values.length;
        // The sums up to either end of the window: their difference is exactly zero over zeros.
        double ahead = 0;
        double behind = 0;
        int until = 0;
        int from = 0;
        while (until < Math.min(count, reach)) {
            ahead += values[until++];
        }
        double[] means = new double[count];
        for (int i = 0; i < count; i++) {
            if (until < count) {
                ahead += values[until++];
            }
            if (i > reach) {
                behind += values[from++];
            }
            means[i] = (ahead - behind) / (until - from);
        }
        return means;
    }

    /** The values smoothed with a Gaussian. Beyond their ends they count as zero. */
    static double[] blurred(double[] values, double sigma) {
        double[] weights = gaussian(sigma);
        int radius = weights.length / 2;
        double[] blurred = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            for (int j = Math.max(0, i - radius); j <= Math.min(values.length - 1, i + radius); j++) {
                blurred[i] += weights[j - i + radius] * values[j];
            }
        }
        return blurred;
    }

    /** An odd number of weights that sum to one. */
    static double[] gaussian(double sigma) {
        int radius = (int) Math.ceil(3 * sigma);
        double[] weights = new double[2 * radius + 1];
        Arrays.setAll(weights, i -> i == radius ? 1 : StrictMath.exp(-0.5 * Math.pow((i - radius) / sigma, 2)));
        double total = sum(weights);
        Arrays.setAll(weights, i -> weights[i] / total);
        return weights;
    }

    /** At each index, the sum of the values before it. */
    static double[] cumulative(double[] values) {
        double[] sums = new double[values.length + 1];
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += values[i];
            sums[i + 1] = sum;
        }
        return sums;
    }

    public static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    public static double mean(double[] values) {
        return sum(values) / values.length;
    }

    public static double quantile(double[] values, double share) {
        float[] copy = new float[values.length];
        for (int i = 0; i < copy.length; i++) {
            copy[i] = (float) values[i];
        }
        return Quantiles.of(copy, copy.length, share);
    }

    /** The standard deviation of values round zero, whatever a few of them are. */
    static double robustSize(double[] values) {
        float[] sizes = new float[values.length];
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = (float) Math.abs(values[i]);
        }
        return Quantiles.of(sizes, sizes.length, 0.5) / NORMAL_MEDIAN;
    }

    static double clamp(double value, double low, double high) {
        double capped = value > high ? high : value;
        return capped < low ? low : capped;
    }
}
