package org.throughline.engine.hough;

import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import org.throughline.geometry.Bands;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.RowPool;
import org.throughline.numeric.Workers;

/** The Fast Hough Transforms of an image's bands, and its last row, which belongs to none. */
public final class FastHoughTransform implements AutoCloseable {
    private final BiFunction<Integer, Workers, BandSums> transform;
    private final Bands bands;
    private final RowPool pool;
    private final float[] lastRow;

    /** By band; null where the transform is computed when asked for. */
    private final LinkPlane[] stored;

    FastHoughTransform(RowImage image, Bands bands, BiFunction<Integer, Workers, BandSums> transform) {
        this.transform = transform;
        this.bands = bands;
        this.pool = RowPool.of(bands.width());
        this.lastRow = new float[bands.width()];
        image.read(bands.height() - 1, lastRow);
        this.stored = new LinkPlane[bands.count()];
    }

    /** Transforms that are computed when asked for: fastest and smallest for one search. The image holds no NaN. */
    public static FastHoughTransform streamed(RowImage image, Bands bands) {
        RowPool pool = RowPool.of(bands.width());
        return new FastHoughTransform(
                image,
                bands,
                (band, workers) ->
                        BlockedSums.of(image, pool, bands.row(band), bands.rows(band), bands.maxShift(band), workers));
    }

    /**
     * Streamed transforms in which each link sums the image for its own velocity, in pixels a row to the right.
     * Velocities that share an image must be given the same object, so that they share its partial sums.
     */
    public static FastHoughTransform byVelocity(DoubleFunction<RowImage> images, Bands bands) {
        RowPool pool = RowPool.of(bands.width());
        return new FastHoughTransform(
                images.apply(0),
                bands,
                (band, workers) -> () -> new VelocitySums(images, pool, bands.row(band), bands.rows(band)));
    }

    /** Transforms that are computed now and kept, for many searches. The image holds no NaN. */
    public static FastHoughTransform stored(RowImage image, Bands bands, Workers workers) {
        FastHoughTransform transforms = streamed(image, bands);
        workers.map(bands.count(), transforms::plane).toArray(transforms.stored);
        return transforms;
    }

    /** The bytes that one value for every link of one band takes. */
    public static long planeBytes(Bands bands) {
        // An array's header and its slot in the plane count where rows are short.
        return (2L * bands.maxShift(0) + 3) * (Float.BYTES * (long) bands.width() + 24);
    }

    /** The division into bands. */
    public Bands bands() {
        return bands;
    }

    /** The pool for rows of this width. */
    public RowPool pool() {
        return pool;
    }

    /** The image's last row. It must not be changed. */
    public float[] lastRow() {
        return lastRow;
    }

    /** The sums along the links of a band. */
    public BandSums band(int band, Workers workers) {
        return stored[band] == null ? transform.apply(band, workers) : () -> stored[band]::row;
    }

    /** The sum along one link of a stored band. */
    public float sum(int band, int x, int shift) {
        return stored[band].row(shift)[x];
    }

    @Override
    public void close() {
        LinkPlane.release(stored);
    }

    private LinkPlane plane(int band, Workers workers) {
        try (BandSums sums = transform.apply(band, workers)) {
            return LinkPlane.of(pool, bands.maxShift(band), sums.open());
        }
    }
}
