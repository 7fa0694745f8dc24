package org.throughline.detect;

import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;

/**
 * Finds curves in images. The methods are thread-safe, never change pixels, and give the same numbers for any number
 * of threads.
 *
 * <p>They throw {@link org.throughline.option.InvalidOptionException} for options that contradict each other, {@link
 * DetectionException} for a request that the image cannot meet, and {@link java.util.concurrent.CancellationException}
 * when cancelled.
 */
public final class CurveDetector {
    private CurveDetector() {}

    /** Searches a two-dimensional grey image. */
    public static Detection detect(RandomAccessibleInterval<? extends RealType<?>> image, Settings settings) {
        return detect(Slice.of(image), settings, Progress.SILENT);
    }

    /** Searches one slice. */
    public static Detection detect(Slice slice, Settings settings, Progress progress) {
        throw new UnsupportedOperationException();
    }

    /**
     * Searches a stack of slices of one size, several at a time. One choice of the {@code auto} values serves them all.
     * Only a few slices are held at once.
     *
     * @param slices gives the slice with an index from 0; called on the calling thread, possibly more than once
     * @param results receives each detection with its index, in order, on the calling thread
     */
    public static void detect(
            int count,
            IntFunction<Slice> slices,
            Settings settings,
            Progress progress,
            ObjIntConsumer<Detection> results) {
        throw new UnsupportedOperationException();
    }

    /** The filtered image that a search for open curves without a guide sums along them, in the slice's size. */
    public static RandomAccessibleInterval<FloatType> response(Slice slice, Settings settings) {
        throw new UnsupportedOperationException();
    }

    /** About how many bytes of heap the search of one slice needs at least, beside the slice's own pixels. */
    public static long bytesNeeded(int width, int height, Settings settings) {
        throw new UnsupportedOperationException();
    }
}
