package org.throughline.engine.evidence;

import java.util.Arrays;
import org.throughline.numeric.Quantiles;
import org.throughline.numeric.RowImage;

/** How much neighbouring blocks of 1, 2, 4 and more rows differ, in tiles of evenly spaced groups of rows. */
final class BlockDifferences {
    /** A tile's columns. */
    static final int TILE = 12;

    /** Blocks have up to 16 rows: what persists longer than that is structure, not noise. */
    private static final int GROUP = 32;

    private static final int SAMPLED_PIXELS = 50_000;

    /** The blocks of a level have two to its power of rows. */
    final int levels;

    final int groups;

    /** By level, the variance in each tile that has data. */
    final Tiles[] variances;

    final Tiles means;
    private double slopeSquares;
    private double changeSquares;

    BlockDifferences(RowImage evidence) {
        int rows = Math.min(GROUP, Integer.highestOneBit(Math.max(2, evidence.height() / 2)));
        int overlapping = Math.max(1, 2 * evidence.height() / rows - 1);
        this.groups = Math.min(overlapping, Math.max(3, 2 * SAMPLED_PIXELS / rows / evidence.width()));
        this.levels = Integer.numberOfTrailingZeros(rows);
        int tiles = groups * ((evidence.width() + TILE - 1) / TILE);
        this.variances = new Tiles[levels];
        Arrays.setAll(variances, level -> new Tiles(tiles));
        this.means = new Tiles(tiles);
        float[][] sums = new float[levels + 1][evidence.width()];
        float[][] squares = new float[levels][evidence.width()];
        for (int group = 0; group < groups; group++) {
            int top = (int) ((long) group * (evidence.height() - rows) / Math.max(1, groups - 1));
            measure(evidence, top, sums, squares);
        }
    }

    /** The changes' standard deviation over that of their slope across the rows, in pixels. */
    double width() {
        return slopeSquares > 0 ? Math.sqrt(changeSquares / slopeSquares) : 1;
    }

    /** The sums are a stack, whose upper two blocks are compared and joined whenever they are equally high. */
    private void measure(RowImage evidence, int top, float[][] sums, float[][] squares) {
        int rows = 1 << levels;
        int stacked = 0;
        for (int i = 1; i <= rows; i++) {
            evidence.read(top + i - 1, sums[stacked++]);
            for (int level = 0; level < Integer.numberOfTrailingZeros(i); level++) {
                stacked--;
                join(sums[stacked - 1], sums[stacked], squares[level]);
                if (level == Math.min(1, levels - 1)) {
                    addSlopes(sums[stacked]);
                }
            }
        }
        for (int level = 0; level < levels; level++) {
            variances[level].add(squares[level], 1f / rows);
            Arrays.fill(squares[level], 0);
        }
        means.add(sums[0], 1f / rows);
    }

    /** Leaves the sum in the upper block, and the change in the lower one. */
    private static void join(float[] upper, float[] lower, float[] squares) {
        for (int x = 0; x < upper.length; x++) {
            float change = upper[x] - lower[x];
            upper[x] += lower[x];
            lower[x] = change;
            squares[x] += change * change;
        }
    }

    /** Each stretch is weighed by its own size, so that the noise of a few strong ones does not prevail. */
    private void addSlopes(float[] change) {
        for (int from = 1; from < change.length; from += 4 * TILE) {
            int until = Math.min(change.length, from + 4 * TILE);
            float slopes = 0;
            float values = 0;
            for (int x = from; x < until; x++) {
                float slope = change[x] - change[x - 1];
                if (!Float.isNaN(slope)) {
                    slopes += slope * slope;
                    values += change[x] * change[x];
                }
            }
            double size = Math.sqrt(values);
            slopeSquares += values > 0 ? slopes / size : 0;
            changeSquares += size;
        }
    }

    /** A value for each tile in which at least half the columns have one. */
    static final class Tiles {
        private final float[] values;
        private int count;

        private Tiles(int most) {
            this.values = new float[most];
        }

        int count() {
            return count;
        }

        /** The value that a share of the tiles stay below; 0 if there are none. */
        double quantile(double share) {
            return count == 0 ? 0 : Quantiles.of(values, count, share);
        }

        /** The mean of the tiles, of which none counts for more than a limit. */
        double meanUpTo(double limit) {
            double sum = 0;
            for (int i = 0; i < count; i++) {
                sum += values[i] < limit ? values[i] : limit;
            }
            return sum / Math.max(1, count);
        }

        private void add(float[] columns, float factor) {
            for (int from = 0; from < columns.length; from += TILE) {
                float sum = from + TILE <= columns.length ? sumOfWhole(columns, from) : Float.NaN;
                if (Float.isFinite(sum)) {
                    values[count++] = factor * sum / TILE;
                } else {
                    addPart(columns, from, factor);
                }
            }
        }

        private static float sumOfWhole(float[] columns, int from) {
            float sum = 0;
            for (int x = 0; x < TILE; x++) {
                sum += columns[from + x];
            }
            return sum;
        }

        private void addPart(float[] columns, int from, float factor) {
            float sum = 0;
            int known = 0;
            for (int x = from; x < Math.min(columns.length, from + TILE); x++) {
                if (Float.isFinite(columns[x])) {
                    sum += columns[x];
                    known++;
                }
            }
            if (2 * known >= Math.min(TILE, columns.length)) {
                values[count++] = factor * sum / known;
            }
        }
    }
}
