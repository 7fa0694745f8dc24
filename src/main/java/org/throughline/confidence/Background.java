package org.throughline.confidence;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.throughline.compute.RowImage;
import org.throughline.compute.Rows;
import org.throughline.compute.Scratch;
import org.throughline.geometry.Polyline;
import org.throughline.search.SearchField;

/**
 * An image's evidence without its known curves: its strength, how long it persists from row to row, and surrogates
 * that share both but hold no curve.
 */
public final class Background {
    private static final int LONGEST_BLOCK = 32;
    private static final int SAMPLED_PIXELS = 150_000;
    private static final int LEAST_GROUPS = 4;

    /** A block holds the correlation once the variance of its sums is at most this share of a constant's. */
    private static final double DECORRELATED = 0.6;

    private final RowImage evidence;
    private final List<Polyline> curves;
    private final int halfWidth;
    private final Scratch<float[]> scratch;
    private final int block;
    private final double deviation;
    private final float gain;
    private double total;
    private long counted;

    /**
     * Measures the evidence further than {@code halfWidth} from some curves.
     *
     * @param least the smallest deviation to report, for images without noise
     */
    public Background(RowImage evidence, List<Polyline> curves, double halfWidth, double least) {
        this.evidence = evidence;
        this.curves = curves;
        this.halfWidth = (int) Math.min(Math.ceil(halfWidth), 0.3 * evidence.width() / Math.max(1, curves.size()));
        this.scratch = new Scratch<>(() -> new float[evidence.width()]);
        double[] variances = variancesPerRow();
        int level = 1;
        while (level + 1 < variances.length && variances[level - 1] > DECORRELATED * (1 << level - 1) * variances[0]) {
            level++;
        }
        this.block = 1 << level;
        // What a block's sum lacks of a long sum's variance halves with each doubling, so the limit can be foreseen.
        double inBlock = variances[level];
        double inLongSum = Math.max(inBlock, 2 * inBlock - variances[level - 1]);
        this.deviation = Math.max(least, Math.sqrt(inLongSum));
        this.gain = inBlock > 0 ? (float) Math.sqrt(inLongSum / inBlock) : 1;
    }

    /** The standard deviation of a long sum down a column, divided by the root of its rows. */
    public double deviation() {
        return deviation;
    }

    /** The mean of a pixel. */
    public double mean() {
        return total / Math.max(1, counted);
    }

    /** Blocks of rows, each rotated by a random amount, and amplified for the correlation that the cuts take away. */
    public RowImage surrogate(long seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        int phase = random.nextInt(block);
        double[] turns = new double[evidence.height() / block + 2];
        Arrays.setAll(turns, i -> random.nextDouble());
        return evidence.map((y, row, missing) -> {
            rotate(y, row, missing, turns[(y + phase) / block]);
            Rows.scale(row, gain);
            return missing;
        });
    }

    /** Fills the pixels that are not missing with those that are free of curves too, starting a part of the way in. */
    private void rotate(int y, float[] row, boolean missing, double turn) {
        float[] donors = scratch.take();
        System.arraycopy(row, 0, donors, 0, row.length);
        hideCurves(y, donors);
        int count = 0;
        for (float value : donors) {
            if (!Float.isNaN(value)) {
                donors[count++] = value;
            }
        }
        int next = (int) (turn * count);
        for (int x = 0; x < row.length && count > 0; ) {
            int length = missing ? 1 : Math.min(row.length - x, count - next);
            if (!missing || !Float.isNaN(row[x])) {
                System.arraycopy(donors, next, row, x, length);
                next = (next + length) % count;
            }
            x += length;
        }
        scratch.give(donors);
    }

    private void hideCurves(int y, float[] row) {
        for (Polyline curve : curves) {
            if (curve.covers(y)) {
                int middle = (int) Math.round(Math.max(0, Math.min(row.length - 1, curve.at(y))));
                Arrays.fill(
                        row, Math.max(0, middle - halfWidth), Math.min(row.length, middle + halfWidth + 1), Float.NaN);
            }
        }
    }

    /** For blocks of 1, 2, 4... rows, the variance across the image of their column sums, divided by their rows. */
    private double[] variancesPerRow() {
        int rows = Math.min(LONGEST_BLOCK, Integer.highestOneBit(Math.max(2, evidence.height() / LEAST_GROUPS)));
        int groups =
                Math.min(evidence.height() / rows, Math.max(LEAST_GROUPS, SAMPLED_PIXELS / rows / evidence.width()));
        int levels = Integer.numberOfTrailingZeros(rows) + 1;
        double[] squares = new double[levels];
        double[] counts = new double[levels];
        float[][] sums = new float[rows][evidence.width()];
        for (int group = 0; group < groups; group++) {
            int top = (int) ((long) group * evidence.height() / groups);
            for (int i = 0; i < rows; i++) {
                evidence.read(top + i, sums[i]);
                hideCurves(top + i, sums[i]);
            }
            for (int level = 0; level < levels; level++) {
                for (int i = 0; i < rows; i += 1 << level) {
                    if (level > 0) {
                        Rows.add(sums[i], sums[i + (1 << level - 1)]);
                    }
                    addDeviations(sums[i], level, squares, counts);
                }
            }
        }
        Arrays.setAll(squares, level -> squares[level] / Math.max(1, counts[level]) / (1 << level));
        return squares;
    }

    /** Deviations from the row's own mean, since what a whole row shares helps no curve against another. */
    private void addDeviations(float[] row, int level, double[] squares, double[] counts) {
        double sum = 0;
        double sumOfSquares = 0;
        int count = 0;
        for (float value : row) {
            if (!Float.isNaN(value)) {
                sum += value;
                sumOfSquares += (double) value * value;
                count++;
            }
        }
        if (level == 0) {
            total += sum;
            counted += count;
        }
        if (count > 1) {
            squares[level] += Math.max(0, sumOfSquares - sum * sum / count);
            counts[level] += count - 1;
        }
    }

    /** The background of some evidence in a field, beside these curves. */
    public static Background of(SearchField field, RowImage evidence, List<Polyline> curves) {
        return new Background(evidence, curves, clearance(field.sigma), field.evidence.leastDeviation());
    }

    /** How far beside a curve, smoothed with this sigma, the background is taken to begin. */
    public static double clearance(double sigma) {
        return 3 + 2 * sigma;
    }
}
