package org.throughline.numeric;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Order statistics in linear time. A quantile is always one of the values: of an even count, the upper median. */
public final class Quantiles {
    /** A normal deviate's standard deviation over its median magnitude. */
    public static final double MAD_TO_DEVIATION = 1 / 0.6745;

    private Quantiles() {}

    /** The value that a share of the first {@code count} stay below; NaN if there are none. Reorders them. */
    public static float of(float[] values, int count, double share) {
        int rank = (int) Math.round(share * (count - 1));
        int from = 0;
        int until = count;
        while (until - from > 1) {
            float pivot = middle(values[from], values[from + until >>> 1], values[until - 1]);
            int below = moveToFront(values, from, until, pivot);
            if (rank < below) {
                until = below;
            } else if (below > from) {
                from = below;
            } else {
                int equal = moveToFront(values, from, until, Math.nextUp(pivot));
                if (rank < equal || equal == from) {
                    return pivot;
                }
                from = equal;
            }
        }
        return count == 0 ? Float.NaN : values[rank];
    }

    /** The same of those values that are not NaN, which stay in their order. */
    public static double of(double[] values, double share) {
        float[] rounded = new float[values.length];
        int count = 0;
        for (double value : values) {
            rounded[count] = (float) value;
            count += Double.isNaN(value) ? 0 : 1;
        }
        float near = of(rounded, count, share);
        // The rank falls among the values that round to this float.
        int rank = (int) Math.round(share * (count - 1));
        DoubleStream.Builder alike = DoubleStream.builder();
        for (double value : values) {
            rank -= (float) value < near ? 1 : 0;
            if ((float) value == near) {
                alike.add(value);
            }
        }
        double[] candidates = alike.build().toArray();
        Arrays.sort(candidates);
        return count == 0 ? Double.NaN : candidates[rank];
    }

    /** The same to a float's precision, in half the time, of values without NaN. */
    public static float roughly(double[] values, double share) {
        return of(Samples.toFloats(values), values.length, share);
    }

    /** The median of those values that are not NaN; NaN if there are none. */
    public static double median(DoubleStream values) {
        return of(values.toArray(), 0.5);
    }

    /** The standard deviation round zero that the median magnitude implies, whatever a few of the values are. */
    public static double robustDeviation(double[] values) {
        float[] magnitudes = new float[values.length];
        int count = 0;
        for (double value : values) {
            magnitudes[count] = (float) Math.abs(value);
            count += Double.isNaN(value) ? 0 : 1;
        }
        return MAD_TO_DEVIATION * of(magnitudes, count, 0.5);
    }

    /** The median of three. */
    public static float middle(float a, float b, float c) {
        return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    }

    /** Returns where the values below a bound end. It swaps every value, since no processor can foresee which. */
    private static int moveToFront(float[] values, int from, int until, float bound) {
        int end = from;
        for (int i = from; i < until; i++) {
            float value = values[i];
            values[i] = values[end];
            values[end] = value;
            end += value < bound ? 1 : 0;
        }
        return end;
    }
}
