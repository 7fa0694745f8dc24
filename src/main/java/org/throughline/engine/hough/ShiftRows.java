package org.throughline.engine.hough;

import org.throughline.numeric.Rows;

/** A value for every link of a band, as one row over x for each shift. For one thread, and ascending shifts only. */
public interface ShiftRows extends AutoCloseable {
    /** The row for a shift. It must not be changed, and lasts until the next call. */
    float[] row(int shift);

    /** Adds the row for a shift to another. */
    default void addTo(float[] target, int shift) {
        Rows.add(target, row(shift));
    }

    /** Writes the row for a shift into another. */
    default void copyTo(float[] target, int shift) {
        System.arraycopy(row(shift), 0, target, 0, target.length);
    }

    /** Frees the working rows. */
    @Override
    default void close() {}
}
