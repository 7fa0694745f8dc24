package org.throughline.engine.hough;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How the transform halves some rows again and again. When it is asked for ascending shifts, it holds one row of sums
 * for each part and computes none twice.
 */
public final class MergeTree {
    /** So many rows are transformed within the cache. */
    public static final int BLOCK_ROWS = 16;

    /** By rows. The first is for a lower part of two, the only one whose place matters. */
    private static final MergeTree[] BLOCKS = new MergeTree[BLOCK_ROWS + 1];

    static {
        Arrays.setAll(BLOCKS, index -> new MergeTree(index == 0 ? 2 : index, index == 0, 1));
    }

    /** Each part comes after its halves. */
    public final List<Part> parts = new ArrayList<>();

    public final List<Part> leaves = new ArrayList<>();
    public final Part root;

    /** Divides until no part has more than {@code leafRows}. */
    public MergeTree(int rows, boolean isLowerPart, int leafRows) {
        this.root = divide(0, rows, isLowerPart, 0, leafRows);
    }

    /** The tree down to single rows. */
    public static MergeTree overPixels(int rows, boolean isLowerPart) {
        if (rows > BLOCK_ROWS) {
            return new MergeTree(rows, false, 1);
        }
        return BLOCKS[rows == 2 && isLowerPart ? 0 : rows];
    }

    private Part divide(int firstRow, int rows, boolean isLowerPart, int depth, int leafRows) {
        Part upper = null;
        Part lower = null;
        if (rows > leafRows) {
            upper = divide(firstRow, DyadicPattern.upperRows(rows), false, depth + 1, leafRows);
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
    public static final class Part {
        public final int index;
        public final int firstRow;
        public final int rows;
        public final boolean isLowerPart;
        public final int depth;
        public final Part upper;
        public final Part lower;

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
    public final class Walk {
        /** What {@link #moveTo} found, each part after its halves. */
        public final Part[] stale = new Part[parts.size()];

        private final int[] shifts = new int[stale.length];
        /** Parts with the same key as before sum the same pixels. */
        private final int[] keys = new int[stale.length];

        private int count;

        public Walk() {
            restart();
        }

        /** Makes every part stale. */
        public void restart() {
            Arrays.fill(keys, Integer.MIN_VALUE);
        }

        /** Gives the root a shift, and returns the number of parts below it whose sums change. Pixels never do. */
        public int moveTo(int shift) {
            count = 0;
            int upperShift = DyadicPattern.upperShift(root.rows, shift, root.isLowerPart);
            visit(root.upper, upperShift);
            visit(root.lower, shift - upperShift);
            return count;
        }

        public int shift(Part part) {
            return shifts[part.index];
        }

        /** How far right of a part's upper half its lower one starts. */
        public int offset(Part part) {
            return shifts[part.upper.index];
        }

        private void visit(Part part, int shift) {
            shifts[part.index] = shift;
            if (part.rows == 1) {
                return;
            }
            int upperShift = DyadicPattern.upperShift(part.rows, shift, part.isLowerPart);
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
    public int[] shifts(int shift) {
        int[] shifts = new int[parts.size()];
        shifts[root.index] = shift;
        for (int i = root.index; i >= 0; i--) {
            Part part = parts.get(i);
            if (part.upper != null) {
                shifts[part.upper.index] = DyadicPattern.upperShift(part.rows, shifts[i], part.isLowerPart);
                shifts[part.lower.index] = shifts[i] - shifts[part.upper.index];
            }
        }
        return shifts;
    }
}
