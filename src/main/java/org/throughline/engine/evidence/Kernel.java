package org.throughline.engine.evidence;

import java.util.Arrays;
import org.throughline.numeric.Gaussian;

/** A Gaussian or one of its derivatives, and how to continue a row beyond its ends so that nothing false appears. */
enum Kernel {
    /** Continued with the mean of its end: repeated or mirrored pixels would add noise that attracts faint curves. */
    SMOOTHING(Gaussian.TRUNCATION, 1) {
        @Override
        void extend(float[] padded, int end, int outwards, int radius, int length, float tilt) {
            int count = Math.min(length, 4 * radius);
            float mean = (float) mean(padded, end, outwards, count);
            for (int i = 1; i <= radius; i++) {
                padded[end + i * outwards] = mean + tilt * ((count - 1) / 2f + i);
            }
        }
    },

    /** Continued with its mirror image, which has no step. */
    SLOPE(4, -0.5, 0, 0.5) {
        @Override
        void extend(float[] padded, int end, int outwards, int radius, int length, float tilt) {
            for (int i = 1; i <= radius; i++) {
                padded[end + i * outwards] = padded[end - Math.min(i - 1, length - 1) * outwards] + tilt * (2 * i - 1);
            }
        }
    },
    /** Continued with the line that fits its end, since any kink in a sloping background would be a ridge. */
    CREST(4, -1, 2, -1) {
        @Override
        void extend(float[] padded, int end, int outwards, int radius, int length, float tilt) {
            int count = Math.min(length, Math.max(2, radius / 2));
            double middle = (count - 1) / 2.0;
            double mean = mean(padded, end, outwards, count);
            double slope = 0;
            for (int i = 0; i < count && count > 1; i++) {
                slope += (middle - i) * padded[end - i * outwards] * 12 / (count * (count * count - 1.0));
            }

            for (int i = 1; i <= radius; i++) {
                padded[end + i * outwards] = (float) (mean + slope * (middle + i));
            }
        }
    };

    private final double sigmas;
    private final double[] difference;

    Kernel(double sigmas, double... difference) {
        this.sigmas = sigmas;
        this.difference = difference;
    }

    /**
     * Writes {@code radius} values beyond the end of a run of {@code length} pixels.
     *
     * @param outwards 1 or -1
     * @param tilt how much the ground rises with each pixel outwards
     */
    abstract void extend(float[] padded, int end, int outwards, int radius, int length, float tilt);

    private static double mean(float[] padded, int end, int outwards, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += padded[end - i * outwards];
        }
        return sum / count;
    }

    /** The weights from left to right. Derivatives are scaled by sigma, so that they stay in the image's units. */
    float[] taps(double sigma) {
        double[] gaussian = Gaussian.sampled(sigma, sigmas);
        double scale = Math.pow(Math.max(1, sigma), ordinal())
                / Arrays.stream(gaussian).sum();
        double[] taps = new double[gaussian.length + difference.length - 1];
        for (int i = 0; i < gaussian.length; i++) {
            for (int j = 0; j < difference.length; j++) {
                taps[i + j] += scale * gaussian[i] * difference[j];
            }
        }
        float[] rounded = new float[taps.length];
        for (int i = 0; i < taps.length; i++) {
            rounded[i] = (float) taps[i];
        }
        return rounded;
    }
}
