package org.throughline.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Finds what is far brighter than anything usual but no part of a curve: dust, hot pixels, burnt-in text. Such things
 * are about as wide as they are high, while even a dashed curve's pieces form something long.
 */
final class Debris {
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

    private final CellMap departures;
    private final float[] kept;
    private final double usual;
    private final boolean[] seen;
    private boolean found;

    private Debris(CellMap departures, double usual) {
        this.departures = departures;
        this.usual = usual;
        this.kept = new float[departures.values.length];
        this.seen = new boolean[kept.length];
        Arrays.fill(kept, 1);
    }

    /** The factors that dim debris to far below the usual spread, and are 1 elsewhere; empty if there is none. */
    static Optional<CellMap> dimming(CellMap departures, double usual) {
        float[] values = departures.values;
        int first = nextAbove(values, 0, HOT * usual);
        if (first == values.length) {
            return Optional.empty();
        }
        Debris debris = new Debris(departures, usual);
        for (int cell = first; cell < values.length; cell = nextAbove(values, cell + 1, HOT * usual)) {
            int i = cell % departures.columns;
            int j = cell / departures.columns;
            if (debris.claim(i, j, HOT)) {
                debris.consider(debris.group(i, j));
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

    private int index(int i, int j) {
        return j * departures.columns + i;
    }

    private boolean claim(int i, int j, double least) {
        boolean hot = departures.values[index(i, j)] > least * usual && !seen[index(i, j)];
        seen[index(i, j)] |= hot;
        return hot;
    }

    /** The hot cells that belong with one, each as its column and row. */
    private List<int[]> group(int column, int row) {
        List<int[]> cells = new ArrayList<>(Collections.singletonList(new int[] {column, row}));
        for (int next = 0; next < cells.size(); next++) {
            around(cells.get(next), 2, JOINED, (i, j) -> {
                if (claim(i, j, WARM)) {
                    cells.add(new int[] {i, j});
                }
            });
        }
        return cells;
    }

    private void consider(List<int[]> cells) {
        BitSet rows = new BitSet();
        cells.forEach(cell -> rows.set(cell[1]));
        int height = rows.length() - rows.nextSetBit(0);
        if (height * SHORT < departures.rows && height < ROUND * cells.size() / rows.cardinality() + 1) {
            found = true;
            for (int[] cell : cells) {
                float factor = (float) Math.sqrt(usual / HOT / departures.values[index(cell[0], cell[1])]);
                // The neighbours too, since the factors are interpolated between the cells' middles.
                around(cell, 1, 1, (i, j) -> kept[index(i, j)] = Math.min(kept[index(i, j)], factor));
            }
        }
    }

    private void around(int[] cell, int across, int down, Visit visit) {
        for (int j = Math.max(0, cell[1] - down); j <= Math.min(departures.rows - 1, cell[1] + down); j++) {
            for (int i = Math.max(0, cell[0] - across); i <= Math.min(departures.columns - 1, cell[0] + across); i++) {
                visit.cell(i, j);
            }
        }
    }

    private interface Visit {
        void cell(int column, int row);
    }
}
