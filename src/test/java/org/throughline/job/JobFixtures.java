package org.throughline.job;

import ij.ImagePlus;
import ij.ImageStack;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.throughline.detect.Progress;
import org.throughline.geometry.Point;

/** Small images with known curves, and short ways to run jobs on them. */
final class JobFixtures {
    static final int WIDTH = 96;
    static final int HEIGHT = 81;

    private JobFixtures() {}

    /** Fixed search settings, changed by {@code name=value} pairs. */
    static JobSettings settings(String options) {
        JobSettings settings = JobSettings.defaults();
        for (String pair : ("direction=vertical sigma=1.5 links=4 max-bend=20 " + options)
                .trim()
                .split(" ")) {
            settings = settings.with(pair.split("=")[0], pair.split("=")[1]);
        }
        return settings;
    }

    static JobResult run(ImagePlus image, String options) {
        return Job.of(image, settings(options)).run(Progress.SILENT);
    }

    /** Whole numbers from 1 to 255, with a little noise. */
    static FloatProcessor draw(DoubleBinaryOperator signal) {
        Random random = new Random(5);
        FloatProcessor image = new FloatProcessor(WIDTH, HEIGHT);
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            image.setf(i, Math.round(40 + signal.applyAsDouble(i % WIDTH, i / WIDTH) + 2 * random.nextGaussian()));
        }
        return image;
    }

    /** Upright lines, each fainter than the one before. */
    static FloatProcessor lines(double... columns) {
        return draw((x, y) -> IntStream.range(0, columns.length)
                .mapToDouble(i -> 150 * bell(x - columns[i]) / (i + 1))
                .sum());
    }

    static double bell(double offset) {
        return Math.exp(-offset * offset / 8);
    }

    static ImagePlus image(ImageProcessor processor) {
        return new ImagePlus("scene", processor);
    }

    /** The plane with each stack index from 1. */
    static ImagePlus stack(int channels, int depth, int frames, IntFunction<ImageProcessor> plane) {
        ImageStack stack = new ImageStack(WIDTH, HEIGHT);
        IntStream.rangeClosed(1, channels * depth * frames).forEach(index -> stack.addSlice(plane.apply(index)));
        ImagePlus image = new ImagePlus("stack", stack);
        image.setDimensions(channels, depth, frames);
        return image;
    }

    static List<Point> points(JobResult result) {
        return result.slices().get(0).detection().curves().get(0).points();
    }

    /** The mean column of each curve, to the nearest pixel. */
    static List<Integer> columns(JobResult result) {
        return result.slices().stream()
                .flatMap(slice -> slice.detection().curves().stream())
                .map(curve -> (int) Math.round(
                        curve.points().stream().mapToDouble(Point::x).average().orElseThrow()))
                .toList();
    }
}
