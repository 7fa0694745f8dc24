package org.throughline.engine.tracking;

import org.throughline.numeric.Rows;

/** Gaussian smoothing along a row. */
public final class Blur {
    private final float[] taps;
    private final int reach;

    /** The sum of the squared taps: the share of white noise's variance that passes. */
    public final double noiseGain;

    public Blur(double sigma) {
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
        this.noiseGain = squares / (sum * sum);
    }

    /** The smoothed row, with zeros beyond its ends. */
    public float[] of(float[] row) {
        return moment(row, 0);
    }

    /** At each place, the value of the straight line that fits best round it. Unlike a mean, it is true at the ends. */
    public float[] lineThrough(float[] weightedValues, float[] weights) {
        float[] sum = of(weights);
        float[] first = moment(weights, 1);
        float[] second = moment(weights, 2);
        float[] value = of(weightedValues);
        float[] tilt = moment(weightedValues, 1);
        for (int x = 0; x < value.length; x++) {
            // The small addition keeps the line level where one place has all the weight.
            double spread = 1.0001 * second[x] + 1e-3 * sum[x];
            double determinant = sum[x] * spread - (double) first[x] * first[x];
            value[x] = sum[x] > 0 ? (float) ((value[x] * spread - (double) tilt[x] * first[x]) / determinant) : 0;
        }
        return value;
    }

    /** The smoothed row with each tap multiplied by a power of its offset. */
    private float[] moment(float[] row, int power) {
        float[] result = row.clone();
        Rows.scale(result, power == 0 ? taps[0] : 0);
        float[] padded = new float[row.length + 2 * reach];
        System.arraycopy(row, 0, padded, reach, row.length);
        float[] left = new float[row.length];
        float[] right = new float[row.length];
        for (int i = 1; i <= Math.min(reach, row.length); i++) {
            System.arraycopy(padded, reach - i, left, 0, row.length);
            System.arraycopy(padded, reach + i, right, 0, row.length);
            float rightTap = taps[i] * (power == 0 ? 1 : power == 1 ? i : (float) i * i);
            float leftTap = power == 1 ? -rightTap : rightTap;
            for (int x = 0; x < result.length; x++) {
                result[x] += leftTap * left[x] + rightTap * right[x];
            }
        }
        return result;
    }
}
