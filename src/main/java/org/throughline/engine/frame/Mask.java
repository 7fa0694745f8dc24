package org.throughline.engine.frame;

import java.util.Arrays;
import java.util.BitSet;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.Rows;

/** A set of a frame's pixels. */
public final class Mask {
    private final BitSet[] rows;
    private final int width;

    /** The pixels of a frame that pass a test. */
    public Mask(int width, int height, PixelTest test) {
        this.width = width;
        this.rows = new BitSet[height];
        for (int y = 0; y < height; y++) {
            rows[y] = new BitSet(width);
            for (int x = 0; x < width; x++) {
                if (test.passes(x, y)) {
                    rows[y].set(x);
                }
            }
        }
    }

    /** Whether the pixel nearest to a position is in the set. */
    public boolean contains(double x, int y) {
        return x > -0.5 && rows[y].get((int) Math.round(x));
    }

    /** Whether a row has no pixel in the set. */
    public boolean isEmpty(int y) {
        return rows[y].isEmpty();
    }

    /** Whether the set holds every pixel. */
    public boolean isFull() {
        return Arrays.stream(rows).allMatch(row -> row.cardinality() == width);
    }

    /** Writes a value to the pixels of a row that are not in the set, and tells whether there are any. */
    public boolean fillOutside(int y, float[] row, float value) {
        int from = rows[y].nextClearBit(0);
        boolean any = from < width;
        while (from < width) {
            int next = rows[y].nextSetBit(from);
            int until = next < 0 ? width : next;
            Arrays.fill(row, from, until, value);
            from = next < 0 ? width : rows[y].nextClearBit(next);
        }
        return any;
    }

    /** The raster with everything outside the set missing. */
    public RowImage cut(RowImage source) {
        return filled(source, Float.NaN);
    }

    /** A question about a pixel. */
    @FunctionalInterface
    public interface PixelTest {
        boolean passes(int x, int y);
    }

    /** Forbids the pixels of a row that are not in the set, unless that is all of them: such rows are bridged. */
    public void wall(int y, float[] row) {
        if (!isEmpty(y)) {
            fillOutside(y, row, Rows.FORBIDDEN);
        }
    }

    /** The image with the columns to either side of the whole set forbidden. */
    RowImage boxed(RowImage source) {
        BitSet columns = new BitSet(width);
        Arrays.stream(rows).forEach(columns::or);
        return source.map((y, row, missing) -> {
            Rows.confine(row, columns.nextSetBit(0), columns.length() - 1);
            return missing;
        });
    }

    /** The image with a value in place of everything outside the set. */
    public RowImage filled(RowImage source, float value) {
        return source.mapParts(
                (y, row, from, until, missing) -> fillOutside(y, row, value) && Float.isNaN(value) || missing);
    }

    /** The most pixels that a row has in the set. */
    public int breadth() {
        return Arrays.stream(rows).mapToInt(BitSet::cardinality).max().orElse(0);
    }
}
