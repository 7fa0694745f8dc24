package org.throughline.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.throughline.engine.frame.FramedImage;
import org.throughline.engine.frame.SourceImage;
import org.throughline.engine.plan.Plan;
import org.throughline.engine.plan.ShapeDetector;
import org.throughline.engine.refine.ImageCurve;
import org.throughline.engine.shape.layers.SurfaceTracker;
import org.throughline.engine.shape.stack.StackTracker;
import org.throughline.geometry.Point;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.Workers;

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
        DetectionException.translating(() -> {
            Planner planner = new Planner(settings);
            StackRun unchosen = new StackRun(count, slices, settings, progress);
            progress.report(0);
            ShapeDetector detector = planner.detector();
            Plan plan = planner.plan(detector, count, unchosen::source, unchosen.workers);
            Settings chosen = planner.chosen(plan);
            StackRun stack = new StackRun(count, slices, chosen, progress);
            double choosing = Math.min(planner.choosingShare(), 5.0 / (count + 5));
            progress.report(choosing);
            if (chosen.maxMotion().isPresent() && count > 1) {
                AtomicInteger index = new AtomicInteger();
                BiConsumer<List<ImageCurve>, List<String>> handOver = (curves, notes) ->
                        results.accept(new Detection(curves, chosen, notes), index.getAndIncrement());
                double motion = chosen.maxMotion().get();
                if (planner.layers().isPresent()) {
                    new SurfaceTracker(planner.layers().get(), stack, plan, motion, stack.workers)
                            .follow(handOver, choosing);
                } else {
                    new StackTracker(stack, detector, plan, motion, stack.workers).follow(handOver, choosing);
                }
            } else {
                stack.pass(
                        (index, source, workers) -> {
                            List<String> notes = new ArrayList<>(planner.guesses(plan));
                            return new Detection(detector.find(source, plan, workers, notes), chosen, notes);
                        },
                        results,
                        choosing,
                        1);
            }
            return count;
        });
    }

    /** The filtered image that a search for open curves without a guide sums along them, in the slice's size. */
    public static RandomAccessibleInterval<FloatType> response(Slice slice, Settings settings) {
        return DetectionException.translating(() -> lineResponse(slice, settings));
    }

    private static RandomAccessibleInterval<FloatType> lineResponse(Slice slice, Settings settings) {
        Feature feature =
                Feature.valueOf(new Planner(settings).draft().evidence.response.name());
        Planner planner = new Planner(settings.withGuide(Collections.emptyList())
                .withShape(Shape.LINE)
                .withFeature(feature));
        SourceImage source = planner.source(slice);
        Workers workers = planner.workers(Progress.SILENT);
        boolean known = settings.sigma().isPresent() && settings.direction() != Direction.AUTO;
        Plan plan = known ? planner.draft() : planner.plan(planner.detector(), 1, index -> source, workers);
        FramedImage framed = new FramedImage(source, source.grid(plan.frame.horizontal), workers);
        RowImage response = plan.evidence.response.of(framed.channels, plan.evidence.sigma);
        float offset = (float) plan.evidence.response.offset(framed.level());
        float[] pixels = new float[Math.multiplyExact(slice.width(), slice.height())];
        Arrays.fill(pixels, Float.NaN);
        float[] row = new float[response.width()];
        for (int y = 0; y < response.height(); y++) {
            response.read(y, row);
            for (int x = 0; x < row.length; x++) {
                Point at = framed.frame.toImage(x, y);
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
