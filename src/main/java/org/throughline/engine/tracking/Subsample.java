package org.throughline.engine.tracking;

import org.throughline.numeric.Quantiles;

/** A few thousand pixels from all over an image, for its order statistics. Missing pixels are left out. */
final class Subsample {
    /** Enough for a median within 2% of the spread. */
    private static final int SIZE = 4000;

    /** The golden ratio's fraction in 32 bits. Its multiples fall into step with no pattern. */
    private static final long STRIDE = 0x9E3779B9L;

    private final float[] values;
    private int count;

    Subsample(float[][] image) {
        int width = image.length == 0 ? 0 : image[0].length;
        long size = (long) width * image.length;
        values = new float[(int) Math.min(size, SIZE)];
        for (int i = 0; i < values.length; i++) {
            int index = size <= SIZE ? i : (int) ((i * STRIDE & 0xFFFFFFFFL) * size >>> 32);
            values[count] = image[index / width][index % width];
            count += Float.isNaN(values[count]) ? 0 : 1;
        }
    }

    /** The value with this share of the others below it; 0 if there are none. */
    double quantile(double share) {
        return count == 0 ? 0 : Quantiles.of(values, count, share);
    }

    /** Drops the signs. */
    Subsample magnitudes() {
        for (int i = 0; i < count; i++) {
            values[i] = Math.abs(values[i]);
        }
        return this;
    }

    /** The standard deviation round zero that an image's median magnitude implies. */
    static double robustDeviation(float[][] image) {
        return Quantiles.MAD_TO_DEVIATION * new Subsample(image).magnitudes().quantile(0.5);
    }
}
