package org.throughline.detect;

import java.util.Arrays;
import java.util.Collections;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.throughline.compute.Raster;
import org.throughline.compute.Workers;
import org.throughline.geometry.Point;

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
        Detection[] result = new Detection[1];
        detect(1, index -> slice, settings, progress, (detection, index) -> result[0] = detection);
        return result[0];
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
        settings.validate();
        if (count < 1) {
            return;
        }
        StackRun stack = new StackRun(count, slices, settings, progress);
        progress.report(0);
        Settings chosen = Chooser.choose(count, index -> stack.source(index, settings), settings, stack.workers);
        double choosing = Math.min(0.5, 5.0 / (count + 5));
        progress.report(choosing);
        if (chosen.maxMotion().isPresent() && count > 1) {
            new Follower(stack, chosen).follow(results, choosing);
        } else {
            stack.pass(chosen, (index, source, share) -> SliceRun.detect(source, chosen, share), results, choosing, 1);
        }
    }

    /** The filtered image that a search for open curves without a guide sums along them, in the slice's size. */
    public static RandomAccessibleInterval<FloatType> response(Slice slice, Settings settings) {
        Settings lines = settings.withGuide(Collections.emptyList())
                .withShape(Shape.LINE)
                .withFeature(Resolved.feature(settings));
        Source source = new Source(slice, lines);
        Workers workers = Workers.of(Resolved.threads(settings), () -> false);
        boolean known = lines.sigma().isPresent() && lines.direction() != Direction.AUTO;
        Settings chosen = known ? lines : Chooser.choose(1, index -> source, lines, workers);
        Scene scene = new Scene(source, source.grid(chosen.direction()), workers);
        Raster response = scene.response(chosen.feature(), chosen.sigma().get());
        float offset = (float) scene.responseOffset(chosen.feature());
        float[] pixels = new float[Math.multiplyExact(slice.width(), slice.height())];
        Arrays.fill(pixels, Float.NaN);
        float[] row = new float[response.width()];
        for (int y = 0; y < response.height(); y++) {
            response.read(y, row);
            for (int x = 0; x < row.length; x++) {
                Point at = scene.frame.toImage(x, y);
                pixels[(int) at.y() * slice.width() + (int) at.x()] = row[x] + offset;
            }
        }
        return ArrayImgs.floats(pixels, slice.width(), slice.height());
    }

    /** About how many bytes of heap the search of one slice needs at least, beside the slice's own pixels. */
    public static long bytesNeeded(int width, int height, Settings settings) {
        return Memory.bytesNeeded(width, height, settings);
    }
}
