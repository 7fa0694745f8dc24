package org.throughline.engine.evidence;

import java.util.function.DoubleUnaryOperator;
import org.throughline.numeric.Gaussian;
import org.throughline.numeric.Quantiles;
import org.throughline.numeric.Rows;

/** A quantity that varies slowly over an image: a value for each cell of an even grid, and linear in between. */
final class CellGrid {
    private static final int SAMPLED = 1024;
    // The blur's end in sigmas, and medians without a float's last bit, keep the released tables to the last digit.
    private static final double TRUNCATION = 2.5;
    private static final int MEDIAN_BITS = ~1;

    /** Row after row, so that one loop serves a whole map however narrow it is; NaN where a cell has no data. */
    final float[] values;

    final int columns;
    final int rows;
    private final double cellWidth;
    private final double cellHeight;

    CellGrid(int columns, int rows, double cellWidth, double cellHeight) {
        this(new float[columns * rows], columns, cellWidth, cellHeight);
    }

    private CellGrid(float[] values, int columns, double cellWidth, double cellHeight) {
        this.values = values;
        this.columns = columns;
        this.rows = values.length / columns;
        this.cellWidth = cellWidth;
        this.cellHeight = cellHeight;
    }

    /** A map of the same cells with other values. */
    CellGrid with(float[] others) {
        return new CellGrid(others, columns, cellWidth, cellHeight);
    }

    /** A map of the same cells with a function of each value. */
    CellGrid map(DoubleUnaryOperator function) {
        float[] results = new float[values.length];
        for (int i = 0; i < results.length; i++) {
            results[i] = (float) function.applyAsDouble(values[i]);
        }
        return with(results);
    }

    /** This map's values in the places of another's cells, in a new array. */
    float[] at(CellGrid places) {
        if (places.columns == columns && places.rows == rows) {
            return values.clone();
        }
        float[] sampled = new float[places.values.length];
        Sampler sampler = sampler(places.columns, places.cellWidth, true);
        for (int j = 0; j < places.rows; j++) {
            float[] row = sampler.read((j + 0.5) * places.cellHeight, 0, places.columns);
            System.arraycopy(row, 0, sampled, j * row.length, row.length);
        }
        return sampled;
    }

    /** The medians of blocks of about so many cells a side. A block without data gets the median of the others. */
    CellGrid medians(int side) {
        int across = Math.max(1, Math.round((float) columns / side));
        int down = Math.max(1, Math.round((float) rows / side));
        CellGrid blocks = new CellGrid(across, down, cellWidth * columns / across, cellHeight * rows / down);
        float[] known = new float[(columns / across + 1) * (rows / down + 1)];
        for (int j = 0; j < down; j++) {
            for (int i = 0; i < across; i++) {
                int count = gather(
                        i * columns / across,
                        (i + 1) * columns / across,
                        j * rows / down,
                        (j + 1) * rows / down,
                        known);
                blocks.values[j * across + i] =
                        Float.intBitsToFloat(Float.floatToIntBits(Quantiles.of(known, count, 0.5)) & MEDIAN_BITS);
            }
        }
        if (!Rows.holdsNaN(blocks.values)) {
            return blocks;
        }
        float typical = blocks.quantile(0.5);
        return blocks.map(value -> Double.isNaN(value) ? typical : value);
    }

    /** Copies the cells of a block that have data, and counts them. */
    private int gather(int left, int right, int top, int bottom, float[] known) {
        int count = 0;
        for (int row = top; row < bottom; row++) {
            for (int cell = row * columns + left; cell < row * columns + right; cell++) {
                if (!Float.isNaN(values[cell])) {
                    known[count++] = values[cell];
                }
            }
        }
        return count;
    }

    /** The value that this share of the cells stay below; 0 if none has data. */
    float quantile(double share) {
        int stride = Math.max(1, values.length / SAMPLED) | 1;
        float[] sample = new float[values.length / stride + 1];
        int count = 0;
        for (int cell = 0; cell < values.length; cell += stride) {
            if (!Float.isNaN(values[cell])) {
                sample[count++] = values[cell];
            }
        }
        return count == 0 ? 0 : Quantiles.of(sample, count, share);
    }

    /** The mean of the cells, of which none counts for more than a limit. */
    double meanUpTo(double limit) {
        float most = (float) Math.min(limit, Float.MAX_VALUE);
        float[] capped = new float[Math.min(values.length, SAMPLED)];
        double sum = 0;
        int count = 0;
        for (int from = 0; from < values.length; from += capped.length) {
            int length = Math.min(capped.length, values.length - from);
            System.arraycopy(values, from, capped, 0, length);
            for (int i = 0; i < length; i++) {
                capped[i] = Math.min(capped[i], most);
            }
            for (int i = 0; i < length; i++) {
                if (!Float.isNaN(capped[i])) {
                    sum += capped[i];
                    count++;
                }
            }
        }
        return sum / Math.max(1, count);
    }

    /** The Gaussian mean of the cells that have data, with a sigma in cells; 0 far from any. */
    CellGrid blurred(double sigma) {
        return with(new Gaussian(sigma, (int) (TRUNCATION * sigma)).mean(values, columns));
    }

    /**
     * Reads rows of evenly spaced places.
     *
     * @param continued whether the map keeps its slope beyond the outer cells' middles, or is level there
     */
    Sampler sampler(int count, double spacing, boolean continued) {
        return new Sampler(count, spacing, continued);
    }

    /** Interpolates the map. It keeps the last two rows of cells that it spread out, so each thread needs its own. */
    final class Sampler {
        private final boolean continued;
        private final int[] lefts;
        private final float[] shares;
        private final float[] row;
        private float[] upper;
        private float[] lower;
        private int upperRow = -2;

        private Sampler(int count, double spacing, boolean continued) {
            this.continued = continued;
            this.lefts = new int[count];
            this.shares = new float[count];
            this.row = new float[count];
            this.upper = new float[count];
            this.lower = new float[count];
            for (int x = 0; x < count; x++) {
                double place = (x + 0.5) * spacing / cellWidth - 0.5;
                lefts[x] = before(place, columns);
                shares[x] = share(place - lefts[x]);
            }
        }

        /** A row, valid until the next, with the values of some places at a distance from the image's upper border. */
        float[] read(double depth, int from, int until) {
            double place = depth / cellHeight - 0.5;
            int j = before(place, rows);
            if (j != upperRow) {
                float[] spare = upper;
                upper = j == upperRow + 1 ? lower : spread(j, lower);
                lower = spread(Math.min(rows - 1, j + 1), spare);
                upperRow = j;
            }
            blend(upper, lower, share(place - j), row, from, until);
            return row;
        }

        private void blend(float[] above, float[] below, float share, float[] target, int from, int until) {
            for (int x = from; x < until; x++) {
                target[x] = above[x] + share * (below[x] - above[x]);
            }
        }

        private float[] spread(int j, float[] target) {
            int start = j * columns;
            int step = columns > 1 ? 1 : 0;
            for (int x = 0; x < target.length; x++) {
                float left = values[start + lefts[x]];
                target[x] = left + shares[x] * (values[start + lefts[x] + step] - left);
            }
            return target;
        }

        private int before(double place, int cells) {
            return Math.max(0, Math.min(cells - 2, (int) place));
        }

        private float share(double offset) {
            return (float) (continued ? offset : Math.max(0, Math.min(1, offset)));
        }
    }
}
