package org.throughline.compute;

/** An image that is made a row at a time, so that a large one need never be held whole. Safe for several threads. */
public interface RowImage {
    /** The number of columns. */
    int width();

    /** The number of rows. */
    int height();

    /**
     * Fills an array of the raster's width with one row. NaN is missing evidence; minus infinity is forbidden.
     *
     * @return whether the row may hold NaN
     */
    boolean read(int y, float[] row);

    /** A raster of the same size whose rows are changed as they are read. */
    default RowImage map(RowChange change) {
        return of(width(), height(), (y, row) -> change.apply(y, row, read(y, row)));
    }

    /** A raster from a function. */
    static RowImage of(int width, int height, RowSource source) {
        return new RowImage() {
            @Override
            public int width() {
                return width;
            }

            @Override
            public int height() {
                return height;
            }

            @Override
            public boolean read(int y, float[] row) {
                return source.read(y, row);
            }
        };
    }

    /** Makes rows, with the contract of {@link RowImage#read}. */
    @FunctionalInterface
    interface RowSource {
        boolean read(int y, float[] row);
    }

    /** Changes a row in place. It is told, and tells, whether the row may hold NaN. */
    @FunctionalInterface
    interface RowChange {
        boolean apply(int y, float[] row, boolean missing);
    }
}
