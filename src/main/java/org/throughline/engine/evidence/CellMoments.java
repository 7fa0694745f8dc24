package org.throughline.engine.evidence;

import java.util.Arrays;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.ThreadBuffers;
import org.throughline.numeric.Workers;

/** The mean, mean square and mean squared change from row to row in each cell of an image, without what is missing. */
final class CellMoments {
    /** A cell has at least so many pixels a side. */
    static final int SMALLEST_CELL = 4;

    private static final int ROWS_PER_TASK = 16;

    final CellGrid means;

    /** Half the mean square of the differences, which is the variance of white noise. */
    final CellGrid changes;

    private final CellGrid squares;
    private final RowImage response;
    private final int cell;

    CellMoments(RowImage response, int cell, Workers workers) {
        this.response = response;
        this.cell = cell;
        int columns = (response.width() + cell - 1) / cell;
        int rows = (response.height() + cell - 1) / cell;
        this.means = new CellGrid(columns, rows, cell, cell);
        this.squares = new CellGrid(columns, rows, cell, cell);
        this.changes = new CellGrid(columns, rows, cell, cell);
        ThreadBuffers<Pass> passes = new ThreadBuffers<>(Pass::new);
        workers.forEach((rows + ROWS_PER_TASK - 1) / ROWS_PER_TASK, task -> {
            Pass pass = passes.take();
            pass.measure(task * ROWS_PER_TASK, Math.min(rows, (task + 1) * ROWS_PER_TASK));
            passes.give(pass);
        });
    }

    /** The mean square of each cell's departure from a ground. */
    CellGrid squaresAbout(CellGrid ground) {
        float[] values = ground.at(means);
        float[] mean = means.values;
        float[] square = squares.values;
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.max(0, values[i] * (values[i] - 2 * mean[i]) + square[i]);
        }
        return means.with(values);
    }

    /** Sums rows of cells down their columns, which vectorises, and only then across. */
    private final class Pass {
        private final int width = response.width();
        private float[] row = new float[width];
        private float[] above = new float[width];

        // By column, up to a whole number of cells.
        private final float[] sums = new float[means.columns * cell];
        private final float[] squared = new float[sums.length];
        private final float[] changed = new float[sums.length];
        private final float[] lost = new float[sums.length];
        private final float[] lostChanges = new float[sums.length];

        void measure(int from, int until) {
            boolean missingAbove =
                    response.read(from == 0 ? Math.min(1, response.height() - 1) : from * cell - 1, above);
            for (int j = from; j < until; j++) {
                boolean whole = true;
                int rows = Math.min(cell, response.height() - j * cell);
                for (int y = j * cell; y < j * cell + rows; y++) {
                    boolean missing = response.read(y, row);
                    if (missing || missingAbove) {
                        addKnown();
                        whole = false;
                    } else {
                        addValues(row, sums, squared);
                        addChanges(row, above, changed);
                    }
                    float[] spare = above;
                    above = row;
                    row = spare;
                    missingAbove = missing;
                }
                store(j, rows, whole);
            }
        }

        private void addValues(float[] values, float[] totals, float[] totalSquares) {
            for (int x = 0; x < values.length; x++) {
                float value = values[x];
                totals[x] += value;
                totalSquares[x] += value * value;
            }
        }

        private void addChanges(float[] values, float[] before, float[] totals) {
            for (int x = 0; x < values.length; x++) {
                float change = values[x] - before[x];
                totals[x] += change * change;
            }
        }

        private void addKnown() {
            for (int x = 0; x < width; x++) {
                float value = row[x];
                float change = value - above[x];
                if (Float.isNaN(value)) {
                    lost[x]++;
                } else {
                    sums[x] += value;
                    squared[x] += value * value;
                }
                if (Float.isNaN(change)) {
                    lostChanges[x]++;
                } else {
                    changed[x] += change * change;
                }
            }
        }

        /** Turns the columns' sums into a row of cells, and clears them. */
        private void store(int j, int rows, boolean whole) {
            for (int i = 0; i < means.columns; i++) {
                int pixels = rows * Math.min(cell, width - i * cell);
                float known = whole ? pixels : pixels - across(lost, i);
                int index = j * means.columns + i;
                means.values[index] = across(sums, i) / known;
                squares.values[index] = across(squared, i) / known;
                changes.values[index] = across(changed, i) / 2 / (whole ? pixels : pixels - across(lostChanges, i));
            }
            Arrays.fill(sums, 0);
            Arrays.fill(squared, 0);
            Arrays.fill(changed, 0);
            if (!whole) {
                Arrays.fill(lost, 0);
                Arrays.fill(lostChanges, 0);
            }
        }

        /** The usual cell is the smallest, and a loop over so few values would cost more than its sums. */
        private float across(float[] values, int column) {
            int left = column * cell;
            float sum = values[left] + values[left + 1] + values[left + 2] + values[left + 3];
            for (int x = SMALLEST_CELL; x < cell; x++) {
                sum += values[left + x];
            }
            return sum;
        }
    }
}
