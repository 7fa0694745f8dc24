package org.throughline.detect;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.throughline.compute.Workers;

/** Passes over the slices of a stack, as many at a time as there are threads and memory for. */
final class StackRun {
    private final int count;
    private final IntFunction<Slice> slices;
    private final Progress progress;
    final Workers workers;

    StackRun(int count, IntFunction<Slice> slices, Settings settings, Progress progress) {
        this.count = count;
        this.slices = slices;
        this.progress = progress;
        this.workers = Workers.of(Resolved.threads(settings), progress::isCancelled);
    }

    int count() {
        return count;
    }

    /** Reads a slice, refusing it at once if its search cannot fit in memory. */
    Source source(int index, Settings settings) {
        return new Source(slice(index, settings), settings);
    }

    /**
     * Does some work on every slice, and hands the results over in order.
     *
     * @param from the progress before the pass
     * @param to the progress after it
     */
    <T> void pass(Settings settings, SliceWork<T> work, ObjIntConsumer<T> results, double from, double to) {
        for (int done = 0; done < count; ) {
            int first = done;
            List<Slice> batch = new ArrayList<>();
            batch.add(slice(first, settings));
            long side = Memory.slicesAtOnce(batch.get(0), settings);
            int threads = (int) Math.min(workers.threads(), side);
            // Several slices a thread even out their times; small slices cost little to hold.
            long size = threads * (side >= 8L * threads ? 4L : 1L);
            while (batch.size() < size && first + batch.size() < count) {
                batch.add(slice(first + batch.size(), settings));
            }
            BiFunction<Integer, Workers, T> task =
                    (i, share) -> work.apply(first + i, new Source(batch.get(i), settings), share);
            for (T result : workers.map(batch.size(), task)) {
                results.accept(result, done++);
            }
            progress.report(to - (to - from) * (count - done) / count);
        }
    }

    private Slice slice(int index, Settings settings) {
        Slice slice = slices.apply(index);
        Memory.require(slice, settings);
        return slice;
    }

    @FunctionalInterface
    interface SliceWork<T> {
        T apply(int index, Source source, Workers workers);
    }
}
