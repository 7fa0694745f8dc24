package org.throughline.evidence;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import org.throughline.compute.Quantiles;
import org.throughline.compute.Rows;

/** A quantity that varies slowly over an image: a value for each cell of an even grid, and linear in between. */
final class CellMap {
    private static final int SAMPLED = 1024;

    /** By row of cells; NaN where a cell has no data. */
    final float[][] values;

    final int columns;
    private final double cellWidth;
    private final double cellHeight;

    CellMap(int columns, int rows, double cellWidth, double cellHeight) {
        this.values = new float[rows][columns];
        this.columns = columns;
        this.cellWidth = cellWidth;
        this.cellHeight = cellHeight;
    }

    /** A map of the same cells with a function of each value. */
    CellMap map(DoubleUnaryOperator function) {
        CellMap result = like();
        for (int j = 0; j < values.length; j++) {
            for (int i = 0; i < columns; i++) {
                result.values[j][i] = (float) function.applyAsDouble(values[j][i]);
            }
        }
        return result;
    }

    /** A copy whose rows an operation has changed, given another map's values in the same places. */
    CellMap with(CellMap other, BiConsumer<float[], float[]> operation) {
        CellMap result = like();
        boolean alike = other.columns == columns && other.values.length == values.length;
        Sampler sampler = other.sampler(columns, cellWidth, true);
        float[] sampled = new float[columns];
        for (int j = 0; j < values.length; j++) {
            if (!alike) {
                sampler.read((j + 0.5) * cellHeight, sampled);
            }
            System.arraycopy(values[j], 0, result.values[j], 0, columns);
            operation.accept(result.values[j], alike ? other.values[j] : sampled);
        }
        return result;
    }

    /** The medians of blocks of about so many cells a side. A block without data gets the median of the others. */
    CellMap medians(int side) {
        int across = Math.max(1, Math.round((float) columns / side));
        int down = Math.max(1, Math.round((float) values.length / side));
        CellMap blocks = new CellMap(across, down, cellWidth * columns / across, cellHeight * values.length / down);
        float[] block = new float[(columns / across + 1) * (values.length / down + 1)];
        for (int b = 0; b < across * down; b++) {
            int count = 0;
            for (int j = b / across * values.length / down; j < (b / across + 1) * values.length / down; j++) {
                for (int i = b % across * columns / across; i < (b % across + 1) * columns / across; i++) {
                    block[count] = values[j][i];
                    count += Float.isNaN(block[count]) ? 0 : 1;
                }
            }
            blocks.values[b / across][b % across] = Quantiles.of(block, count, 0.5);
        }
        float typical = blocks.quantile(0.5);
        return blocks.map(value -> Double.isNaN(value) ? typical : value);
    }

    /** The value that this share of the cells stay below; 0 if none has data. */
    float quantile(double share) {
        int stride = Math.max(1, values.length * columns / SAMPLED) | 1;
        float[] sample = new float[values.length * columns / stride + 1];
        int count = 0;
        for (int cell = 0; cell < values.length * columns; cell += stride) {
            sample[count] = values[cell / columns][cell % columns];
            count += Float.isNaN(sample[count]) ? 0 : 1;
        }
        return count == 0 ? 0 : Quantiles.of(sample, count, share);
    }

    /** The mean of the cells, of which none counts for more than a limit. */
    double meanUpTo(double limit) {
        double sum = 0;
        int count = 0;
        for (float[] row : values) {
            for (float value : row) {
                if (!Float.isNaN(value)) {
                    sum += value < limit ? value : limit;
                    count++;
                }
            }
        }
        return sum / Math.max(1, count);
    }

    /** The Gaussian mean of the cells that have data, with a sigma in cells; 0 far from any. */
    CellMap blurred(double sigma) {
        float[] weights = new float[(int) (2.5 * sigma) + 1];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = (float) StrictMath.exp(-i * i / (2 * sigma * sigma));
        }
        CellMap sums = like();
        CellMap counts = like();
        for (int j = 0; j < values.length; j++) {
            for (int i = 0; i < columns; i++) {
                boolean known = !Float.isNaN(values[j][i]);
                sums.values[j][i] = known ? values[j][i] : 0;
                counts.values[j][i] = known ? 1 : 0;
            }
        }
        return sums.convolved(weights).with(counts.convolved(weights), (sum, count) -> {
            for (int i = 0; i < sum.length; i++) {
                sum[i] /= count[i] + Float.MIN_NORMAL;
            }
        });
    }

    /**
     * Reads rows of evenly spaced places.
     *
     * @param continued whether the map keeps its slope beyond the outer cells' middles, or is level there
     */
    Sampler sampler(int count, double spacing, boolean continued) {
        return new Sampler(count, spacing, continued);
    }

    private CellMap like() {
        return new CellMap(columns, values.length, cellWidth, cellHeight);
    }

    private CellMap convolved(float[] weights) {
        CellMap result = like();
        int reach = weights.length - 1;
        float[] sums = new float[columns];
        float[] padded = new float[columns + 2 * reach];
        for (int j = 0; j < values.length; j++) {
            Arrays.fill(sums, 0);
            for (int k = Math.max(0, j - reach); k <= Math.min(values.length - 1, j + reach); k++) {
                Rows.addScaled(sums, values[k], weights[Math.abs(k - j)]);
            }
            System.arraycopy(sums, 0, padded, reach, columns);
            for (int k = -reach; k <= reach; k++) {
                System.arraycopy(padded, reach + k, sums, 0, columns);
                Rows.addScaled(result.values[j], sums, weights[Math.abs(k)]);
            }
        }
        return result;
    }

    /** Interpolates the map. It keeps the last two rows of cells that it spread out, so each thread needs its own. */
    final class Sampler {
        private final boolean continued;
        private final int[] lefts;
        private final float[] shares;
        private float[] upper;
        private float[] lower;
        private int upperRow = -2;

        private Sampler(int count, double spacing, boolean continued) {
            this.continued = continued;
            this.lefts = new int[count];
            this.shares = new float[count];
            this.upper = new float[count];
            this.lower = new float[count];
            for (int x = 0; x < count; x++) {
                double place = (x + 0.5) * spacing / cellWidth - 0.5;
                lefts[x] = before(place, columns);
                shares[x] = share(place - lefts[x]);
            }
        }

        /** The values at a distance from the image's upper border. */
        void read(double depth, float[] row) {
            double place = depth / cellHeight - 0.5;
            int j = before(place, values.length);
            if (j != upperRow) {
                float[] spare = upper;
                upper = j == upperRow + 1 ? lower : spread(j, lower);
                lower = spread(Math.min(values.length - 1, j + 1), spare);
                upperRow = j;
            }
            float share = share(place - j);
            float[] above = upper;
            float[] below = lower;
            for (int x = 0; x < row.length; x++) {
                row[x] = above[x] + share * (below[x] - above[x]);
            }
        }

        private float[] spread(int j, float[] target) {
            float[] cells = values[j];
            int step = columns > 1 ? 1 : 0;
            for (int x = 0; x < target.length; x++) {
                float left = cells[lefts[x]];
                target[x] = left + shares[x] * (cells[lefts[x] + step] - left);
            }
            return target;
        }

        private int before(double place, int cells) {
            return (int) Math.max(0, Math.min(cells - 2, Math.floor(place)));
        }

        private float share(double offset) {
            return (float) (continued ? offset : Math.max(0, Math.min(1, offset)));
        }
    }
}
