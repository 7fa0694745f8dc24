package org.throughline.numeric;

import java.util.Arrays;

/** Gaussian smoothing of rows and planes. The kernel sums to one. */
public final class Gaussian {
    /** Where the kernel usually ends, in sigmas. */
    public static final double TRUNCATION = 3;
    /** The values of a plane that are summed at a time, which fit the fastest cache. */
    private static final int CHUNK = 2048;

    private final double[] bell;
    private final double sum;

    /** The samples to either side at which the kernel ends. */
    public final int radius;
    /** The sum of the squared taps: the share of white noise's variance that passes. */
    public final double noiseGain;

    /** For a sigma in samples; 0 leaves everything as it is. */
    public Gaussian(double sigma) {
        this(sigma, (int) Math.ceil(TRUNCATION * sigma));
    }

    /** With a kernel that ends so many samples from its middle. */
    public Gaussian(double sigma, int radius) {
        this.bell = bell(sigma, radius);
        this.sum = Samples.sum(bell);
        this.radius = radius;
        this.noiseGain = Arrays.stream(bell).map(tap -> tap * tap).sum() / (sum * sum);
    }

    /** The bell of height one at an offset from its middle. */
    public static double at(double offset, double sigma) {
        double ratio = offset / sigma;
        return offset == 0 ? 1 : StrictMath.exp(-0.5 * (ratio * ratio));
    }

    /** That bell at whole offsets, out to so many sigmas on either side. */
    public static double[] sampled(double sigma, double truncation) {
        return bell(sigma, (int) Math.ceil(truncation * sigma));
    }

    private static double[] bell(double sigma, int radius) {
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
        float[] means = sums(known, width);
        float[] weights = sums(present, width);
        for (int i = 0; i < means.length; i++) {
            means[i] /= weights[i] + Float.MIN_NORMAL;
        }
        return means;
    }

    /** The smoothed plane, with zeros beyond its borders. */
    public float[] smooth(float[] plane, int width) {
        float[] sums = sums(plane, width);
        Rows.scale(sums, (float) (1 / (sum * sum)));
        return sums;
    }

    /** The plane convolved with the bell. */
    private float[] sums(float[] plane, int width) {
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
            convolve(plane, top * width, width, down, shifted);
            for (int y = 0; y < count; y++) {
                System.arraycopy(down, y * width, spaced, y * stride, width);
            }
            convolve(spaced, 0, 1, across, shifted);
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
        float[] means = sums(plane, width);
        float[] across = inverseWeights(width);
        float[] down = inverseWeights(plane.length / width);
        float[] row = new float[width];
        for (int y = 0; y < down.length; y++) {
            System.arraycopy(means, y * width, row, 0, width);
            normalise(row, across, down[y]);
            System.arraycopy(row, 0, means, y * width, width);
        }
        return means;
    }

    private static void normalise(float[] row, float[] across, float down) {
        for (int i = 0; i < row.length; i++) {
            row[i] *= across[i] * down;
        }
    }

    /** For each place of a line, the inverse of the bell's weight that falls inside it. */
    private float[] inverseWeights(int length) {
        float[] inverses = new float[length];
        for (int i = 0; i < length; i++) {
            float inside = 0;
            for (int k = Math.max(0, i - radius); k <= Math.min(length - 1, i + radius); k++) {
                inside += (float) bell[radius + k - i];
            }
            inverses[i] = 1 / inside;
        }
        return inverses;
    }

    /** The smoothed row with each tap multiplied by a power of its offset. */
    private float[] moment(float[] row, int power) {
        int reach = Math.min(radius, row.length);
        float[] shifted = new float[row.length];
        float[] result = new float[row.length];
        for (int i = -reach; i <= reach; i++) {
            copy(row, i, shifted, row.length);
            Rows.addScaled(result, shifted, (float)
                    (bell[radius + i] / sum * (power == 0 ? 1 : power == 1 ? i : (double) i * i)));
        }
        return result;
    }

    /** Fills the target with weighted sums of values that lie a step apart, round those from {@code start} on. */
    private void convolve(float[] source, int start, int step, float[] target, float[][] shifted) {
        copy(source, start, target, target.length);
        for (int i = 1; i <= Math.min(radius, source.length / step); i++) {
            copy(source, start - i * step, shifted[0], target.length);
            copy(source, start + i * step, shifted[1], target.length);
            addPairs(target, shifted[0], shifted[1], (float) bell[radius + i]);
        }
    }

    private static void addPairs(float[] target, float[] a, float[] b, float weight) {
        for (int i = 0; i < target.length; i++) {
            target[i] += weight * (a[i] + b[i]);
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
