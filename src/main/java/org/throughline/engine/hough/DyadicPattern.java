package org.throughline.engine.hough;

/**
 * The pixels that the transform sums for a link: one in each of its rows.
 *
 * <p>A link is split after the largest power of two below its number of rows, and each part is a link again. The
 * upper part's shift is rounded half to even, because any one-sided rounding of ties moves whole lines sideways.
 * A part of two rows has only the tie 1/2, which that rule always rounds down; so lower parts of two round it up.
 */
public final class DyadicPattern {
    private DyadicPattern() {}

    /** For each row of a link, how far its pixel is to the right of the first. */
    public static int[] offsets(int rows, int shift) {
        int[] offsets = new int[rows];
        fill(offsets, 0, rows, 0, shift, false);
        return offsets;
    }

    public static int upperRows(int rows) {
        return Integer.highestOneBit(rows - 1);
    }

    static int upperShift(int rows, int shift, boolean isLowerPart) {
        // Most parts are exact halves, and for narrow images a division would cost as much as the sums.
        int rounded = (rows & rows - 1) == 0
                ? shift + (shift >> 1 & 1) >> 1
                : (int) Math.rint((double) shift * upperRows(rows) / rows);
        return rows == 2 && isLowerPart ? shift - rounded : rounded;
    }

    private static void fill(int[] offsets, int first, int rows, int x, int shift, boolean isLowerPart) {
        if (rows == 1) {
            offsets[first] = x;
            return;
        }
        int upper = upperRows(rows);
        int upperShift = upperShift(rows, shift, isLowerPart);
        fill(offsets, first, upper, x, upperShift, false);
        fill(offsets, first + upper, rows - upper, x + upperShift, shift - upperShift, true);
    }
}
