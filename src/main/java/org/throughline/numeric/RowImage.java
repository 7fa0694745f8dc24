package org.throughline.numeric;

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

    /**
     * The same for a reader that needs only the columns from {@code from} to before {@code until}. The rest of the
     * array may get any values.
     */
    default boolean read(int y, float[] row, int from, int until) {
        return read(y, row);
    }

    /** Whether a part of a row costs much less to read than all of it. */
    default boolean readsParts() {
        return false;
    }

    /** A raster of the same size whose rows are changed as they are read. */
    default RowImage map(RowChange change) {
        return of(width(), height(), (y, row) -> change.apply(y, row, read(y, row)));
    }

    /** The same for a change in which no pixel depends on another, so that a part of a row stays cheap to read. */
    default RowImage mapParts(PartChange change) {
        return derive(width(), (y, row, from, until) -> change.apply(y, row, from, until, read(y, row, from, until)));
    }

    /** A raster of some width whose parts are made from parts of this one. */
    default RowImage derive(int width, PartSource source) {
        return new LazyRowImage(width, height(), source, readsParts());
    }

    /** A raster from a function. */
    static RowImage of(int width, int height, RowSource source) {
        return new LazyRowImage(width, height, (y, row, from, until) -> source.read(y, row), false);
    }

    /** A raster from a function that makes parts of rows. */
    static RowImage ofParts(int width, int height, PartSource source) {
        return new LazyRowImage(width, height, source, true);
    }

    /** Makes rows, with the contract of {@link RowImage#read(int, float[])}. */
    @FunctionalInterface
    interface RowSource {
        boolean read(int y, float[] row);
    }

    /** Changes a row in place. It is told, and tells, whether the row may hold NaN. */
    @FunctionalInterface
    interface RowChange {
        boolean apply(int y, float[] row, boolean missing);
    }

    /** Makes parts of rows, with the contract of {@link RowImage#read(int, float[], int, int)}. */
    @FunctionalInterface
    interface PartSource {
        boolean read(int y, float[] row, int from, int until);
    }

    /** Changes at least a part of a row in place. It is told, and tells, whether that may hold NaN. */
    @FunctionalInterface
    interface PartChange {
        boolean apply(int y, float[] row, int from, int until, boolean missing);
    }
}
