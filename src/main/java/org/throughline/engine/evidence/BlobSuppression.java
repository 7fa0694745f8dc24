package org.throughline.engine.evidence;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * Finds what is far brighter than anything usual but no part of a curve: dust, hot pixels, burnt-in text. Such things
 * are about as wide as they are high, while even a dashed curve's pieces form something long.
 */
final class BlobSuppression {
    /** How many times the usual variance makes a cell hot. Noise of any usual kind stays well below. */
    private static final double HOT = 30;
    /** Cells this warm belong to a hot one beside them, so that a curve's brightest stretch is not taken alone. */
    private static final double WARM = 6;
    /** Cells this many rows of cells apart belong together, as a row of beads does. */
    private static final int JOINED = 4;
    /** Debris is less high than this multiple of its mean width. */
    private static final double ROUND = 2.5;
    /** Of the rows of cells, debris spans less than one in so many. */
    private static final int SHORT = 3;

    private final CellGrid departures;
    private final float[] kept;
    private final double usual;
    private final boolean[] seen;
    private boolean found;

    private BlobSuppression(CellGrid departures, double usual) {
        this.departures = departures;
        this.usual = usual;
        this.kept = new float[departures.values.length];
        this.seen = new boolean[kept.length];
        Arrays.fill(kept, 1);
    }

    /** The factors that dim debris to far below the usual spread, and are 1 elsewhere; empty if there is none. */
    static Optional<CellGrid> dimming(CellGrid departures, double usual) {
        float[] values = departures.values;
        int first = nextAbove(values, 0, HOT * usual);
        if (first == values.length) {
            return Optional.empty();
        }
        BlobSuppression debris = new BlobSuppression(departures, usual);
        for (int cell = first; cell < values.length; cell = nextAbove(values, cell + 1, HOT * usual)) {
            if (!debris.seen[cell]) {
                debris.consider(debris.group(cell));
            }
        }
        return debris.found ? Optional.of(departures.with(debris.kept)) : Optional.empty();
    }

    private static int nextAbove(float[] values, int from, double least) {
        for (int cell = from; cell < values.length; cell++) {
            if (values[cell] > least) {
                return cell;
            }
        }
        return values.length;
    }

    /** The warm cells that belong with a hot one. */
    private int[] group(int hot) {
        int columns = departures.columns;
        int[] cells = {hot};
        int count = 1;
        seen[hot] = true;
        for (int next = 0; next < count; next++) {
            int column = cells[next] % columns;
            int row = cells[next] / columns;
            for (int j = Math.max(0, row - JOINED); j <= Math.min(departures.rows - 1, row + JOINED); j++) {
                int last = j * columns + Math.min(columns - 1, column + 2);
                for (int cell = j * columns + Math.max(0, column - 2); cell <= last; cell++) {
                    if (!seen[cell] && departures.values[cell] > WARM * usual) {
                        seen[cell] = true;
                        cells = count < cells.length ? cells : Arrays.copyOf(cells, 2 * count);
                        cells[count++] = cell;
                    }
                }
            }
        }
        return Arrays.copyOf(cells, count);
    }

    private void consider(int[] cells) {
        BitSet rows = new BitSet();
        for (int cell : cells) {
            rows.set(cell / departures.columns);
        }
        int height = rows.length() - rows.nextSetBit(0);
        if (height * SHORT < departures.rows && height < ROUND * cells.length / rows.cardinality() + 1) {
            found = true;
            for (int cell : cells) {
                dim(cell % departures.columns, cell / departures.columns, (float)
                        Math.sqrt(usual / HOT / departures.values[cell]));
            }
        }
    }

    /** The neighbours too, since the factors are interpolated between the cells' middles. */
    private void dim(int column, int row, float factor) {
        int columns = departures.columns;
        for (int j = Math.max(0, row - 1); j <= Math.min(departures.rows - 1, row + 1); j++) {
            for (int i = Math.max(0, column - 1); i <= Math.min(columns - 1, column + 1); i++) {
                kept[j * columns + i] = Math.min(kept[j * columns + i], factor);
            }
        }
    }
}
