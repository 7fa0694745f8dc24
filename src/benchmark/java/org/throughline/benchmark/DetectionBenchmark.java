package org.throughline.benchmark;

import ij.IJ;
import ij.process.ImageProcessor;
import net.imglib2.img.array.ArrayImgs;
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

/** The detection of one 16-bit image. It uses released API only, so that it also runs against an earlier release. */
@State(Scope.Benchmark)
public class DetectionBenchmark {
    @Param("")
    public String input;

    @Param("")
    public String options;

    private Slice slice;
    private Settings settings;

    @Setup
    public void read() {
        ImageProcessor image = IJ.openImage(input).getProcessor();
        slice = Slice.of(ArrayImgs.unsignedShorts((short[]) image.getPixels(), image.getWidth(), image.getHeight()));
        settings = Settings.options().apply(Settings.defaults(), options);
    }

    @Benchmark
    public Detection detection() {
        return CurveDetector.detect(slice, settings, Progress.SILENT);
    }
}
