package org.throughline.engine.tracking;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.ToDoubleFunction;
import org.throughline.numeric.Gaussian;
import org.throughline.numeric.Quantiles;
import org.throughline.numeric.Rows;

/**
 * The ground behind the tracks of a kymograph: an offset for each row and column, steps such as a cell's edge, and a
 * smooth field. A median filter, which removes tracks and keeps steps, gives a first estimate; robust regression
 * corrects it.
 */
final class BackgroundModel {
    /** The median's radius in spot widths. What is broader than this is ground. */
    private static final double MEDIAN_WIDTHS = 16;

    /** The same for a ground that is followed closely. */
    private static final double CLOSE_WIDTHS = 5;

    /** A step has its rise within this many spot widths to either side. */
    private static final double STEP_WIDTHS = 4;

    /** It is this many times as steep as the ground beside it, and as high as the noise of the median's input. */
    private static final float STEP_CONTRAST = 3;

    /** Each pass of the regression takes off at most the clipped part of what is left. */
    private static final int PASSES = 3;

    /** Detail of the ground must have this many times the variance that noise gives it, as faint tracks add to that. */
    private static final double DETAIL_MARGIN = 1.5;

    /** Enough pixels of a row for its quartiles. */
    private static final int ROW_SAMPLES = 48;

    private final Blocks blocks;
    private final double gain;
    private final int width;

    /** A spot width in pixels. */
    private final double unit;

    private final int medianRadius;
    private final int stepRadius;
    private final float[] offsets;

    /** By block. */
    private final float[][] field;

    /** By block, the variance that a step adds beside it; null where there is no step. */
    private final float[][] stepVariance;

    /** Estimates the ground of an image with spots of this sigma, and takes it off. NaN pixels are missing. */
    BackgroundModel(float[][] image, Blocks blocks, double sigma, double gain) {
        this.blocks = blocks;
        this.gain = gain;
        this.width = image[0].length;
        this.unit = Math.max(1, sigma);
        this.medianRadius = (int) Math.round(MEDIAN_WIDTHS * unit);
        this.stepRadius = (int) Math.round(STEP_WIDTHS * unit);
        this.offsets = new float[image.length];
        level(image, BackgroundModel::interquartileMean);
        float[][] means = Blocks.means(image);
        this.field = new float[means.length][];
        this.stepVariance = new float[means.length][];
        fitMedian(means);
        correct(means);
        subtract(field, image);
        double deviation = Subsample.robustDeviation(image);
        float limit = (float) (Blocks.CLIP * deviation + 2 * gain);
        level(image, row -> clampedMean(row, -limit, limit));
        float[] pattern = FixedPattern.of(Blocks.means(image), blocks.spot, deviation);
        Arrays.stream(field).forEach(profile -> Rows.add(profile, pattern));
        Arrays.stream(image).forEach(row -> Rows.addScaled(row, pattern, -1));
    }

    /** Also takes off the levelled image all that is a few times as broad as a spot, however soon it changes. */
    void followClosely(float[][] image) {
        float[][] local = Blocks.means(image);
        int radius = (int) Math.round(CLOSE_WIDTHS * unit);
        // A median alone would leave the top of every hill as a thin peak.
        Gaussian window = new Gaussian(CLOSE_WIDTHS * unit / 2);
        float[] weights = new float[width];
        Arrays.fill(weights, 1);
        for (int block = 0; block < local.length; block++) {
            float[] medians = MedianFilter.across(filled(local[block], new float[width]), radius, radius);
            local[block] = window.localLinear(medians, weights);
            Rows.add(field[block], local[block]);
        }
        subtract(local, image);
    }

    /** Fills a row with the ground. */
    void read(int y, float[] row) {
        Blocks.interpolate(field, Blocks.ROWS, y, row);
        Rows.offset(row, row, offsets[y]);
    }

    /** Adds to a row's variance what is uncertain beside steps. */
    void addStepVariance(int y, float[] variance) {
        if (stepVariance[y / Blocks.ROWS] != null) {
            Rows.add(variance, stepVariance[y / Blocks.ROWS]);
        }
    }

    /** Moves an offset of each row from the image into the ground. */
    private void level(float[][] image, ToDoubleFunction<float[]> offsetOf) {
        for (int y = 0; y < image.length; y++) {
            float offset = (float) offsetOf.applyAsDouble(image[y]);
            offsets[y] += offset;
            Rows.offset(image[y], image[y], -offset);
        }
    }

    private void subtract(float[][] byBlock, float[][] image) {
        float[] ground = new float[width];
        for (int y = 0; y < image.length; y++) {
            Blocks.interpolate(byBlock, Blocks.ROWS, y, ground);
            Rows.addScaled(image[y], ground, -1);
        }
    }

    /** Unlike a median, it does not jump between the two sides of a step. */
    private static float interquartileMean(float[] row) {
        int stride = 1 + row.length / ROW_SAMPLES;
        float[] some = new float[ROW_SAMPLES];
        int count = 0;
        for (int x = stride / 2; x < row.length; x += stride) {
            some[count] = row[x];
            count += Float.isNaN(row[x]) ? 0 : 1;
        }
        return count == 0 ? 0 : clampedMean(row, Quantiles.of(some, count, 0.25), Quantiles.of(some, count, 0.75));
    }

    private static float clampedMean(float[] row, float low, float high) {
        float sum = 0;
        int count = 0;
        for (float value : row) {
            if (!Float.isNaN(value)) {
                sum += Math.max(low, Math.min(high, value));
                count++;
            }
        }
        return sum / Math.max(1, count);
    }

    private void fitMedian(float[][] means) {
        float[][] complete = new float[means.length][];
        Arrays.setAll(complete, block -> filled(means[block], block == 0 ? new float[width] : complete[block - 1]));
        float[][] steady = MedianFilter.down(complete);
        float[][] medians = new float[(means.length + Blocks.TILE - 1) / Blocks.TILE][];
        float[][] deviations = new float[medians.length][];
        for (int tile = 0; tile < medians.length; tile++) {
            deviations[tile] = steady[Math.min(means.length - 1, tile * Blocks.TILE + Blocks.TILE / 2)].clone();
            medians[tile] = MedianFilter.across(deviations[tile], medianRadius, stepRadius);
            Rows.addScaled(deviations[tile], medians[tile], -1);
        }
        float leastStep = (float) (STEP_CONTRAST * Subsample.robustDeviation(deviations) + gain);
        float[][] smoothParts = new float[means.length][];
        for (int block = 0; block < means.length; block++) {
            // One block of a tile tells a smooth ground, but a step may move.
            float[] usual = medians[block / Blocks.TILE];
            boolean stepped = !findSteps(usual, leastStep).isEmpty();
            field[block] = new float[width];
            smoothParts[block] = stepped ? withoutSteps(block, steady[block], leastStep) : usual.clone();
            // A step that moves changes the rows' offsets, which the level must make up for at once.
            float level = interquartileMean(smoothParts[block]);
            Rows.offset(smoothParts[block], smoothParts[block], -level);
            Rows.offset(field[block], field[block], level);
            if (width > 4 * stepRadius) {
                // There the median's window is lopsided.
                Arrays.fill(smoothParts[block], 0, stepRadius, Float.NaN);
                Arrays.fill(smoothParts[block], width - stepRadius, width, Float.NaN);
            }
        }
        // Pooled over time, or the ground would take up a tenth of a faint track.
        float[][] smooth = blocks.fine.linear(blocks.sums(smoothParts, Blocks.TILE, value -> value));
        float[] row = new float[width];
        for (int block = 0; block < means.length; block++) {
            Blocks.interpolate(smooth, Blocks.TILE, block, row);
            Rows.add(field[block], row);
        }
    }

    /** The median of a block, whose steps go into the field. */
    private float[] withoutSteps(int block, float[] values, float leastStep) {
        float[] medians = MedianFilter.across(values, medianRadius, stepRadius);
        BitSet inStep = findSteps(medians, leastStep);
        unbias(medians, values, inStep, 1.5f * leastStep);
        field[block] = rise(medians, inStep);
        stepVariance[block] = inStep.isEmpty() ? null : varianceBeside(field[block]);
        Rows.addScaled(medians, field[block], -1);
        return medians;
    }

    /** A copy with straight lines across what is missing; the row above if that is all. */
    private static float[] filled(float[] row, float[] above) {
        float[] filled = row.clone();
        int known = -1;
        for (int x = 0; x <= row.length; x++) {
            if (x == row.length && known < 0) {
                return above;
            }
            if (x == row.length || !Float.isNaN(row[x])) {
                for (int gap = known + 1; gap < x; gap++) {
                    float right = x < row.length ? row[x] : row[known];
                    float left = known < 0 ? right : row[known];
                    filled[gap] = left + (right - left) * (gap - known) / (x - known);
                }
                known = x;
            }
        }
        return filled;
    }

    private BitSet findSteps(float[] profile, float least) {
        BitSet inStep = new BitSet();
        for (int x = stepRadius; x + stepRadius < width; x++) {
            float rise = profile[x + stepRadius] - profile[x - stepRadius];
            if (Math.abs(rise) > least) {
                float before = profile[x - stepRadius] - profile[Math.max(0, x - 3 * stepRadius)];
                float after = profile[Math.min(width - 1, x + 3 * stepRadius)] - profile[x + stepRadius];
                if (Math.abs(rise) > STEP_CONTRAST * Math.max(Math.abs(before), Math.abs(after))) {
                    inStep.set(x - stepRadius + 1, x + stepRadius + 1);
                }
            }
        }
        return inStep;
    }

    /** Beside a step a median is an extreme of the noise on its side. The mean of the values near it is not. */
    private void unbias(float[] medians, float[] values, BitSet inStep, float tolerance) {
        int done = 0;
        for (int step = inStep.nextSetBit(0); step >= 0; step = inStep.nextSetBit(step + 1)) {
            for (int x = Math.max(done, step - stepRadius); x < Math.min(width, step + stepRadius); x++) {
                float sum = 0;
                int count = 0;
                for (int other = Math.max(0, x - medianRadius);
                        other < Math.min(width, x + medianRadius + 1);
                        other++) {
                    float difference = values[other] - medians[x];
                    sum += Math.abs(difference) <= tolerance ? difference : 0;
                    count += Math.abs(difference) <= tolerance ? 1 : 0;
                }
                medians[x] += sum / Math.max(1, count);
                done = x + 1;
            }
        }
    }

    /** The part of a profile's rise that lies in steps, summed from the left. */
    private float[] rise(float[] profile, BitSet inStep) {
        float[] steps = new float[width];
        for (int x = 1; x < width; x++) {
            steps[x] = steps[x - 1] + (inStep.get(x) ? profile[x] - profile[x - 1] : 0);
        }
        return steps;
    }

    /** A step's place is known to about a pixel, and its bright side has more photon noise than the local mean. */
    private float[] varianceBeside(float[] steps) {
        float[] slopes = new float[width];

        for (int x = 1; x < width; x++) {
            slopes[x] = steps[x] - steps[x - 1];
        }

        float[] variance = blocks.spot.smooth(slopes);
        float[] mean = blocks.broad.mean(blocks.sums(new float[][] {steps}, 1, value -> value))[0];
        for (int x = 0; x < width; x++) {
            variance[x] = variance[x] * variance[x] + (float) gain * Math.max(0, steps[x] - mean[x]);
        }
        return variance;
    }

    /** A median lies too high among tracks, and cuts off the ground's own hills. */
    private void correct(float[][] means) {
        for (int block = 0; block < means.length; block++) {
            Rows.addScaled(means[block], field[block], -1);
        }
        float[][] left = blocks.filtered(means);
        float[] row = new float[width];
        for (int pass = 0; pass < PASSES; pass++) {
            // At first all that is usual in the image must pass for ground.
            double deviation = pass == 0 ? Subsample.robustDeviation(left) : Blocks.noise(left);
            float[][] correction = regression(left, blocks.limit(deviation, gain));
            for (int block = 0; block < left.length; block++) {
                Blocks.interpolate(correction, Blocks.TILE, block, row);
                Rows.add(field[block], row);
                Rows.addScaled(left[block], row, -1);
            }
        }
    }

    /** By tile, a broad field with as much of the finer detail as stands above the noise, which faint tracks do not. */
    private float[][] regression(float[][] values, float limit) {
        Blocks.Sums sums = blocks.sums(values, Blocks.TILE, value -> influence(value, limit));
        float[][] broad = blocks.broad.linear(sums);
        float[][] detail = blocks.fine.linear(sums);
        for (int tile = 0; tile < broad.length; tile++) {
            Rows.addScaled(detail[tile], broad[tile], -1);
        }
        double chance = limit / Blocks.CLIP * Math.sqrt(blocks.fine.noiseGain());
        double seen = new Subsample(detail).magnitudes().quantile(0.9) / 1.645;
        float share = seen > 0 ? (float) Math.max(0, 1 - DETAIL_MARGIN * chance * chance / (seen * seen)) : 0;
        for (int tile = 0; tile < broad.length; tile++) {
            Rows.addScaled(broad[tile], detail[tile], share);
        }
        return broad;
    }

    /** It redescends, but a deep dip keeps some pull, as it may be ground that was put too high beside a track. */
    private static double influence(double value, double limit) {
        if (Math.abs(value) <= limit) {
            return value;
        }
        double share = (Blocks.SURELY_TRACK * limit - Math.abs(value)) / (Blocks.SURELY_TRACK - 1);
        return value < 0 ? -Math.max(0.3 * limit, share) : Math.max(0, share);
    }
}
