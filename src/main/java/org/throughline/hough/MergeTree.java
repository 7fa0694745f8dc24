package org.throughline.hough;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How the transform halves some rows again and again. When it is asked for ascending shifts, it holds one row of sums
 * for each part and computes none twice.
 */
final class MergeTree {
    /** So many rows are transformed within the cache. */
    static final int BLOCK_ROWS = 16;

    /** By rows. The first is for a lower part of two, the only one whose place matters. */
    private static final MergeTree[] BLOCKS = new MergeTree[BLOCK_ROWS + 1];

    static {
        Arrays.setAll(BLOCKS, index -> new MergeTree(index == 0 ? 2 : index, index == 0, 1));
    }

    /** Each part comes after its halves. */
    final List<Part> parts = new ArrayList<>();

    final List<Part> leaves = new ArrayList<>();
    final Part root;

    /** Divides until no part has more than {@code leafRows}. */
    MergeTree(int rows, boolean isLowerPart, int leafRows) {
        this.root = divide(0, rows, isLowerPart, 0, leafRows);
    }

    /** The tree down to single rows. */
    static MergeTree overPixels(int rows, boolean isLowerPart) {
        if (rows > BLOCK_ROWS) {
            return new MergeTree(rows, false, 1);
        }
        return BLOCKS[rows == 2 && isLowerPart ? 0 : rows];
    }

    private Part divide(int firstRow, int rows, boolean isLowerPart, int depth, int leafRows) {
        Part upper = null;
        Part lower = null;
        if (rows > leafRows) {
            upper = divide(firstRow, LinePattern.upperRows(rows), false, depth + 1, leafRows);
            lower = divide(firstRow + upper.rows, rows - upper.rows, true, depth + 1, leafRows);
        }
        Part part = new Part(parts.size(), firstRow, rows, isLowerPart, depth, upper, lower);
        parts.add(part);
        if (upper == null) {
            leaves.add(part);
        }
        return part;
    }

    /** A run of rows. Its halves are null if it is a leaf. */
    static final class Part {
        final int index;
        final int firstRow;
        final int rows;
        final boolean isLowerPart;
        final int depth;
        final Part upper;
        final Part lower;

        Part(int index, int firstRow, int rows, boolean isLowerPart, int depth, Part upper, Part lower) {
            this.index = index;
            this.firstRow = firstRow;
            this.rows = rows;
            this.isLowerPart = isLowerPart;
            this.depth = depth;
            this.upper = upper;
            this.lower = lower;
        }
    }

    /** Follows the shifts of all parts. For one thread. */
    final class Walk {
        /** What {@link #moveTo} found, each part after its halves. */
        final Part[] stale = new Part[parts.size()];

        private final int[] shifts = new int[stale.length];
        /** Parts with the same key as before sum the same pixels. */
        private final int[] keys = new int[stale.length];

        private int count;

        Walk() {
            restart();
        }

        /** Makes every part stale. */
        void restart() {
            Arrays.fill(keys, Integer.MIN_VALUE);
        }

        /** Gives the root a shift, and returns the number of parts below it whose sums change. Pixels never do. */
        int moveTo(int shift) {
            count = 0;
            int upperShift = LinePattern.upperShift(root.rows, shift, root.isLowerPart);
            visit(root.upper, upperShift);
            visit(root.lower, shift - upperShift);
            return count;
        }

        int shift(Part part) {
            return shifts[part.index];
        }

        /** How far right of a part's upper half its lower one starts. */
        int offset(Part part) {
            return shifts[part.upper.index];
        }

        private void visit(Part part, int shift) {
            shifts[part.index] = shift;
            if (part.rows == 1) {
                return;
            }
            int upperShift = LinePattern.upperShift(part.rows, shift, part.isLowerPart);
            int key = part.upper != null && part.lower.rows == 1 ? upperShift : shift;
            if (key != keys[part.index]) {
                keys[part.index] = key;
                if (part.upper != null) {
                    visit(part.upper, upperShift);
                    visit(part.lower, shift - upperShift);
                }
                stale[count++] = part;
            }
        }
    }

    /** By the index of each part, its shift in a link with this one. */
    int[] shifts(int shift) {
        int[] shifts = new int[parts.size()];
        shifts[root.index] = shift;
        for (int i = root.index; i >= 0; i--) {
            Part part = parts.get(i);
            if (part.upper != null) {
                shifts[part.upper.index] = LinePattern.upperShift(part.rows, shifts[i], part.isLowerPart);
                shifts[part.lower.index] = shifts[i] - shifts[part.upper.index];
            }
        }
        return shifts;
    }
}
