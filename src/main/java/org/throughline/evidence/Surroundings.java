package org.throughline.evidence;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.throughline.compute.RowImage;
import org.throughline.compute.Rows;
import org.throughline.compute.Scratch;
import org.throughline.compute.Workers;

/**
 * What surrounds each pixel of a filter's response. The ground is its typical level. The noise is how much it changes
 * from row to row, which curves hardly add to. The clutter is all that it departs from the ground, curves included.
 */
public final class Surroundings {
    /** A median over this many cells a side, or four windows, is unmoved by the curves that cross them. */
    private static final int BLOCK = 8;
    /** A ground that varies by less than this share of the noise shows only the error of its own estimate. */
    private static final double LEVEL = 0.25;
    /** Where there is only noise, clutter stays below this multiple of its median variance and changes nothing. */
    private static final double EVEN = 1.4;
    /** Of the usual clutter's variance, what the calmest place is taken to have: JPEG's steps in a sky are no edges. */
    private static final double CALMEST = 0.05;
    /** The share of the cells that are usual; the others may hold debris or text of any brightness. */
    private static final double USUAL = 0.9;
    /** Drawings get this share of their variance as noise, which keeps ratios finite. */
    private static final double LEAST_NOISE = 1e-4;
    /** Clutter is divided out with a power below one, so that of two clear curves the stronger still wins. */
    private static final double DISCOUNT = 0.8;

    private final RowImage response;
    private final CellMap means;
    private final CellMap squares;
    private final CellMap changes;
    private final CellMap ground;
    private final CellMap noise;
    private final CellMap departures;
    private final double least;

    /**
     * Measures a response in one pass.
     *
     * @param window the sigma in pixels of the Gaussian over which clutter is pooled
     * @param uneven whether the ground may vary, which that of a second derivative does not
     */
    public Surroundings(RowImage response, double window, boolean uneven, Workers workers) {
        this.response = response;
        // The maps of a huge image must fit beside it.
        double pixels = (double) response.width() * response.height();
        int cell = (int) Math.max(Math.max(2, Math.round(window / 2)), Math.sqrt(pixels) / 1024);
        int columns = (response.width() + cell - 1) / cell;
        int rows = (response.height() + cell - 1) / cell;
        this.means = new CellMap(columns, rows, cell, cell);
        this.squares = new CellMap(columns, rows, cell, cell);
        this.changes = new CellMap(columns, rows, cell, cell);
        workers.forEach(
                (rows + BLOCK - 1) / BLOCK,
                part -> new Pass(cell).measure(part * BLOCK, Math.min(rows, (part + 1) * BLOCK)));
        this.noise = changes.medians(BLOCK / 2).blurred();
        CellMap levels = means.medians(BLOCK);
        float typical = levels.quantile(0.5);
        double unevenness = levels.with(levels, (level, same) -> Math.pow(level - typical, 2))
                .meanUpTo(Double.MAX_VALUE);
        this.ground = !uneven || unevenness < LEVEL * LEVEL * noise.quantile(0.5)
                ? levels.with(levels, (level, same) -> typical)
                : levels;
        this.departures = means.with(ground, (mean, level) -> Math.pow(mean - level, 2) - mean * mean)
                .with(squares, (shift, square) -> Math.max(0, square + shift));
        this.least = Math.max(
                Float.MIN_NORMAL,
                LEAST_NOISE
                        * departures.meanUpTo(
                                departures.quantile(USUAL) > 0 ? 1e4 * departures.quantile(USUAL) : Double.MAX_VALUE));
    }

    /** The usual level of the ground. */
    double typical() {
        return ground.quantile(0.5);
    }

    /** The response less its ground. */
    public RowImage levelled() {
        return combined(response, ground, true, (row, levels) -> Rows.addScaled(row, levels, -1));
    }

    /** An image in units of the local change from row to row. */
    public RowImage overNoise(RowImage levelled) {
        double calmest = Math.max(least, CALMEST * changes.meanUpTo(changes.quantile(USUAL)));
        return combined(
                levelled,
                noise.with(noise, (variance, same) -> 1 / Math.sqrt(Math.max(calmest, variance))),
                false,
                Rows::multiply);
    }

    /** An image in standard deviations of the noise, and less where the clutter is greater than that. */
    public RowImage overClutter(RowImage levelled) {
        double usual = Math.max(least, departures.meanUpTo(departures.quantile(USUAL)));
        CellMap gains = departures.blurred().with(noise, (clutter, variance) -> {
            double spread = Math.max(clutter, EVEN * variance) + CALMEST * usual;
            double plain = Math.max(usual, EVEN * variance) + CALMEST * usual;
            return Math.sqrt((EVEN + CALMEST) / spread)
                    * (spread > plain ? Math.pow(spread / plain, (1 - DISCOUNT) / 2) : 1);
        });
        return combined(levelled, gains, false, Rows::multiply);
    }

    private static RowImage combined(
            RowImage image, CellMap map, boolean continued, BiConsumer<float[], float[]> operation) {
        Scratch<CellMap.Sampler> samplers = new Scratch<>(() -> map.sampler(image.width(), 1, continued));
        Scratch<float[]> buffers = new Scratch<>(() -> new float[image.width()]);
        return image.map((y, row, missing) -> {
            CellMap.Sampler sampler = samplers.take();
            float[] values = buffers.take();
            sampler.read(y + 0.5, values);
            operation.accept(row, values);
            samplers.give(sampler);
            buffers.give(values);
            return missing;
        });
    }

    /** Sums rows of cells down their columns, which vectorises, and only then across. */
    private final class Pass {
        private final int cell;
        private final float[] row = new float[response.width()];
        private final float[] above = new float[row.length];
        private final float[][] sums = new float[5][row.length];

        Pass(int cell) {
            this.cell = cell;
        }

        void measure(int from, int until) {
            boolean missingAbove =
                    response.read(from == 0 ? Math.min(1, response.height() - 1) : from * cell - 1, above);
            for (int j = from; j < until; j++) {
                Arrays.stream(sums).forEach(sum -> Arrays.fill(sum, 0));
                int rows = Math.min(cell, response.height() - j * cell);
                for (int y = j * cell; y < j * cell + rows; y++) {
                    boolean missing = response.read(y, row);
                    if (missing || missingAbove) {
                        addKnown();
                    } else {
                        addAll();
                    }
                    System.arraycopy(row, 0, above, 0, row.length);
                    missingAbove = missing;
                }
                for (int i = 0; i < means.columns; i++) {
                    int pixels = rows * Math.min(cell, row.length - i * cell);
                    float known = pixels - across(3, i);
                    means.values[j][i] = across(0, i) / known;
                    squares.values[j][i] = across(1, i) / known;
                    changes.values[j][i] = across(2, i) / 2 / (pixels - across(4, i));
                }
            }
        }

        private void addAll() {
            Rows.add(sums[0], row);
            float[] values = row;
            float[] before = above;
            float[] squared = sums[1];
            float[] changed = sums[2];
            for (int x = 0; x < values.length; x++) {
                squared[x] += values[x] * values[x];
            }
            for (int x = 0; x < values.length; x++) {
                changed[x] += (values[x] - before[x]) * (values[x] - before[x]);
            }
        }

        /** The last two sums count the values and the changes that are missing. */
        private void addKnown() {
            for (int x = 0; x < row.length; x++) {
                float change = row[x] - above[x];
                boolean lost = Float.isNaN(row[x]);
                sums[0][x] += lost ? 0 : row[x];
                sums[1][x] += lost ? 0 : row[x] * row[x];
                sums[2][x] += Float.isNaN(change) ? 0 : change * change;
                sums[3][x] += lost ? 1 : 0;
                sums[4][x] += Float.isNaN(change) ? 1 : 0;
            }
        }

        private float across(int kind, int column) {
            float[] values = sums[kind];
            float sum = 0;
            for (int x = column * cell; x < Math.min(values.length, (column + 1) * cell); x++) {
                sum += values[x];
            }
            return sum;
        }
    }
}
