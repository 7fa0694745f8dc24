package org.throughline.evidence;

import java.util.Arrays;
import org.throughline.compute.Quantiles;
import org.throughline.compute.RowImage;
import org.throughline.compute.Rows;

/**
 * The noise of some evidence, as sums along curves feel it. It is measured from differences between neighbouring blocks
 * of rows, in which whatever runs down the image cancels.
 */
public final class Grain {
    /** The deviation of white noise of standard deviation 1 after the usual saturation, or a little less. */
    public static final double SATURATED = 0.7;

    /** Blocks have up to 16 rows: what persists longer than that is structure, not noise. */
    private static final int GROUP = 32;

    private static final int SAMPLED_PIXELS = 50_000;
    private static final int TILE = 12;
    /** A tile counts for at most this multiple of the variance, so that crossing curves and debris hardly do. */
    private static final double MOST_SHARE = 4;
    /** By how many standard errors longer blocks must vary more, for the noise to count as correlated that far. */
    private static final double CLEARLY = 2.5;

    /** Over how many widths neighbouring columns are alike. */
    private static final double ALIKE = 2.5;

    /** Growth by this share is correlation however few the samples: smooth noise grows threefold. */
    private static final double SURELY = 0.7;
    /** What the estimate from the calmest tiles may fall short by, as real noise has longer tails than Gaussian. */
    private static final double ABOVE_CALM = 1.5;

    private final int levels;
    private final float[][] tiles;
    private final int[] tileCounts;
    private final double[] pairs;
    private double slopeSquares;
    private double changeSquares;
    private final float[] means;
    private int meanCount;

    private final double width;
    private double variance;
    private double persistence;
    private double error;

    /** Samples evenly spaced groups of rows. */
    public Grain(RowImage evidence) {
        int rows = Math.min(GROUP, Integer.highestOneBit(Math.max(2, evidence.height() / 2)));
        int overlapping = Math.max(1, 2 * evidence.height() / rows - 1);
        int groups = Math.min(overlapping, Math.max(3, 2 * SAMPLED_PIXELS / rows / evidence.width()));
        int across = (evidence.width() + TILE - 1) / TILE;
        this.levels = Integer.numberOfTrailingZeros(rows);
        this.tiles = new float[levels][groups * across];
        this.tileCounts = new int[levels];
        this.pairs = new double[levels];
        this.means = new float[groups * across];
        float[][] sums = new float[rows][evidence.width()];
        for (int group = 0; group < groups; group++) {
            int top = (int) ((long) group * (evidence.height() - rows) / Math.max(1, groups - 1));
            for (int i = 0; i < rows; i++) {
                evidence.read(top + i, sums[i]);
            }
            measure(sums);
        }
        this.width = slopeSquares > 0 ? Math.sqrt(changeSquares / slopeSquares) : 1;
        // Overlapping groups share their rows.
        double independent = Math.min(1, 1.25 * evidence.height() / rows / groups) / Math.max(1, ALIKE * width);
        double before = robustMean(0);
        variance = before;
        error = Math.sqrt(0.5 / Math.max(1, independent * pairs[0]));
        double first = before;
        for (int level = 1; level < levels; level++) {
            double now = robustMean(level);
            double scatter = Math.sqrt(2 / Math.max(1, independent * pairs[level]));
            if (now > variance * (1 + Math.min(SURELY, CLEARLY * scatter)) || now > variance && variance > first) {
                // What blocks lack of a long sum's variance halves with each doubling, so the limit can be foreseen.
                variance = Math.max(now, 2 * now - before);
                error = 0.75 * scatter;
            }
            before = now;
        }
        persistence = first > 0 ? variance / first : 1;
    }

    /** The same with at least this deviation, for images without noise. */
    public Grain atLeast(double deviation) {
        variance = Math.max(variance, deviation * deviation);
        return this;
    }

    /** The standard deviation of a long sum down a column, divided by the root of its rows. */
    public double deviation() {
        return Math.sqrt(variance);
    }

    /** The standard error of {@link #deviation()}, as a share of it. */
    public double error() {
        return error;
    }

    /** Over about how many rows the noise stays alike: 1 if each row has its own. */
    public double length() {
        // For Gaussian correlation over n rows, long sums vary n³ / pi times as much as neighbouring rows differ.
        return Math.max(1, Math.min(persistence, Math.cbrt(Math.PI * persistence)));
    }

    /** The standard deviation of a single value. */
    public double perRow() {
        return deviation() / Math.sqrt(length());
    }

    /** The noise's standard deviation over that of its slope across the rows, in pixels. */
    public double width() {
        return width;
    }

    /** The mean of the evidence where no curve is, as far as it is surely above 0. Troughs beside curves lower it. */
    public double mean() {
        double scatter =
                Math.sqrt(variance * Math.max(TILE, ALIKE * width) / TILE / (1 << levels) / Math.max(1, meanCount));
        return meanCount == 0 ? 0 : Math.max(0, Quantiles.of(means, meanCount, 0.5) - scatter);
    }

    private void measure(float[][] sums) {
        int columns = sums[0].length;
        float[] change = new float[columns];
        float[] squares = new float[columns];
        for (int level = 0; level < levels; level++) {
            int block = 1 << level;
            Arrays.fill(squares, 0);
            for (int i = 0; i < sums.length; i += 2 * block) {
                System.arraycopy(sums[i], 0, change, 0, columns);
                Rows.addScaled(change, sums[i + block], -1);
                Rows.add(sums[i], sums[i + block]);
                if (level == Math.min(1, levels - 1)) {
                    addSlopes(change);
                }
                Rows.multiply(change, change);
                Rows.add(squares, change);
            }
            Rows.scale(squares, 1f / sums.length);
            tileCounts[level] = addTiles(squares, tiles[level], tileCounts[level]);
            pairs[level] = (double) tileCounts[level] * Math.min(TILE, columns) * sums.length / (2 * block);
        }
        Rows.scale(sums[0], 1f / sums.length);
        meanCount = addTiles(sums[0], means, meanCount);
    }

    /** Each stretch is weighed by its own size, so that the grain of a few strong ones does not prevail. */
    private void addSlopes(float[] change) {
        for (int from = 1; from < change.length; from += 4 * TILE) {
            float slopes = 0;
            float values = 0;
            for (int x = from; x < Math.min(change.length, from + 4 * TILE); x++) {
                float slope = change[x] - change[x - 1];
                if (!Float.isNaN(slope)) {
                    slopes += slope * slope;
                    values += change[x] * change[x];
                }
            }
            slopeSquares += values > 0 ? slopes / Math.sqrt(values) : 0;
            changeSquares += Math.sqrt(values);
        }
    }

    private static int addTiles(float[] values, float[] tiles, int count) {
        int added = count;
        for (int from = 0; from < values.length; from += TILE) {
            float sum = 0;
            int known = 0;
            for (int x = from; x < Math.min(values.length, from + TILE); x++) {
                if (Float.isFinite(values[x])) {
                    sum += values[x];
                    known++;
                }
            }
            if (2 * known > Math.min(TILE, values.length) - 1) {
                tiles[added++] = sum / known;
            }
        }
        return added;
    }

    private double robustMean(int level) {
        int count = tileCounts[level];
        double mean = count == 0 ? 0 : Quantiles.of(tiles[level], count, 0.7);
        for (int round = 0; round < 4 && count > 0; round++) {
            double sum = 0;
            for (int i = 0; i < count; i++) {
                sum += Math.min(tiles[level][i], MOST_SHARE * mean);
            }
            mean = sum / count;
        }
        // Where curves fill most tiles, the calmest quarter still tells the noise: by Wilson and Hilferty's formula.
        double spread = 2.0 / 9 / (Math.max(1, TILE / (ALIKE * width)) * (1 << levels - level - 1));
        double quartile = count == 0 ? 0 : Quantiles.of(tiles[level], count, 0.25);
        return Math.min(mean, ABOVE_CALM * quartile / Math.pow(1 - spread - 0.674 * Math.sqrt(spread), 3));
    }
}
