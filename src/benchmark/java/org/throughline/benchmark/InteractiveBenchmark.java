package org.throughline.benchmark;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.process.ShortProcessor;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.throughline.detect.CurveDetector;
import org.throughline.detect.Detection;
import org.throughline.detect.Progress;
import org.throughline.detect.Settings;
import org.throughline.detect.Slice;
import org.throughline.job.Job;
import org.throughline.job.JobSettings;

/** What a user waits for at 1024 x 1024, with refinement, confidence and all threads. */
@State(Scope.Benchmark)
public class InteractiveBenchmark {
    private static final int SIZE = 1024;

    private final Slice slice = Scenes.slice(SIZE);
    private final ImagePlus image = new ImagePlus("scene", new ShortProcessor(SIZE, SIZE, Scenes.pixels(SIZE), null));

    @Benchmark
    public Detection defaults() {
        return CurveDetector.detect(slice, Settings.defaults(), Progress.SILENT);
    }

    /** The same on one thread, to compare with one search. */
    @Benchmark
    public Detection defaultsAlone() {
        return CurveDetector.detect(slice, Settings.defaults().withThreads(1), Progress.SILENT);
    }

    /** What the dialog computes for one update, up to the ROIs that it draws. */
    @Benchmark
    public List<Roi> preview() {
        return Job.of(image, JobSettings.defaults().withDetection(Scenes.fixed(16, 10)))
                .preview(Progress.SILENT)
                .overlay();
    }
}
