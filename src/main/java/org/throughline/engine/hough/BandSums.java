package org.throughline.engine.hough;

/** The sums along every link of one band. Links that end outside the image have any value. */
public interface BandSums extends AutoCloseable {
    /** A stream of the sums. Each thread opens its own. */
    ShiftRows open();

    /** Frees the sums, unless they are kept for other searches. */
    @Override
    default void close() {}
}
