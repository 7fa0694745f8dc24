package org.throughline.detect;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.throughline.engine.frame.SourceImage;
import org.throughline.engine.plan.StackPasses;
import org.throughline.numeric.Workers;

/** Passes over the slices of a stack, as many at a time as there are threads and memory for. */
final class StackRun implements StackPasses {
    private final int count;
    private final IntFunction<Slice> slices;
    private final Progress progress;
    private final Settings settings;
    private final Planner planner;
    final Workers workers;

    StackRun(int count, IntFunction<Slice> slices, Settings settings, Progress progress) {
        this.count = count;
        this.slices = slices;
        this.progress = progress;
        this.settings = settings;
        this.planner = new Planner(settings);
        this.workers = planner.workers(progress);
    }

    @Override
    public int count() {
        return count;
    }

    /** Reads a slice, refusing it at once if its search cannot fit in memory. */
    @Override
    public SourceImage source(int index) {
        return planner.source(slice(index));
    }

    @Override
    public <T> void pass(SliceWork<T> work, ObjIntConsumer<T> results, double from, double to) {
        for (int done = 0; done < count; ) {
            int first = done;
            List<Slice> batch = new ArrayList<>();
            batch.add(slice(first));
            long side = Memory.slicesAtOnce(batch.get(0), settings);
            int threads = (int) Math.min(workers.threads(), side);
            // Several slices a thread even out their times; small slices cost little to hold.
            long size = threads * (side >= 8L * threads ? 4L : 1L);
            while (batch.size() < size && first + batch.size() < count) {
                batch.add(slice(first + batch.size()));
            }
            Workers reporting = workers.reportingTo(fraction -> {
                // The end is told once the results are handed over.
                if (fraction < 1) {
                    progress.report(from + (to - from) * (first + fraction * batch.size()) / count);
                }
            });
            for (T result : reporting.mapWithProgress(
                    batch.size(), (i, share) -> work.apply(first + i, planner.source(batch.get(i)), share))) {
                results.accept(result, done++);
            }
            progress.report(to - (to - from) * (count - done) / count);
        }
    }

    private Slice slice(int index) {
        Slice slice = slices.apply(index);
        Memory.require(slice, settings);
        return slice;
    }
}
