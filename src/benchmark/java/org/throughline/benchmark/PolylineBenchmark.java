package org.throughline.benchmark;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.throughline.detect.CurveDetector;
import org.throughline.detect.Detection;
import org.throughline.detect.Progress;
import org.throughline.detect.Settings;
import org.throughline.detect.Slice;

/** From smoothing to the polyline, in one image. */
@State(Scope.Benchmark)
public class PolylineBenchmark {
    /** Size, links, bending limit and threads. */
    @Param({
        "1024-16-10-1",
        "2048-16-10-1",
        "4096-16-10-1",
        "2048-64-10-1",
        "4096-16-10-2",
        "2048-16-2-1",
        "2048-16-45-1",
        "2001-16-10-1",
        "3238-16-10-1"
    })
    public String setup;

    private Slice slice;
    private Settings settings;

    @Setup
    public void prepare() {
        String[] values = setup.split("-");
        slice = Scenes.slice(Integer.parseInt(values[0]));
        settings = Scenes.plain(Integer.parseInt(values[1]), Integer.parseInt(values[2]), Integer.parseInt(values[3]));
    }

    @Benchmark
    public Detection polyline() {
        return CurveDetector.detect(slice, settings, Progress.SILENT);
    }
}
