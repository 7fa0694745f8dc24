package org.throughline.evidence;

import java.util.ArrayList;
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
    private final CellMap kept;
    private final double usual;
    private final boolean[][] seen;
    private boolean found;

    private Debris(CellMap departures, double usual) {
        this.departures = departures;
        this.usual = usual;
        this.kept = departures.map(value -> 1);
        this.seen = new boolean[departures.values.length][departures.columns];
    }

    /** The factors that dim debris to far below the usual spread, and are 1 elsewhere; empty if there is none. */
    static Optional<CellMap> dimming(CellMap departures, double usual) {
        Debris debris = new Debris(departures, usual);
        for (int j = 0; j < departures.values.length; j++) {
            for (int i = 0; i < departures.columns; i++) {
                if (debris.claim(i, j, HOT)) {
                    debris.consider(debris.group(i, j));
                }
            }
        }
        return debris.found ? Optional.of(debris.kept) : Optional.empty();
    }

    private boolean claim(int i, int j, double least) {
        boolean hot = departures.values[j][i] > least * usual && !seen[j][i];
        seen[j][i] |= hot;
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
        if (height * SHORT < departures.values.length && height < ROUND * cells.size() / rows.cardinality() + 1) {
            found = true;
            for (int[] cell : cells) {
                float factor = (float) Math.sqrt(usual / HOT / departures.values[cell[1]][cell[0]]);
                // The neighbours too, since the factors are interpolated between the cells' middles.
                around(cell, 1, 1, (i, j) -> kept.values[j][i] = Math.min(kept.values[j][i], factor));
            }
        }
    }

    private void around(int[] cell, int across, int down, Visit visit) {
        for (int j = Math.max(0, cell[1] - down); j <= Math.min(seen.length - 1, cell[1] + down); j++) {
            for (int i = Math.max(0, cell[0] - across); i <= Math.min(departures.columns - 1, cell[0] + across); i++) {
                visit.cell(i, j);
            }
        }
    }

    private interface Visit {
        void cell(int column, int row);
    }
}
