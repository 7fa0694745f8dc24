package org.throughline.engine.evidence;

import org.throughline.numeric.RowImage;

/**
 * The noise of some evidence, as sums along curves feel it. It is measured from differences between neighbouring blocks
 * of rows, in which whatever runs down the image cancels.
 */
public final class CorrelatedNoise {
    /** The deviation of white noise of standard deviation 1 after the usual saturation, or a little less. */
    public static final double SATURATED = 0.7;

    private static final int TILE = BlockDifferences.TILE;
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

    // The median of the tiles' means, the same for the opposite polarity, and the rows of all tiles.
    private final double median;
    private final double negatedMedian;
    private final double tileRows;

    private final double width;
    private double variance;
    private double persistence;
    private double error;

    /** Samples evenly spaced groups of rows. */
    public CorrelatedNoise(RowImage evidence) {
        BlockDifferences changes = new BlockDifferences(evidence);
        int tiles = changes.means.count();
        int rows = 1 << changes.levels;
        this.width = changes.width();
        this.median = changes.means.quantile(0.5);
        this.negatedMedian = -changes.means.quantile((tiles - 1) / 2 / Math.max(1.0, tiles - 1));
        this.tileRows = (double) rows * Math.max(1, tiles);
        // Overlapping groups share their rows.
        double independent = Math.min(1, 1.25 * evidence.height() / rows / changes.groups) / Math.max(1, ALIKE * width);
        estimate(changes, independent * Math.min(TILE, evidence.width()) * rows);
    }

    private CorrelatedNoise(CorrelatedNoise opposite) {
        this.width = opposite.width;
        this.median = opposite.negatedMedian;
        this.negatedMedian = opposite.median;
        this.tileRows = opposite.tileRows;
        this.variance = opposite.variance;
        this.persistence = opposite.persistence;
        this.error = opposite.error;
    }

    /** Takes the variance from the longest blocks that it still grows with, given a tile's independent pixels. */
    private void estimate(BlockDifferences changes, double pixels) {
        double before = robustMean(changes, 0);
        variance = before;
        error = Math.sqrt(0.5 / Math.max(1, pixels * changes.variances[0].count() / 2));
        double first = before;
        for (int level = 1; level < changes.levels; level++) {
            double now = robustMean(changes, level);
            double pairs = pixels * changes.variances[level].count() / (2 << level);
            double scatter = Math.sqrt(2 / Math.max(1, pairs));
            if (now > variance * (1 + Math.min(SURELY, CLEARLY * scatter)) || now > variance && variance > first) {
                // What blocks lack of a long sum's variance halves with each doubling, so the limit can be foreseen.
                variance = Math.max(now, 2 * now - before);
                error = 0.75 * scatter;
            }
            before = now;
        }
        persistence = first > 0 ? variance / first : 1;
    }

    /** The noise of the evidence for the opposite polarity. */
    public CorrelatedNoise negated() {
        return new CorrelatedNoise(this);
    }

    /** The same with at least this deviation, for images without noise. */
    public CorrelatedNoise atLeast(double deviation) {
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
        return Math.max(0, median - Math.sqrt(variance * Math.max(TILE, ALIKE * width) / TILE / tileRows));
    }

    private double robustMean(BlockDifferences changes, int level) {
        BlockDifferences.Tiles tiles = changes.variances[level];
        double mean = tiles.quantile(0.7);
        for (int round = 0; round < 4; round++) {
            mean = tiles.meanUpTo(MOST_SHARE * mean);
        }
        // Where curves fill most tiles, the calmest quarter still tells the noise: by Wilson and Hilferty's formula.
        double spread = 2.0 / 9 / (Math.max(1, TILE / (ALIKE * width)) * (1 << changes.levels - level - 1));
        return Math.min(mean, ABOVE_CALM * tiles.quantile(0.25) / Math.pow(1 - spread - 0.674 * Math.sqrt(spread), 3));
    }
}
