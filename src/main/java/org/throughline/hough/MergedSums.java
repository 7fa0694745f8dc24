package org.throughline.hough;

import org.throughline.compute.RowImage;
import org.throughline.compute.RowPool;
import org.throughline.compute.Rows;

/**
 * The sums along the links of some rows, made on demand from those of an upper and a lower part. A tree of merges that
 * is asked for ascending shifts holds one row a node and computes none twice.
 */
final class MergedSums implements ShiftRows {
    private final RowPool pool;
    private final int rows;
    private final boolean isLowerPart;
    private final ShiftRows upper;
    private final ShiftRows lower;
    private final float[] buffer;
    private int bufferedKey = Integer.MIN_VALUE;

    MergedSums(RowPool pool, int rows, boolean isLowerPart, ShiftRows upper, ShiftRows lower) {
        this.pool = pool;
        this.rows = rows;
        this.isLowerPart = isLowerPart;
        this.upper = upper;
        this.lower = lower;
        this.buffer = pool.take();
    }

    /** The whole tree of merges over some rows of an image. */
    static ShiftRows overPixels(RowImage image, RowPool pool, int firstRow, int count, boolean isLowerPart) {
        if (count == 1) {
            return new PixelRow(image, pool, firstRow);
        }
        int upper = LinePattern.upperRows(count);
        return new MergedSums(
                pool,
                count,
                isLowerPart,
                overPixels(image, pool, firstRow, upper, false),
                overPixels(image, pool, firstRow + upper, count - upper, true));
    }

    @Override
    public float[] row(int shift) {
        // A lower part of one row is the same for all its shifts, so neighbouring shifts can share a sum.
        int key = rows - LinePattern.upperRows(rows) == 1 ? LinePattern.upperShift(rows, shift, isLowerPart) : shift;
        if (key != bufferedKey) {
            copyTo(buffer, shift);
            bufferedKey = key;
        }
        return buffer;
    }

    @Override
    public void copyTo(float[] target, int shift) {
        int upperShift = LinePattern.upperShift(rows, shift, isLowerPart);
        float[] upperRow = upper.row(upperShift);
        float[] lowerRow = lower.row(shift - upperShift);
        if (upperShift == 0) {
            Rows.sum(target, upperRow, lowerRow);
        } else {
            Rows.shift(target, lowerRow, upperShift);
            Rows.add(target, upperRow);
        }
    }

    @Override
    public void addTo(float[] target, int shift) {
        int upperShift = LinePattern.upperShift(rows, shift, isLowerPart);
        float[] upperRow = upper.row(upperShift);
        Rows.shift(buffer, lower.row(shift - upperShift), upperShift);
        bufferedKey = Integer.MIN_VALUE;
        Rows.addBoth(target, upperRow, buffer);
    }

    @Override
    public void close() {
        upper.close();
        lower.close();
        pool.give(buffer);
    }

    private static final class PixelRow implements ShiftRows {
        private final RowPool pool;
        private final float[] pixels;

        PixelRow(RowImage image, RowPool pool, int y) {
            this.pool = pool;
            this.pixels = pool.take();
            image.read(y, pixels);
        }

        @Override
        public float[] row(int shift) {
            return pixels;
        }

        @Override
        public void close() {
            pool.give(pixels);
        }
    }
}
