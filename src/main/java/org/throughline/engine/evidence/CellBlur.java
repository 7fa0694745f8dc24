package org.throughline.engine.evidence;

import java.util.Arrays;

/** Gaussian means of a grid's cells. Zeros between its rows let one long loop serve many of them. */
final class CellBlur {
    /** The cells that are summed at a time, which fit the fastest cache. */
    private static final int CHUNK = 2048;

    private final float[] weights;
    private final int reach;
    private final int columns;
    private final int rows;

    /** For a sigma in cells. */
    CellBlur(double sigma, int columns, int rows) {
        this.reach = (int) (2.5 * sigma);
        this.weights = new float[reach + 1];
        this.columns = columns;
        this.rows = rows;
        for (int i = 0; i <= reach; i++) {
            weights[i] = (float) StrictMath.exp(-i * i / (2 * sigma * sigma));
        }
    }

    /** The means where every cell has data. */
    float[] ofAll(float[] values) {
        float[] means = sums(values);
        float[] across = inverseWeights(columns);
        float[] down = inverseWeights(rows);
        float[] row = new float[columns];
        for (int j = 0; j < rows; j++) {
            System.arraycopy(means, j * columns, row, 0, columns);
            normalise(row, across, down[j]);
            System.arraycopy(row, 0, means, j * columns, columns);
        }
        return means;
    }

    /** The means of the cells that are not NaN; 0 far from any. */
    float[] ofKnown(float[] values) {
        float[] known = new float[values.length];
        float[] present = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            if (!Float.isNaN(values[i])) {
                known[i] = values[i];
                present[i] = 1;
            }
        }
        float[] means = sums(known);
        float[] counts = sums(present);
        for (int i = 0; i < means.length; i++) {
            means[i] /= counts[i] + Float.MIN_NORMAL;
        }
        return means;
    }

    private static void normalise(float[] row, float[] across, float down) {
        for (int i = 0; i < row.length; i++) {
            row[i] *= across[i] * down;
        }
    }

    /** For each cell of a line, the inverse of the weights that fall inside it. */
    private float[] inverseWeights(int length) {
        float[] inverses = new float[length];
        for (int i = 0; i < length; i++) {
            float sum = 0;
            for (int k = Math.max(0, i - reach); k <= Math.min(length - 1, i + reach); k++) {
                sum += weights[Math.abs(k - i)];
            }
            inverses[i] = 1 / sum;
        }
        return inverses;
    }

    private float[] sums(float[] values) {
        int stride = columns + reach;
        int rowsAtOnce = Math.max(1, Math.min(rows, CHUNK / stride));
        float[] sums = new float[values.length];
        float[] down = new float[rowsAtOnce * columns];
        float[] spaced = new float[rowsAtOnce * stride + 2 * reach];
        float[] across = new float[rowsAtOnce * stride];
        float[][] shifted = new float[2][across.length];
        for (int top = 0; top < rows; top += rowsAtOnce) {
            int count = Math.min(rowsAtOnce, rows - top);
            convolve(values, top * columns, columns, down, shifted);
            for (int j = 0; j < count; j++) {
                System.arraycopy(down, j * columns, spaced, reach + j * stride, columns);
            }
            convolve(spaced, reach, 1, across, shifted);
            for (int j = 0; j < count; j++) {
                System.arraycopy(across, j * stride, sums, (top + j) * columns, columns);
            }
        }
        return sums;
    }

    /** Fills the target with weighed sums of values that lie a step apart, round those from {@code start} on. */
    private void convolve(float[] source, int start, int step, float[] target, float[][] shifted) {
        copy(source, start, target, target.length);
        for (int k = 1; k <= reach; k++) {
            copy(source, start - k * step, shifted[0], target.length);
            copy(source, start + k * step, shifted[1], target.length);
            addPairs(target, shifted[0], shifted[1], weights[k]);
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
