package org.throughline.numeric;

/** Sums and means of a sequence of values. */
public final class Samples {
    private Samples() {}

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

    /** At each index, the sum of the values before it. */
    public static double[] cumulative(double[] values) {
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

    static float[] toFloats(double[] values) {
        float[] floats = new float[values.length];
        for (int i = 0; i < floats.length; i++) {
            floats[i] = (float) values[i];
        }
        return floats;
    }

    public static double clamp(double value, double low, double high) {
        double capped = value > high ? high : value;
        return capped < low ? low : capped;
    }
}
