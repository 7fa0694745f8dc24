package org.throughline.evidence;

import java.util.Arrays;
import org.throughline.compute.RowImage;
import org.throughline.compute.Rows;
import org.throughline.compute.Workers;

/** The mean, mean square and mean squared change from row to row in each cell of an image, without what is missing. */
final class Moments {
    private static final int ROWS_PER_TASK = 16;

    final CellMap means;
    /** Half the mean square of the differences, which is the variance of white noise. */
    final CellMap changes;

    private final CellMap squares;
    private final RowImage response;

    Moments(RowImage response, int cell, Workers workers) {
        this.response = response;
        int columns = (response.width() + cell - 1) / cell;
        int rows = (response.height() + cell - 1) / cell;
        this.means = new CellMap(columns, rows, cell, cell);
        this.squares = new CellMap(columns, rows, cell, cell);
        this.changes = new CellMap(columns, rows, cell, cell);
        workers.forEach(
                (rows + ROWS_PER_TASK - 1) / ROWS_PER_TASK,
                task -> new Pass(cell).measure(task * ROWS_PER_TASK, Math.min(rows, (task + 1) * ROWS_PER_TASK)));
    }

    /** The mean square of each cell's departure from a ground. */
    CellMap squaresAbout(CellMap ground) {
        CellMap shifts = means.with(ground, (mean, level) -> {
            for (int i = 0; i < mean.length; i++) {
                mean[i] = level[i] * (level[i] - 2 * mean[i]);
            }
        });
        return shifts.with(squares, (shift, square) -> {
            for (int i = 0; i < shift.length; i++) {
                shift[i] = Math.max(0, shift[i] + square[i]);
            }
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
                boolean whole = true;
                int rows = Math.min(cell, response.height() - j * cell);
                for (int y = j * cell; y < j * cell + rows; y++) {
                    boolean missing = response.read(y, row);
                    if (missing || missingAbove) {
                        addKnown();
                        whole = false;
                    } else {
                        addAll();
                    }
                    System.arraycopy(row, 0, above, 0, row.length);
                    missingAbove = missing;
                }
                for (int i = 0; i < means.columns; i++) {
                    int pixels = rows * Math.min(cell, row.length - i * cell);
                    float known = whole ? pixels : pixels - across(3, i);
                    means.values[j][i] = across(0, i) / known;
                    squares.values[j][i] = across(1, i) / known;
                    changes.values[j][i] = across(2, i) / 2 / (whole ? pixels : pixels - across(4, i));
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
