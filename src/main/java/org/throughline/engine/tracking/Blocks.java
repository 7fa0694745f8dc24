package org.throughline.engine.tracking;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.throughline.numeric.Gaussian;
import org.throughline.numeric.Rows;

/**
 * An image reduced to means of a few rows, in which a track stands out as it does in a link, and the smooth fields that
 * are pooled from those. NaN is missing.
 */
final class Blocks {
    /** The rows in a block. */
    static final int ROWS = 4;

    /** The blocks in a tile, which has one profile of a smooth field. */
    static final int TILE = 4;

    /** Beyond this many deviations a value is taken for a track, and counts no more. */
    static final double CLIP = 2.5;

    /** From this many times that limit, a value is surely a track and says nothing of what lies behind it. */
    static final float SURELY_TRACK = 1.8f;

    /** Noise is at most this many times its change from block to block, which allows for some blur along time. */
    private static final double MOST_PER_CHANGE = 1.2;

    /** Smooth fields are computed on cells that are this many spot widths wide. */
    private static final double CELL_WIDTHS = 3;

    final Gaussian spot;

    /** Over these a standing track is no part of a field: 7 spot widths and 5 tiles, or 16 and 11. */
    final Window fine;

    final Window broad;

    private final int width;
    private final int cell;

    Blocks(int width, double sigma) {
        double unit = Math.max(1, sigma);
        this.width = width;
        this.spot = new Gaussian(sigma);
        this.cell = (int) Math.round(CELL_WIDTHS * unit);
        this.fine = new Window(7 * unit, 2);
        this.broad = new Window(16 * unit, 5);
    }

    /** The means of the known pixels in each block. The last is filled up with rows from above. */
    static float[][] means(float[][] image) {
        float[][] means = new float[(image.length + ROWS - 1) / ROWS][image[0].length];
        for (int block = 0; block < means.length; block++) {
            int until = Math.min(image.length, (block + 1) * ROWS);
            float[][] rows = Arrays.copyOfRange(image, Math.max(0, until - ROWS), until);
            float[] mean = means[block];
            for (float[] row : rows) {
                Rows.addScaled(mean, row, 1f / rows.length);
            }
            for (int x = 0; x < mean.length; x++) {
                if (Float.isNaN(mean[x])) {
                    mean[x] = meanOfMost(rows, x);
                }
            }
        }
        return means;
    }

    private static float meanOfMost(float[][] rows, int x) {
        float sum = 0;
        int count = 0;
        for (float[] row : rows) {
            if (!Float.isNaN(row[x])) {
                sum += row[x];
                count++;
            }
        }
        return 2 * count > rows.length ? sum / count : Float.NaN;
    }

    /** Block means as a standing spot sees them. */
    float[][] filtered(float[][] means) {
        float[][] filtered = new float[means.length][];
        float[] known = new float[width];
        float[] present = new float[width];
        for (int block = 0; block < means.length; block++) {
            for (int x = 0; x < width; x++) {
                boolean missing = Float.isNaN(means[block][x]);
                known[x] = missing ? 0 : means[block][x];
                present[x] = missing ? 0 : 1;
            }
            float[] row = spot.smooth(known);
            float[] weights = spot.smooth(present);
            for (int x = 0; x < width; x++) {
                row[x] = present[x] > 0 ? row[x] / weights[x] : Float.NaN;
            }
            filtered[block] = row;
        }
        return filtered;
    }

    /** The deviation of levelled blocks. Tracks may fill most of them, but change little from one to the next. */
    static double noise(float[][] blocks) {
        return Math.min(Subsample.robustDeviation(blocks), MOST_PER_CHANGE * change(blocks));
    }

    /** The standard deviation of the change from one block to the next. */
    static double change(float[][] blocks) {
        float[][] changes = new float[blocks.length - 1][];
        for (int block = 0; block < changes.length; block++) {
            changes[block] = blocks[block + 1].clone();
            Rows.addScaled(changes[block], blocks[block], -1);
        }
        return changes.length == 0 ? Double.POSITIVE_INFINITY : Subsample.robustDeviation(changes);
    }

    /** What filtered blocks of noise stay within. Single photons reach further than a deviation suggests. */
    float limit(double deviation, double gain) {
        return (float) (CLIP * deviation + 2 * gain * spot.noiseGain / ROWS);
    }

    /** A row of a field that has one profile for every {@code span} rows. */
    static void interpolate(float[][] profiles, int span, int y, float[] row) {
        double place = Math.max(0, (y + 0.5) / span - 0.5);
        float[] upper = profiles[Math.min(profiles.length - 1, (int) place)];
        float[] lower = profiles[Math.min(profiles.length - 1, (int) place + 1)];
        float share = (float) (place - (int) place);
        for (int x = 0; x < row.length; x++) {
            row[x] = upper[x] + share * (lower[x] - upper[x]);
        }
    }

    /** Sums a function of the known values in the cells of every {@code span} rows. */
    Sums sums(float[][] rows, int span, DoubleUnaryOperator function) {
        Sums sums = new Sums((rows.length + span - 1) / span, (width + cell - 1) / cell);
        for (int y = 0; y < rows.length; y++) {
            float[] row = rows[y];
            for (int c = 0; c * cell < width; c++) {
                float sum = 0;
                int count = 0;
                for (int x = c * cell; x < Math.min(width, (c + 1) * cell); x++) {
                    if (!Float.isNaN(row[x])) {
                        sum += (float) function.applyAsDouble(row[x]);
                        count++;
                    }
                }
                // A cell that is partly empty would put its values in the wrong place.
                float weight = count == cell || width < 2 * cell ? 1 : 0.01f;
                sums.values[y / span][c] += weight * sum;
                sums.counts[y / span][c] += weight * count;
            }
        }
        return sums;
    }

    /** Values by cell, and how many went into each. */
    static final class Sums {
        final float[][] values;
        final float[][] counts;

        Sums(int rows, int cells) {
            this.values = new float[rows][cells];
            this.counts = new float[rows][cells];
        }
    }

    /** A Gaussian across, and a triangle along time. */
    final class Window {
        /** In tiles to either side. */
        final int reach;

        private final Gaussian across;

        Window(double sigma, int reach) {
            this.across = new Gaussian(sigma / cell);
            this.reach = reach;
        }

        /** The share of the variance of filtered blocks of white noise that passes. */
        double noiseGain() {
            return across.noiseGain / cell / spot.noiseGain / (TILE * (2 * reach + 1));
        }

        /** By tile, the local mean. */
        float[][] mean(Sums tiles) {
            float[][] field = new float[tiles.values.length][];
            for (int tile = 0; tile < field.length; tile++) {
                float[] mean = across.smooth(pooled(tiles.values, tile));
                float[] weight = across.smooth(pooled(tiles.counts, tile));
                for (int c = 0; c < mean.length; c++) {
                    mean[c] = weight[c] > 0 ? mean[c] / weight[c] : 0;
                }
                field[tile] = enlarged(mean, false);
            }
            return field;
        }

        /** By tile, the local linear fit. */
        float[][] linear(Sums tiles) {
            float[][] field = new float[tiles.values.length][];
            Arrays.setAll(
                    field,
                    tile -> enlarged(across.localLinear(pooled(tiles.values, tile), pooled(tiles.counts, tile)), true));
            return field;
        }

        private float[] pooled(float[][] tiles, int tile) {
            float[] sum = new float[tiles[0].length];
            for (int other = Math.max(0, tile - reach); other <= Math.min(tiles.length - 1, tile + reach); other++) {
                Rows.addScaled(sum, tiles[other], reach + 1f - Math.abs(other - tile));
            }
            return sum;
        }

        private float[] enlarged(float[] cells, boolean extrapolate) {
            float[] row = new float[width];
            float step = 1f / cell;
            for (int x = 0; x < width; x++) {
                float place = (x + 0.5f) * step - 0.5f;
                int left = Math.max(0, Math.min(cells.length - 2, (int) place));
                float share = extrapolate || place > 0 && place < left + 1 ? place - left : place > 0 ? 1 : 0;
                row[x] = cells[left] + share * (cells[Math.min(cells.length - 1, left + 1)] - cells[left]);
            }
            return row;
        }
    }
}
