package org.throughline.hough;

/**
 * The pixels that the transform sums for a link: one in each of its rows.
 *
 * <p>A link is split after the largest power of two below its number of rows, and each part is a link again. The
 * upper part's shift is rounded half to even, because any one-sided rounding of ties moves whole lines sideways.
 */
public final class LinePattern {
    private LinePattern() {}

    /** For each row of a link, how far its pixel is to the right of the first. */
    public static int[] offsets(int rows, int shift) {
        int[] offsets = new int[rows];
        fill(offsets, 0, rows, 0, shift);
        return offsets;
    }

    static int upperRows(int rows) {
        return Integer.highestOneBit(rows - 1);
    }

    static int upperShift(int rows, int shift) {
        return (int) Math.rint((double) shift * upperRows(rows) / rows);
    }

    /** The largest shift that the lower part takes while the whole takes every shift up to {@code maxShift}. */
    static int maxLowerShift(int rows, int maxShift) {
        return maxShift - upperShift(rows, maxShift);
    }

    private static void fill(int[] offsets, int first, int rows, int x, int shift) {
        if (rows == 1) {
            offsets[first] = x;
            return;
        }
        int upper = upperRows(rows);
        int upperShift = upperShift(rows, shift);
        fill(offsets, first, upper, x, upperShift);
        fill(offsets, first + upper, rows - upper, x + upperShift, shift - upperShift);
    }
}
