package org.throughline.numeric;

import java.util.Arrays;

/** Gaussian smoothing of rows and planes. The kernel ends at three sigma and sums to one. */
public final class Gaussian {
    /** Where the kernel ends, in sigmas. */
    public static final double TRUNCATION = 3;
    /** The values of a plane that are summed at a time, which fit the fastest cache. */
    private static final int CHUNK = 2048;

    /** From the middle outwards. */
    private final float[] taps;

    private final int radius;
    /** The sum of the squared taps: the share of white noise's variance that passes. */
    public final double noiseGain;

    /** For a sigma in samples; 0 leaves everything as it is. */
    public Gaussian(double sigma) {
        double[] bell = sampled(sigma, TRUNCATION);
        double sum = Samples.sum(bell);
        double squares = 0;
        this.radius = bell.length / 2;
        this.taps = new float[radius + 1];
        for (int i = 0; i < bell.length; i++) {
            taps[Math.abs(i - radius)] = (float) (bell[i] / sum);
            squares += bell[i] * bell[i];
        }
        this.noiseGain = squares / (sum * sum);
    }

    /** The bell of height one at an offset from its middle. */
    public static double at(double offset, double sigma) {
        double ratio = offset / sigma;
        return offset == 0 ? 1 : StrictMath.exp(-0.5 * (ratio * ratio));
    }

    /** That bell at whole offsets, out to so many sigmas on either side. */
    public static double[] sampled(double sigma, double truncation) {
        int radius = (int) Math.ceil(truncation * sigma);
        double[] bell = new double[2 * radius + 1];
        Arrays.setAll(bell, i -> at(i - radius, sigma));
        return bell;
    }

    /** The smoothed row, with zeros beyond its ends. */
    public float[] smooth(float[] row) {
        return moment(row, 0);
    }

    /** The same to a float's precision. */
    public double[] smooth(double[] row) {
        float[] smoothed = smooth(Samples.toFloats(row));
        double[] result = new double[row.length];
        Arrays.setAll(result, i -> smoothed[i]);
        return result;
    }

    /**
     * Normalised convolution of a plane that is stored row by row: round each place, the weighted mean of the values
     * that are not NaN, or 0 far from any.
     */
    public float[] mean(float[] plane, int width) {
        if (!Rows.holdsNaN(plane)) {
            return meanOfAll(plane, width);
        }
        float[] known = new float[plane.length];
        float[] present = new float[plane.length];
        for (int i = 0; i < plane.length; i++) {
            if (!Float.isNaN(plane[i])) {
                known[i] = plane[i];
                present[i] = 1;
            }
        }
        float[] means = smooth(known, width);
        float[] weights = smooth(present, width);
        for (int i = 0; i < means.length; i++) {
            means[i] /= weights[i] + Float.MIN_NORMAL;
        }
        return means;
    }

    /** The smoothed plane, with zeros beyond its borders. */
    public float[] smooth(float[] plane, int width) {
        // Zeros between the rows let one long loop serve many of them.
        int height = plane.length / width;
        int stride = width + radius;
        int rowsAtOnce = Math.max(1, Math.min(height, CHUNK / stride));
        float[] sums = new float[plane.length];
        float[] down = new float[rowsAtOnce * width];
        float[] spaced = new float[rowsAtOnce * stride];
        float[] across = new float[spaced.length];
        float[][] shifted = new float[2][spaced.length];
        for (int top = 0; top < height; top += rowsAtOnce) {
            int count = Math.min(rowsAtOnce, height - top);
            convolve(plane, top * width, width, 0, down, shifted);
            for (int y = 0; y < count; y++) {
                System.arraycopy(down, y * width, spaced, y * stride, width);
            }
            convolve(spaced, 0, 1, 0, across, shifted);
            for (int y = 0; y < count; y++) {
                System.arraycopy(across, y * stride, sums, (top + y) * width, width);
            }
        }
        return sums;
    }

    /** Local linear regression: the value of the line that fits best round each place. It is true at the ends too. */
    public float[] localLinear(float[] weightedValues, float[] weights) {
        float[] sum = moment(weights, 0);
        float[] first = moment(weights, 1);
        float[] second = moment(weights, 2);
        float[] value = moment(weightedValues, 0);
        float[] tilt = moment(weightedValues, 1);
        for (int x = 0; x < value.length; x++) {
            // The small addition keeps the line level where one place has all the weight.
            double spread = 1.0001 * second[x] + 1e-3 * sum[x];
            double determinant = sum[x] * spread - (double) first[x] * first[x];
            value[x] = sum[x] > 0 ? (float) ((value[x] * spread - (double) tilt[x] * first[x]) / determinant) : 0;
        }
        return value;
    }

    private float[] meanOfAll(float[] plane, int width) {
        float[] means = smooth(plane, width);
        float[] across = inverseWeights(width);
        float[] down = inverseWeights(plane.length / width);
        float[] row = new float[width];
        for (int y = 0; y < down.length; y++) {
            System.arraycopy(means, y * width, row, 0, width);
            Rows.multiply(row, across);
            Rows.scale(row, down[y]);
            System.arraycopy(row, 0, means, y * width, width);
        }
        return means;
    }

    /** For each place of a line, the inverse of the weight that falls inside it. */
    private float[] inverseWeights(int length) {
        float[] weights = new float[length];
        Arrays.fill(weights, 1);
        weights = smooth(weights);
        for (int i = 0; i < length; i++) {
            weights[i] = 1 / weights[i];
        }
        return weights;
    }

    private float[] moment(float[] row, int power) {
        float[] result = new float[row.length];
        convolve(row, 0, 1, power, result, new float[2][row.length]);
        return result;
    }

    /** Sums values that lie a step apart, round those from {@code start} on, each tap times a power of its offset. */
    private void convolve(float[] source, int start, int step, int power, float[] target, float[][] shifted) {
        copy(source, start, target, target.length);
        Rows.scale(target, power == 0 ? taps[0] : 0);
        for (int i = 1; i <= Math.min(radius, source.length / step); i++) {
            copy(source, start - i * step, shifted[0], target.length);
            copy(source, start + i * step, shifted[1], target.length);
            float tap = taps[i] * (power == 0 ? 1 : power == 1 ? i : (float) i * i);
            addPair(target, shifted[0], power == 1 ? -tap : tap, shifted[1], tap);
        }
    }

    private static void addPair(float[] target, float[] a, float weightA, float[] b, float weightB) {
        for (int i = 0; i < target.length; i++) {
            target[i] += weightA * a[i] + weightB * b[i];
        }
    }

    /** What lies outside the source is zero. */
    private static void copy(float[] source, int start, float[] target, int length) {
        int from = Math.min(length, Math.max(0, -start));
        int until = Math.max(from, Math.min(length, source.length - start));
        Arrays.fill(target, 0, from, 0);
        Arrays.fill(target, until, length, 0);
        if (from < until) {
            System.arraycopy(source, start + from, target, from, until - from);
        }
    }
}
