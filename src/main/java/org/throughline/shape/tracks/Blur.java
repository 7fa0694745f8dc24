package org.throughline.shape.tracks;

import org.throughline.compute.Rows;

/** Gaussian smoothing along a row. */
final class Blur {
    private final float[] taps;
    private final int reach;

    /** The sum of the squared taps: the share of white noise's variance that passes. */
    final double passed;

    Blur(double sigma) {
        this.reach = (int) Math.ceil(2.5 * sigma);
        this.taps = new float[reach + 1];
        double sum = 0;
        double squares = 0;
        for (int i = -reach; i <= reach; i++) {
            double tap = Math.exp(-0.5 * i * i / (sigma * sigma));
            taps[Math.abs(i)] = (float) tap;
            sum += tap;
            squares += tap * tap;
        }
        Rows.scale(taps, (float) (1 / sum));
        this.passed = squares / (sum * sum);
    }

    /** The smoothed row, with zeros beyond its ends. */
    float[] of(float[] row) {
        float[] result = row.clone();
        Rows.scale(result, taps[0]);
        float[] padded = new float[row.length + 2 * reach];
        System.arraycopy(row, 0, padded, reach, row.length);
        float[] left = new float[row.length];
        float[] right = new float[row.length];
        for (int i = 1; i <= reach; i++) {
            System.arraycopy(padded, reach - i, left, 0, row.length);
            System.arraycopy(padded, reach + i, right, 0, row.length);
            float tap = taps[i];
            for (int x = 0; x < result.length; x++) {
                result[x] += tap * (left[x] + right[x]);
            }
        }
        return result;
    }

    /** At each place, the value of the straight line that fits best round it. Unlike a mean, it is true at the ends. */
    float[] lineThrough(float[] weightedValues, float[] weights) {
        float[] result = new float[weights.length];
        for (int x = 0; x < result.length; x++) {
            double sum = 0;
            double first = 0;
            double second = 0;
            double value = 0;
            double moment = 0;
            for (int i = Math.max(-reach, -x); i <= Math.min(reach, result.length - 1 - x); i++) {
                double tap = taps[Math.abs(i)];
                double weight = tap * weights[x + i];
                sum += weight;
                first += weight * i;
                second += weight * i * i;
                value += tap * weightedValues[x + i];
                moment += tap * weightedValues[x + i] * i;
            }
            // The small ridge keeps the line level where one place has all the weight.
            second += 1e-3 * sum;
            result[x] = sum > 0 ? (float) ((value * second - moment * first) / (sum * second - first * first)) : 0;
        }
        return result;
    }
}
