package org.throughline.engine.tracking;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.throughline.numeric.Quantiles;

/** Order statistics of samples and images. */
public final class Ranks {
    /** Enough for a median within 2% of the spread. */
    private static final int SAMPLES = 4000;

    /** A normal deviate's standard deviation over its median magnitude. */
    static final double MEDIAN_TO_DEVIATION = 1.4826;

    private Ranks() {}

    /** The value with this share of the others below it; 0 if there are none. */
    public static double of(DoubleStream values, double share) {
        double[] known = values.filter(value -> !Double.isNaN(value)).toArray();
        float[] floats = new float[known.length];
        for (int i = 0; i < floats.length; i++) {
            floats[i] = (float) known[i];
        }
        return floats.length == 0 ? 0 : Quantiles.of(floats, floats.length, share);
    }

    /** The weighted median of the values from one index until another. */
    static double median(double[] values, IntToDoubleFunction weights, int from, int until) {
        double[] own = new double[until - from];
        Arrays.setAll(own, i -> weights.applyAsDouble(from + i));
        double half = Arrays.stream(own).sum() / 2;
        double median = Double.POSITIVE_INFINITY;
        for (int i = from; i < until; i++) {
            double below = 0;
            for (int j = from; j < until && values[i] < median; j++) {
                below += values[j] <= values[i] ? own[j - from] : 0;
            }
            median = below > half ? Math.min(median, values[i]) : median;
        }
        return Double.isInfinite(median) ? 0 : median;
    }

    /** Pixels from all over an image. */
    public static DoubleStream sample(float[][] image) {
        int width = image[0].length;
        long size = (long) width * image.length;
        int count = (int) Math.min(size, SAMPLES);
        // Steps of the golden ratio fall into step with no pattern.
        return IntStream.range(0, count)
                .mapToLong(i -> count == size ? i : (long) (i * 0.6180339887498949 % 1 * size))
                .mapToDouble(index -> image[(int) (index / width)][(int) (index % width)]);
    }

    /** The standard deviation round zero that an image's median magnitude implies. */
    static double deviation(float[][] image) {
        return MEDIAN_TO_DEVIATION * of(sample(image).map(Math::abs), 0.5);
    }
}
