package org.throughline.benchmark;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;
import org.throughline.detect.CurveDetector;
import org.throughline.detect.Progress;
import org.throughline.detect.Slice;

/** From smoothing to the polyline, in 32 slices of 1024 x 1024. */
@State(Scope.Benchmark)
public class StackBenchmark {
    private final Slice slice = Scenes.slice(1024);

    /** Threads. */
    @Param({"1", "2"})
    public int setup;

    @Benchmark
    public void stack(Blackhole sink) {
        CurveDetector.detect(
                32,
                index -> slice,
                Scenes.plain(16, 10, setup),
                Progress.SILENT,
                (found, index) -> sink.consume(found));
    }
}
