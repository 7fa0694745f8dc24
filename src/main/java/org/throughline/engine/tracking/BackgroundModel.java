package org.throughline.engine.tracking;

import java.util.Arrays;
import java.util.function.BinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.throughline.numeric.Rows;

/** Measures what lies behind the tracks of a kymograph: its ground and its noise. NaN pixels are missing. */
final class BackgroundModel {
    /** Rows that are averaged before anything is judged, so that a track stands out as in a link. */
    private static final int BLOCK = 4;

    /** Blocks in a tile, which has one profile of ground and of noise. */
    private static final int TILE = 4;

    /** The ground is smooth over this many spot widths, so that a standing track is no part of it. */
    private static final double GROUND_WIDTHS = 7;

    /** Noise, and ground without detail, are averaged over a longer way. */
    private static final double BROAD_WIDTHS = 16;

    // The same two scales along time, in tiles to either side.
    private static final int FINE_TILES = 2;
    private static final int BROAD_TILES = 5;

    /** Beyond this many deviations a value is taken for a track, and counts no more. */
    private static final double CLIP = 2.5;

    /** The share of Gaussian noise's variance that such clipping leaves. */
    private static final double CLIPPED_VARIANCE = 0.975;

    /** Each pass takes off at most the clipped part of the ground; these suffice for any that is smooth. */
    private static final int PASSES = 6;

    /** From this many times the limit, a value is surely a track and says nothing of what lies behind it. */
    private static final float SURELY_TRACK = 1.8f;

    /** Detail of the ground must have this many times the variance that noise gives it, as faint tracks add to that. */
    private static final double DETAIL_DOUBT = 1.5;

    /** The lopsidedness that sampling and a few faint tracks cause, as a share of the range between the deciles. */
    private static final double SKEW_DOUBT = 0.07;

    /** Noise is at most this many times its change from block to block, which allows for some blur along time. */
    private static final double MOST_PER_CHANGE = 1.2;

    /** The same for the variance of a long sum, at a first look. White noise has a half. */
    private static final double FIRST_PER_CHANGE = 2;

    /** Enough rows for a median. */
    private static final int SAMPLED_ROWS = 64;

    private static final int[] FOURTH_DIFFERENCE = {1, -4, 6, -4, 1};

    /** Noise counts as white while blur lets at most this many times as much of it pass. Tracks add some. */
    private static final double MOST_COLOUR = 1.8;

    private final Blur spot;
    private final Blur fine;
    private final Blur wide;
    private final double gain;

    BackgroundModel(double sigma, double gain) {
        this.spot = new Blur(sigma);
        this.fine = new Blur(GROUND_WIDTHS * Math.max(1, sigma));
        this.wide = new Blur(BROAD_WIDTHS * Math.max(1, sigma));
        this.gain = gain;
    }

    /**
     * By how much the variance grows with the value: the size of one photon, also in an inverted image. Found
     * from squares of four pixels, whose twist shows the noise and hardly the tracks.
     */
    static double gain(float[][] image) {
        if (image.length < 2 || image[0].length < 2) {
            return 0;
        }
        float[][] twists = new float[image.length / 2][image[0].length / 2];
        float[][] means = new float[twists.length][image[0].length / 2];
        for (int y = 0; y < twists.length; y++) {
            float[] upper = image[2 * y];
            float[] lower = image[2 * y + 1];
            for (int x = 0; x < twists[y].length; x++) {
                twists[y][x] = Math.abs(upper[2 * x] - upper[2 * x + 1] - lower[2 * x] + lower[2 * x + 1]) / 2;
                means[y][x] = (upper[2 * x] + upper[2 * x + 1] + lower[2 * x] + lower[2 * x + 1]) / 4;
            }
        }
        // Hot pixels are left out. Where photons are rarer than one square in a hundred, only the rarest can be.
        double usual = Ranks.of(Ranks.sample(twists), 0.99);
        double hot = usual > 0 ? 2 * usual : Ranks.of(Ranks.sample(twists), 0.999);
        double[] sums = new double[5];
        for (int y = 0; y < twists.length; y++) {
            for (int x = 0; x < twists[y].length; x++) {
                double twist = twists[y][x];
                double mean = means[y][x];
                if (twist <= hot) {
                    sums[0]++;
                    sums[1] += mean;
                    sums[2] += mean * mean;
                    sums[3] += twist * twist;
                    sums[4] += twist * twist * mean;
                }
            }
        }
        double spread = sums[0] * sums[2] - sums[1] * sums[1];
        return spread > 0 ? Math.abs(sums[0] * sums[4] - sums[1] * sums[3]) / spread : 0;
    }

    /** Takes the ground off an image that has not been levelled before. */
    void levelAnew(float[][] image) {
        for (float[] row : image) {
            int step = 1 + row.length / 64;
            DoubleStream some = IntStream.range(0, row.length / step).mapToDouble(i -> row[i * step]);
            Rows.offset(row, row, (float) -Ranks.of(some, 0.5));
        }
        for (int pass = 0; pass < PASSES; pass++) {
            // While much of the ground is left, all that is usual in the image must pass for ground.
            float[][] blocks = blocks(image);
            level(image, blocks, pass < PASSES / 2 ? limit(Ranks.deviation(blocks)) : limit(noise(blocks)));
        }
    }

    /** Takes what is left of an image's ground off it and off another: a smooth field, and each row's flicker. */
    void level(float[][] image, float[][] other) {
        float[][] blocks = blocks(image);
        level(image, blocks, limit(noise(blocks)), other);
    }

    private void level(float[][] image, float[][] blocks, float limit, float[][]... others) {
        float[][] field = ground(blocks, limit);
        float[] profile = new float[image[0].length];
        for (int y = 0; y < image.length; y++) {
            interpolate(field, y, profile);
            Rows.scale(profile, -1);
            Rows.add(image[y], profile);
            for (float[][] other : others) {
                Rows.add(other[y], profile);
            }
        }
        float pixelLimit = (float) (CLIP * Ranks.deviation(image) + 2 * gain);
        for (int y = 0; y < image.length; y++) {
            float[] row = image[y];
            double sum = 0;
            int count = 0;
            for (float value : row) {
                if (!Float.isNaN(value)) {
                    sum += clipped(value, pixelLimit);
                    count++;
                }
            }
            float offset = (float) (-sum / Math.max(1, count));
            Rows.offset(row, row, offset);
            for (float[][] other : others) {
                Rows.offset(other[y], other[y], offset);
            }
        }
    }

    /** By tile, a broad field with as much of the finer detail as stands above the noise, which faint tracks do not. */
    private float[][] ground(float[][] blocks, float limit) {

        double far = SURELY_TRACK * limit;
        // A deep dip keeps some pull, as it may be ground that was put too high beside a track.
        DoubleUnaryOperator pull = value -> Math.abs(value) <= limit
                ? value
                : Math.signum(value) * limit * Math.max(value < 0 ? 0.3 : 0, (far - Math.abs(value)) / (far - limit));
        float[][] broad = smoothed(blocks, pull, BROAD_TILES, wide::lineThrough);
        float[][] detail = smoothed(blocks, pull, FINE_TILES, fine::lineThrough);
        for (int tile = 0; tile < broad.length; tile++) {
            for (int x = 0; x < broad[tile].length; x++) {
                detail[tile][x] -= broad[tile][x];
            }
        }
        double chance = limit / CLIP * Math.sqrt(fine.noiseGain / spot.noiseGain / (TILE * (2 * FINE_TILES + 1)));
        double seen = Ranks.of(Ranks.sample(detail).map(Math::abs), 0.9) / 1.645;
        float share = seen > 0 ? (float) Math.max(0, 1 - DETAIL_DOUBT * chance * chance / (seen * seen)) : 0;
        for (int tile = 0; tile < broad.length; tile++) {
            Rows.scale(detail[tile], share);
            Rows.add(broad[tile], detail[tile]);
        }
        return broad;
    }

    /**
     * For each pixel of a levelled image, the variance of the white noise that would disturb a track as much as this
     * image's noise and clutter do.
     */
    float[][] variance(float[][] image) {
        float[][] blocks = blocks(image);
        float limit = limit(noise(blocks));
        BinaryOperator<float[]> mean = this::mean;
        // Where the image is rougher than on the whole, the limit rises. Only dips tell that, as tracks make none.
        float[][] rough = smoothed(
                blocks, value -> value > 0 ? 0 : 2 * Math.min(value * value, 4 * limit * limit), BROAD_TILES, mean);
        float[] local = new float[image[0].length];
        for (int block = 0; block < blocks.length; block++) {
            interpolate(rough, block * BLOCK, local);
            for (int x = 0; x < local.length; x++) {
                float most = (float) Math.max(limit, CLIP * Math.sqrt(local[x]) * 0.8);
                float value = blocks[block][x];
                blocks[block][x] = value > SURELY_TRACK * most ? Float.NaN : clipped(value, most);
            }
        }
        float[][] field = smoothed(blocks, value -> value * value, BROAD_TILES, mean);
        float[][] variance = new float[image.length][local.length];
        float scale = (float) (persistence(blocks, limit / 2) * BLOCK / spot.noiseGain / CLIPPED_VARIANCE);
        for (int y = 0; y < image.length; y++) {
            interpolate(field, y, variance[y]);
            Rows.scale(variance[y], scale);
        }
        return variance;
    }

    /**
     * The most variance that a first look may assume. Until tracks are subtracted, a crowd of them passes for clutter;
     * but clutter is hardly ever more than a few times what changes from block to block.
     */
    double firstVarianceLimit(float[][] image) {
        double change = change(blocks(image));
        double variance = change * change * BLOCK;
        if (isWhite(image)) {
            // Fast tracks add to that change, but hardly to the finest detail.
            variance = Math.min(variance, varianceBy(image, spot::of, FOURTH_DIFFERENCE));
        }
        return FIRST_PER_CHANGE * (variance / spot.noiseGain + gain * gain);
    }

    /** Whether the noise is independent from pixel to pixel, as a camera's is before any smoothing or resampling. */
    boolean isWhite(float[][] image) {
        double finest = varianceBy(image, spot::of, FOURTH_DIFFERENCE);
        return finest > varianceBy(image, spot::of, 1, -2, 1) / 2
                && finest / spot.noiseGain
                        < MOST_COLOUR * varianceBy(image, UnaryOperator.identity(), FOURTH_DIFFERENCE);
    }

    /** The variance of noise that is independent from row to row, from a difference down the filtered image. */
    private static double varianceBy(float[][] image, UnaryOperator<float[]> filter, int... taps) {
        int places = image.length - taps.length + 1;
        if (places < 1) {
            return 0;
        }
        float[][] differences = new float[Math.min(places, SAMPLED_ROWS)][];
        Arrays.setAll(differences, sample -> {
            int y = (int) ((long) sample * places / differences.length);
            float[] sum = new float[image[0].length];
            for (int tap = 0; tap < taps.length; tap++) {
                for (int x = 0; x < sum.length; x++) {
                    sum[x] += taps[tap] * image[y + tap][x];
                }
            }
            return filter.apply(sum);
        });
        return Math.pow(Ranks.deviation(differences), 2)
                / Arrays.stream(taps).map(tap -> tap * tap).sum();
    }

    /**
     * The gain that would make photon noise as lopsided as a levelled image is. Speckle and debris have more bright
     * outliers than their pixels' twists suggest.
     */
    double gainBySkew(float[][] image) {
        float[][] blocks = blocks(image);
        double low = Ranks.of(Ranks.sample(blocks), 0.1);
        double high = Ranks.of(Ranks.sample(blocks), 0.9);
        // By Cornish and Fisher, the deciles' middle lies 0.27 deviations above the median for each unit of skewness.
        double skewTimesDeviation = ((low + high) / 2 - Ranks.of(Ranks.sample(blocks), 0.5)) / 0.27;
        double doubt = SKEW_DOUBT * (high - low);
        return (skewTimesDeviation - doubt) * BLOCK / spot.noiseGain;
    }

    /**
     * How much more a long sum down the image varies than it would if the blocks were independent. Values are clipped
     * hard, so that a few static structures do not speak for the whole image.
     */
    private static double persistence(float[][] blocks, float limit) {
        double squares = 0;
        double products = 0;
        for (int block = 1; block < blocks.length; block++) {
            for (int x = 0; x < blocks[block].length; x++) {
                float value = clipped(blocks[block][x], limit);
                float product = value * clipped(blocks[block - 1][x], limit);
                if (!Float.isNaN(product)) {
                    squares += value * value;
                    products += product;
                }
            }
        }
        return 1 + 2 * (squares > 0 ? Math.max(0, products / squares) : 0);
    }

    private static float clipped(float value, float limit) {
        return value > limit ? limit : value < -limit ? -limit : value;
    }

    /** Tracks may fill most of an image. They change little from block to block, whereas noise does. */
    private static double noise(float[][] blocks) {
        return Math.min(Ranks.deviation(blocks), MOST_PER_CHANGE * change(blocks));
    }

    /** The standard deviation of the change from one block to the next. */
    private static double change(float[][] blocks) {
        float[][] changes = new float[blocks.length - 1][blocks[0].length];
        for (int block = 0; block < changes.length; block++) {
            for (int x = 0; x < changes[block].length; x++) {
                changes[block][x] = blocks[block + 1][x] - blocks[block][x];
            }
        }
        return changes.length == 0 ? Double.POSITIVE_INFINITY : Ranks.deviation(changes);
    }

    private float limit(double deviation) {
        return (float) (CLIP * deviation + 2 * gain * spot.noiseGain / BLOCK);
    }

    private float[] mean(float[] sums, float[] counts) {
        float[] mean = wide.of(sums);
        float[] weight = wide.of(counts);
        for (int x = 0; x < mean.length; x++) {
            mean[x] = weight[x] > 0 ? mean[x] / weight[x] : 0;
        }
        return mean;
    }

    /** The image as a standing spot sees it in each block; NaN where most of that is missing. */
    private float[][] blocks(float[][] image) {
        float[][] blocks = new float[(image.length + BLOCK - 1) / BLOCK][];
        for (int block = 0; block < blocks.length; block++) {
            float[] sums = new float[image[0].length];
            float[] counts = new float[sums.length];
            int until = Math.min(image.length, (block + 1) * BLOCK);
            for (int y = block * BLOCK; y < until; y++) {
                for (int x = 0; x < sums.length; x++) {
                    if (!Float.isNaN(image[y][x])) {
                        sums[x] += image[y][x];
                        counts[x]++;
                    }
                }
            }
            blocks[block] = spot.of(sums);
            float[] weights = spot.of(counts);
            for (int x = 0; x < sums.length; x++) {
                blocks[block][x] =
                        2 * counts[x] > Math.min(BLOCK, image.length) ? blocks[block][x] / weights[x] : Float.NaN;
            }
        }
        return blocks;
    }

    /** By tile, a function of the blocks, averaged over {@code reach} tiles to either side and then across. */
    private static float[][] smoothed(
            float[][] blocks, DoubleUnaryOperator function, int reach, BinaryOperator<float[]> across) {
        int width = blocks[0].length;
        float[][] sums = new float[(blocks.length + TILE - 1) / TILE][width];
        float[][] counts = new float[sums.length][width];
        for (int block = 0; block < blocks.length; block++) {
            for (int x = 0; x < width; x++) {
                if (!Float.isNaN(blocks[block][x])) {
                    sums[block / TILE][x] += (float) function.applyAsDouble(blocks[block][x]);
                    counts[block / TILE][x]++;
                }
            }
        }
        float[][] field = new float[sums.length][];
        Arrays.setAll(field, tile -> across.apply(around(sums, tile, reach), around(counts, tile, reach)));
        return field;
    }

    private static float[] around(float[][] tiles, int tile, int reach) {
        float[] sum = new float[tiles[0].length];
        for (int other = Math.max(0, tile - reach); other <= Math.min(tiles.length - 1, tile + reach); other++) {
            float weight = reach + 1f - Math.abs(other - tile);
            for (int x = 0; x < sum.length; x++) {
                sum[x] += weight * tiles[other][x];
            }
        }
        return sum;
    }

    private static void interpolate(float[][] tiles, int y, float[] row) {
        double place = Math.max(0, (y + 0.5) / (BLOCK * TILE) - 0.5);
        float[] upper = tiles[Math.min(tiles.length - 1, (int) place)];
        float[] lower = tiles[Math.min(tiles.length - 1, (int) place + 1)];
        float share = (float) (place % 1);
        for (int x = 0; x < row.length; x++) {
            row[x] = upper[x] + share * (lower[x] - upper[x]);
        }
    }
}
