package org.throughline.engine.tracking;

import java.util.Arrays;
import org.throughline.numeric.Rows;
import org.throughline.numeric.Samples;

/**
 * The blur along time that smoothing, averaging or enlarging has added to a kymograph. It shows in how the noise is
 * correlated from row to row, and it hides fast tracks, so a Wiener filter undoes as much of it as the data allow.
 */
final class TemporalBlur {
    private static final int[] FIRST_DIFFERENCE = {1, -1};

    private static final int[] EIGHTH_DIFFERENCE = {1, -8, 28, -56, 70, -56, 28, -8, 1};

    // The correlations between neighbouring rows that can be told.
    private static final double LEAST_CORRELATION = 0.3;
    private static final double MOST_CORRELATION = 0.95;

    /** Blurred noise has at least this many times less of the finest detail. Slow tracks leave that as it is. */
    private static final double LEAST_COLOUR = 1.4;

    /** The blur is not known well enough to restore what it left less than this share of the power of. */
    private static final double LEAST_FLOOR = 0.005;

    /** The filter is designed at this many frequencies, and ends at this many sigmas of the blur. */
    private static final int FREQUENCIES = 64;

    private static final double REACH = 6;

    /** The variance of a Gaussian that would blur as much, in rows squared; 0 for independent rows. */
    final double variance;

    /** The noise's power at the highest frequencies, as a share of that at the lowest. */
    private final double floor;

    private final float[][] image;

    TemporalBlur(float[][] image) {
        this.image = image;
        double near = NoiseModel.varianceBy(image, TemporalBlur::differenced, FIRST_DIFFERENCE);
        double far = NoiseModel.varianceBy(image, TemporalBlur::differenced, NoiseModel.FAR_DIFFERENCE);
        double finest = NoiseModel.varianceBy(image, TemporalBlur::differenced, EIGHTH_DIFFERENCE);
        double correlation = Math.min(MOST_CORRELATION, 1 - near / far);
        boolean blurred = correlation > LEAST_CORRELATION && near > LEAST_COLOUR * finest;
        this.variance = blurred ? -0.25 / Math.log(correlation) : 0;
        this.floor = Math.max(LEAST_FLOOR, finest / far / Math.sqrt(4 * Math.PI * variance));
    }

    /** Differences along a row leave out flicker and most of the tracks. */
    private static float[] differenced(float[] row) {
        float[] differences = new float[row.length];
        for (int x = 0; x < row.length; x++) {
            differences[x] = x == 0 ? Float.NaN : row[x] - row[x - 1];
        }
        return differences;
    }

    /** The sharpened rows. Pixels at the ceiling, or near missing ones, stay as they are. */
    float[][] deconvolved(float ceiling) {
        if (variance == 0) {
            return image;
        }
        double[] taps = taps();
        float[][] sharp = new float[image.length][image[0].length];
        for (int y = 0; y < image.length; y++) {
            for (int i = 1 - taps.length; i < taps.length; i++) {
                Rows.addScaled(
                        sharp[y], image[Math.max(0, Math.min(image.length - 1, y + i))], (float) taps[Math.abs(i)]);
            }
            for (int x = 0; x < sharp[y].length; x++) {
                if (Float.isNaN(sharp[y][x]) || image[y][x] == ceiling) {
                    sharp[y][x] = image[y][x];
                }
            }
        }
        return sharp;
    }

    /** From the middle outwards; they sum to one. */
    private double[] taps() {
        double[] taps = new double[1 + (int) Math.ceil(REACH * Math.sqrt(variance))];
        for (int k = 0; k < FREQUENCIES; k++) {
            double frequency = Math.PI * (k + 0.5) / FREQUENCIES;
            double passed = Math.exp(-0.5 * variance * frequency * frequency);
            for (int i = 0; i < taps.length; i++) {
                taps[i] += passed / (passed * passed + floor) * Math.cos(i * frequency);
            }
        }
        double sum = 2 * Samples.sum(taps) - taps[0];
        Arrays.setAll(taps, i -> taps[i] / sum);
        return taps;
    }
}
