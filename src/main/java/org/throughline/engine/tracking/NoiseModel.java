package org.throughline.engine.tracking;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.throughline.numeric.Rows;
import org.throughline.numeric.Samples;

/**
 * The noise of a levelled kymograph, as the variance of the white noise that would disturb a track as much as this
 * image's noise and clutter do. NaN pixels are missing.
 */
final class NoiseModel {
    /** The share of Gaussian noise's variance that clipping leaves. */
    private static final double CLIPPED_VARIANCE = 0.975;

    /** The lopsidedness that sampling and a few faint tracks cause, as a share of the range between the deciles. */
    private static final double SKEW_MARGIN = 0.07;

    /** A long sum varies at most this many times as much as the change from block to block. White noise has a half. */
    private static final double MOST_PER_CHANGE = 2;

    /** From this many times that, clutter begins to hide plain tracks. */
    private static final double ROUGH = 7;

    /** Enough rows for a median. */
    private static final int SAMPLED_ROWS = 32;

    /** Noise is taken as independent over this difference. */
    static final int[] FAR_DIFFERENCE = {1, 0, 0, 0, 0, 0, 0, 0, -1};

    private static final int[] FOURTH_DIFFERENCE = {1, -4, 6, -4, 1};

    /** Noise counts as white while blur lets at most this many times as much of it pass. Tracks add some. */
    private static final double MOST_COLOUR = 1.8;

    private final float[][] image;
    private final Blocks blocks;
    private final double gain;
    private final float[][] filtered;

    /** By tile. */
    private final float[][] variance;

    private double standingInflation;

    NoiseModel(float[][] image, Blocks blocks, double gain) {
        this.image = image;
        this.blocks = blocks;
        this.gain = gain;
        this.filtered = blocks.filtered(Blocks.means(image));
        this.variance = estimate();
    }

    /**
     * By how much the variance grows with the value: the size of one photon, also in an inverted image. Found from the
     * mixed second difference of squares of four pixels, which shows the noise and hardly the tracks.
     */
    static double photonGain(float[][] image) {
        if (image.length < 2 || image[0].length < 2) {
            return 0;
        }
        float[][] differences = new float[image.length / 2][image[0].length / 2];
        float[][] means = new float[differences.length][image[0].length / 2];
        for (int y = 0; y < differences.length; y++) {
            float[] upper = image[2 * y];
            float[] lower = image[2 * y + 1];
            for (int x = 0; x < differences[y].length; x++) {
                differences[y][x] = Math.abs(upper[2 * x] - upper[2 * x + 1] - lower[2 * x] + lower[2 * x + 1]) / 2;
                means[y][x] = (upper[2 * x] + upper[2 * x + 1] + lower[2 * x] + lower[2 * x + 1]) / 4;
            }
        }
        // Hot pixels are left out. Where photons are rarer than one square in a hundred, only the rarest can be.
        Subsample sample = new Subsample(differences);
        double usual = sample.quantile(0.99);
        double hot = usual > 0 ? 2 * usual : sample.quantile(0.999);
        double[] sums = new double[5];
        for (int y = 0; y < differences.length; y++) {
            for (int x = 0; x < differences[y].length; x++) {
                double difference = differences[y][x];
                double mean = means[y][x];
                if (difference <= hot) {
                    sums[0]++;
                    sums[1] += mean;
                    sums[2] += mean * mean;
                    sums[3] += difference * difference;
                    sums[4] += difference * difference * mean;
                }
            }
        }
        double spread = sums[0] * sums[2] - sums[1] * sums[1];
        return spread > 0 ? Math.abs(sums[0] * sums[4] - sums[1] * sums[3]) / spread : 0;
    }

    /** By tile, the variance that a moving track meets. */
    float[][] variance() {
        return variance;
    }

    /** How many times that a standing track meets. */
    double standingInflation() {
        return standingInflation;
    }

    /** How the variance that a spot meets grows with its width: not in white noise (0), or in proportion (1). */
    double coarseness() {
        double usual = varianceBy(image, blocks.spot::smooth, FAR_DIFFERENCE);
        double wider = varianceBy(image, row -> blocks.spot.smooth(blocks.spot.smooth(row)), FAR_DIFFERENCE);
        return usual > 0 ? Samples.clamp(1 + Math.log(wider / usual) / Math.log(Math.sqrt(2)), 0, 1) : 0;
    }

    private float[][] estimate() {
        float limit = blocks.limit(Blocks.noise(filtered), gain);
        // Where the image is rougher than on the whole, the limit rises. Only dips tell that, as tracks make none.
        float[][] rough = blocks.broad.mean(blocks.sums(filtered, Blocks.TILE, value -> {
            double dip = Math.max(-2 * limit, Math.min(0, value));
            return 2 * dip * dip;
        }));
        float[][] clipped = new float[filtered.length][filtered[0].length];
        float[] local = new float[filtered[0].length];
        for (int block = 0; block < filtered.length; block++) {
            Blocks.interpolate(rough, Blocks.TILE, block, local);
            for (int x = 0; x < local.length; x++) {
                float most = (float) Math.max(limit, Blocks.CLIP * Math.sqrt(local[x]) * 0.8);
                float value = filtered[block][x];
                clipped[block][x] = value > Blocks.SURELY_TRACK * most ? Float.NaN : clipped(value, most);
            }
        }
        float[][] field = blocks.broad.mean(blocks.sums(clipped, Blocks.TILE, value -> value * value));
        // Clipped hard, so that a few structures do not speak for the whole image.
        float[][] signs = new float[clipped.length][clipped[0].length];
        for (int block = 0; block < signs.length; block++) {
            for (int x = 0; x < local.length; x++) {
                signs[block][x] = clipped(clipped[block][x], limit / 2);
            }
        }
        // What lasts for three blocks stands, and counts for the second too.
        double lasting = correlation(signs, 3);
        double moving = 1 + 2 * correlation(signs, 1) + 2 * Math.max(0, correlation(signs, 2) - lasting);
        standingInflation = 1 + 4 * lasting / moving;
        float scale = (float) (moving * Blocks.ROWS / blocks.spot.noiseGain / CLIPPED_VARIANCE);
        for (float[] profile : field) {
            Rows.scale(profile, scale);
        }
        return field;
    }

    /**
     * The most variance that a first look may assume. Until tracks are subtracted, a crowd of them passes for clutter;
     * but clutter is hardly ever more than a few times what changes from block to block. An image that is
     * not lopsided holds no crowd.
     */
    double upperBound(boolean isWhite) {
        return gainBySkewness() <= 0 ? Double.POSITIVE_INFINITY : mostWithoutClutter(isWhite);
    }

    /** Whether clutter far outweighs the noise, which is taken to have at least this variance. */
    boolean isRough(boolean isWhite, double leastVariance) {
        return new Subsample(variance).quantile(0.5) > ROUGH * (mostWithoutClutter(isWhite) + leastVariance);
    }

    private double mostWithoutClutter(boolean isWhite) {
        double variance = Math.pow(Blocks.change(filtered), 2) * Blocks.ROWS;
        if (isWhite) {
            // Fast tracks add to that change, but hardly to the finest detail.
            variance = Math.min(variance, varianceBy(image, blocks.spot::smooth, FOURTH_DIFFERENCE));
        }
        return MOST_PER_CHANGE * (variance / blocks.spot.noiseGain + gain * gain);
    }

    /** Whether the noise is independent from pixel to pixel, as a camera's is before any smoothing or resampling. */
    boolean isWhite() {
        double finest = varianceBy(image, blocks.spot::smooth, FOURTH_DIFFERENCE);
        return finest > varianceBy(image, blocks.spot::smooth, 1, -2, 1) / 2
                && finest / blocks.spot.noiseGain < MOST_COLOUR * pixelVariance();
    }

    /** The variance of the finest detail, which is next to nothing in a drawing. */
    double pixelVariance() {
        return varianceBy(image, UnaryOperator.identity(), FOURTH_DIFFERENCE);
    }

    /** The variance of noise that is independent from row to row, from a difference down the filtered image. */
    static double varianceBy(float[][] image, UnaryOperator<float[]> filter, int... taps) {
        int places = image.length - taps.length + 1;
        float[][] differences = new float[Math.max(0, Math.min(places, SAMPLED_ROWS))][];
        Arrays.setAll(differences, sample -> {
            int y = (int) ((long) sample * places / differences.length);
            float[] sum = new float[image[0].length];
            for (int tap = 0; tap < taps.length; tap++) {
                Rows.addScaled(sum, image[y + tap], taps[tap]);
            }
            return filter.apply(sum);
        });
        return Math.pow(Subsample.robustDeviation(differences), 2)
                / Arrays.stream(taps).map(tap -> tap * tap).sum();
    }

    /**
     * The gain that would make photon noise as lopsided as this image is. Speckle and debris have more bright outliers
     * than the differences of their pixels suggest.
     */
    double gainBySkewness() {
        Subsample sample = new Subsample(filtered);
        double low = sample.quantile(0.1);
        double high = sample.quantile(0.9);
        // By Cornish and Fisher, the deciles' middle lies 0.27 deviations above the median for each unit of skewness.
        double skewTimesDeviation = ((low + high) / 2 - sample.quantile(0.5)) / 0.27;
        return (skewTimesDeviation - SKEW_MARGIN * (high - low)) * Blocks.ROWS / blocks.spot.noiseGain;
    }

    /** Between values that lie so many blocks apart. It tells how much more a long sum varies. */
    private static double correlation(float[][] values, int lag) {
        double squares = 0;
        double products = 0;
        for (int block = lag; block < values.length; block++) {
            // Neighbouring pixels say the same.
            for (int x = 0; x < values[block].length; x += 2) {
                float product = values[block][x] * values[block - lag][x];
                if (!Float.isNaN(product)) {
                    squares += values[block][x] * values[block][x];
                    products += product;
                }
            }
        }
        return squares > 0 ? Math.max(0, products / squares) : 0;
    }

    private static float clipped(float value, float limit) {
        return Math.max(-limit, Math.min(limit, value));
    }
}
