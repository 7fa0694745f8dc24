package org.throughline.workflow.kymograph;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.process.FloatProcessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.throughline.detect.Curve;
import org.throughline.detect.Progress;
import org.throughline.geometry.Point;
import org.throughline.job.Job;
import org.throughline.job.JobException;
import org.throughline.job.JobSettings;
import org.throughline.job.Movie;
import org.throughline.numeric.Gaussian;
import org.throughline.numeric.Quantiles;
import org.throughline.workflow.measure.DouglasPeucker;
import org.throughline.workflow.measure.Pixels;
import org.throughline.workflow.report.Rois;

/** Finds the paths that particles take in a movie, as the filaments of its projection over time. */
final class ParticlePaths {
    /** Each frame is smoothed to about a spot's size first, or the extremes of the noise would hide faint particles. */
    private static final double SPOT_SIGMA = 1;
    /** A shorter path is a particle that wobbles or blinks in its place. */
    private static final String SEARCH = "shape=filaments feature=bright min-length=20 measure=none";
    /** A found line may be a pixel off its particles. */
    private static final int WIDTH = 3;
    /** A projection is judged by its brightest pixels, of which even one path has this share. */
    private static final double TOP = 0.999;

    private ParticlePaths() {}

    /** The paths within the image's area selection, if it has one. Each starts on the left, or on top if steep. */
    static List<Roi> in(ImagePlus image, Movie movie, Progress progress) {
        int width = image.getWidth();
        float[] projection = new float[width * image.getHeight()];
        Arrays.fill(projection, -Float.MAX_VALUE);
        for (int channel = 0; channel < movie.channels(); channel++) {
            float[] own = project(movie, channel, width, projection.length, progress);
            for (int i = 0; i < own.length; i++) {
                projection[i] = Math.max(own[i], projection[i]);
            }
        }
        ImagePlus still = new ImagePlus(image.getTitle(), new FloatProcessor(width, image.getHeight(), projection));
        still.setRoi(
                image.getRoi() != null && image.getRoi().isArea()
                        ? (Roi) image.getRoi().clone()
                        : null);
        List<Roi> lines = new ArrayList<>();
        for (Curve path : Job.of(still, JobSettings.options().apply(JobSettings.defaults(), SEARCH))
                .preview(progress)
                .detection()
                .curves()) {
            List<Point> points = new ArrayList<>(path.points());
            if (path.isClosed()) {
                points.add(points.get(0));
            } else if (!Rectangles.isRightOrDown(points.get(0), points.get(points.size() - 1))) {
                Collections.reverse(points);
            }
            // Few vertices can be dragged, and do not lengthen the line by their noise.
            Roi line = Rois.through(DouglasPeucker.of(points), false);
            line.setStrokeWidth(WIDTH);
            line.setName("line-" + (lines.size() + 1));
            lines.add(line);
        }
        if (lines.isEmpty()) {
            throw new JobException("No path of moving particles was found in the movie. Draw the line yourself.");
        }
        return lines;
    }

    /**
     * How far each pixel ever departs from the mean image, in deviations of the projection's ground. That is upwards or
     * downwards, whichever stands out more. The mean is fitted to each frame, so what only bleaches cancels.
     */
    private static float[] project(Movie movie, int channel, int width, int size, Progress progress) {
        double[] mean = new double[size];
        forEachPlane(movie, channel, progress, plane -> Arrays.setAll(mean, i -> mean[i] + plane[i]));
        double power = Arrays.stream(mean).map(value -> value * value).sum();
        float[] above = new float[size];
        float[] below = new float[size];
        Gaussian spot = new Gaussian(SPOT_SIGMA);
        forEachPlane(movie, channel, progress, plane -> {
            double gain = power > 0
                    ? IntStream.range(0, size)
                                    .mapToDouble(i -> plane[i] * mean[i])
                                    .sum()
                            / power
                    : 0;
            for (int i = 0; i < size; i++) {
                plane[i] -= (float) (gain * mean[i]);
            }
            float[] residual = spot.smooth(plane, width);
            for (int i = 0; i < size; i++) {
                above[i] = Math.max(above[i], residual[i]);
                below[i] = Math.max(below[i], -residual[i]);
            }
        });
        return standardised(quantile(above, TOP) >= quantile(below, TOP) ? above : below);
    }

    private static void forEachPlane(Movie movie, int channel, Progress progress, Consumer<float[]> action) {
        for (int frame = 0; frame < movie.frames(); frame++) {
            if (progress.isCancelled()) {
                throw new CancellationException();
            }
            movie.planes(channel, frame).map(ParticlePaths::centred).forEach(action);
            progress.report((frame + 1.0) / movie.frames());
        }
    }

    /** Less their mean, which missing values are set to. */
    private static float[] centred(Pixels plane) {
        double[] values = new double[plane.width() * plane.height()];
        Arrays.setAll(values, i -> plane.value(i % plane.width(), i / plane.width()));
        double mean = Arrays.stream(values).filter(Double::isFinite).average().orElse(0);
        float[] centred = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            centred[i] = Double.isFinite(values[i]) ? (float) (values[i] - mean) : 0;
        }
        return centred;
    }

    private static float[] standardised(float[] values) {
        float ground = quantile(values, 0.5);
        // Without noise, a hundredth of the height stands in for it.
        float spread = Math.max(ground - quantile(values, 0.16), (quantile(values, TOP) - ground) / 100);
        for (int i = 0; i < values.length; i++) {
            values[i] = spread > 0 ? (values[i] - ground) / spread : 0;
        }
        return values;
    }

    private static float quantile(float[] values, double share) {
        return Quantiles.of(values.clone(), values.length, share);
    }
}
