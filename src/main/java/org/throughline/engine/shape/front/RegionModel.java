package org.throughline.engine.shape.front;

import java.util.Arrays;
import org.throughline.numeric.Samples;

/**
 * The two regions beside a front: each column has a level for either, and each row an offset and a gain. So standing
 * stripes, a seed, flicker and bleaching are no evidence. Fitted by alternating weighted least squares.
 */
final class RegionModel {
    /** The weight of a pixel far from the front, which only counts where there are no others. */
    private static final double FAR_WEIGHT = 1e-3;

    /** The usual contrast counts in each column as much as this many pixels. */
    private static final double PRIOR_PIXELS = 4;

    /** Where there is no front, its step is taken to be this share of the changes' root mean square. */
    private static final double LEAST_STEP = 0.1;

    // The gain is smoothed over so many rows, and is no less than this.
    private static final double GAIN_ROWS = 16;
    private static final double LEAST_GAIN = 0.2;

    private final float[][] pixels;
    private final int width;
    private final int sign;
    private final double leastStep;

    /** By whole distance from the front. */
    private final double[] weights;

    // By row.
    private final double[] offsets;
    private final double[] gains;

    // By column: the middle between the levels, and half their difference, which has the front's sign.
    private final double[] middles;
    private final double[] halves;

    RegionModel(CoarseFront start) {
        pixels = start.channel.pixels;
        width = start.channel.width;
        sign = start.sign;
        leastStep = Math.max(LEAST_STEP * start.channel.spread, 1e-30);
        weights = new double[width + 1];
        Arrays.setAll(
                weights,
                d -> d < FrontChannel.BLUR
                        ? 0
                        : FAR_WEIGHT + Math.exp(-d / (2 * start.depth)) * d * d / (d * d + start.depth));
        offsets = new double[pixels.length];
        gains = new double[pixels.length];
        Arrays.fill(gains, 1);
        middles = new double[width];
        halves = new double[width];
    }

    /**
     * Fits the levels to the regions before and after these positions.
     *
     * @param uncrossedShare the share of the usual step that a column gets if the front does not cross it
     */
    void fit(double[] front, double uncrossedShare) {
        fitColumns(front, uncrossedShare);
        fitRows(front);
        fitColumns(front, uncrossedShare);
    }

    /** The pixels on a scale where the region before the front is 1, and that after it -1. */
    float[][] levelled() {
        float[][] levelled = new float[pixels.length][width];
        float[] scales = new float[width];
        for (int x = 0; x < width; x++) {
            scales[x] = (float) (1 / halves[x]);
        }
        for (int y = 0; y < pixels.length; y++) {
            double inverse = 1 / gains[y];
            for (int x = 0; x < width; x++) {
                levelled[y][x] = (float) ((pixels[y][x] - offsets[y]) * inverse - middles[x]) * scales[x];
            }
        }
        return levelled;
    }

    private void fitColumns(double[] front, double uncrossedShare) {
        double[][] masses = new double[2][width];
        double[][] sums = new double[2][width];
        for (int y = 0; y < pixels.length; y++) {
            int at = (int) Math.round(front[y]);
            for (int x = 0; x < width; x++) {
                if (!Float.isNaN(pixels[y][x])) {
                    int side = x < at ? 0 : 1;
                    double weight = weights[Math.abs(x - at)] * gains[y];
                    masses[side][x] += weight * gains[y];
                    sums[side][x] += weight * (pixels[y][x] - offsets[y]);
                }
            }
        }
        ColumnSteps columnSteps = new ColumnSteps(masses, sums, sign);
        // A front that stands crosses no column, and has only the step between its sides to go by.
        double across =
                sign * (Samples.sum(sums[0]) / Samples.sum(masses[0]) - Samples.sum(sums[1]) / Samples.sum(masses[1]));
        double usual = Math.abs(columnSteps.meanStep(Double.isNaN(across) ? 0 : across, PRIOR_PIXELS));
        usual = Math.max(usual, leastStep);
        int[] crossed = columnSteps.strongestRun(ColumnSteps.LEAST_SHARE * usual, PRIOR_PIXELS * usual);
        for (int x = 0; x < width; x++) {
            double mass = masses[0][x] + masses[1][x];
            double excess = (masses[0][x] - masses[1][x]) / mass;
            double count = columnSteps.counts[x];
            double step = (count * columnSteps.steps[x] + PRIOR_PIXELS * usual) / (count + PRIOR_PIXELS);
            if (x < crossed[0] || x > crossed[1]) {
                excess = x < crossed[0] ? 1 : -1;
                step = uncrossedShare * usual;
            }
            halves[x] = sign * Math.max(step, ColumnSteps.LEAST_SHARE * usual) / 2;
            middles[x] = (sums[0][x] + sums[1][x]) / mass - excess * halves[x];
        }
        fillGaps();
    }

    /** Columns that the front never leaves lie between their neighbours. */
    private void fillGaps() {
        for (int x = 0, known = -1; x < width; x++) {
            if (!Double.isNaN(middles[x])) {
                for (int gap = known + 1; gap < x && known >= 0; gap++) {
                    middles[gap] = middles[known] + (middles[x] - middles[known]) * (gap - known) / (x - known);
                }
                known = x;
            }
        }
    }

    private void fitRows(double[] front) {
        double[] meanLevels = new double[pixels.length];
        double[] products = new double[pixels.length];
        double[] squares = new double[pixels.length];
        for (int y = 0; y < pixels.length; y++) {
            int at = (int) Math.round(front[y]);
            double mass = Double.MIN_NORMAL;
            double levels = 0;
            double values = 0;
            for (int x = 0; x < width; x++) {
                double level = x < at ? middles[x] + halves[x] : middles[x] - halves[x];
                double product = level * pixels[y][x];
                if (!Double.isNaN(product)) {
                    double weight = weights[Math.abs(x - at)];
                    mass += weight;
                    levels += weight * level;
                    values += weight * pixels[y][x];
                    products[y] += weight * product;
                    squares[y] += weight * level * level;
                }
            }
            meanLevels[y] = levels / mass;
            offsets[y] = values / mass;
            products[y] -= levels * offsets[y];
            squares[y] = Math.max(0, squares[y] - levels * meanLevels[y]);
        }
        double[] smooth = FrontChannel.smoothGains(products, squares, GAIN_ROWS);
        for (int y = 0; y < pixels.length; y++) {
            gains[y] = Math.max(LEAST_GAIN, smooth[y]);
            offsets[y] -= gains[y] * meanLevels[y];
        }
    }
}
