package org.throughline.workflow.kymograph;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.process.FloatProcessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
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
        Arrays.fill(projection, Float.NEGATIVE_INFINITY);
        for (int channel = 0; channel < movie.channels(); channel++) {
            float[] own = project(movie, channel, width, projection.length, progress);
            for (int i = 0; i < own.length; i++) {
                projection[i] = own[i] > projection[i] ? own[i] : projection[i];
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
     * How far each pixel departs from its mean over time, in deviations of the projection's ground. That is upwards or
     * downwards, whichever stands out more; what stands still cancels.
     */
    private static float[] project(Movie movie, int channel, int width, int size, Progress progress) {
        float[] above = new float[size];
        float[] below = new float[size];
        Arrays.fill(above, Float.NEGATIVE_INFINITY);
        Arrays.fill(below, Float.NEGATIVE_INFINITY);
        double[] sums = new double[size];
        int[] count = {0};
        Gaussian spot = new Gaussian(SPOT_SIGMA);
        for (int frame = 0; frame < movie.frames(); frame++) {
            if (progress.isCancelled()) {
                throw new CancellationException();
            }
            movie.planes(channel, frame).forEach(plane -> {
                float[] smooth = spot.mean(withoutFlicker(plane), width);
                for (int i = 0; i < size; i++) {
                    above[i] = Math.max(above[i], smooth[i]);
                    below[i] = Math.max(below[i], -smooth[i]);
                    sums[i] += smooth[i];
                }
                count[0]++;
            });
            progress.report((channel + (frame + 1.0) / movie.frames()) / movie.channels());
        }
        for (int i = 0; i < size; i++) {
            above[i] -= (float) (sums[i] / count[0]);
            below[i] += (float) (sums[i] / count[0]);
        }
        return standardised(quantile(above, TOP) >= quantile(below, TOP) ? above : below);
    }

    private static float[] withoutFlicker(Pixels plane) {
        float[] values = new float[plane.width() * plane.height()];
        double sum = 0;
        int count = 0;
        for (int i = 0; i < values.length; i++) {
            double value = plane.value(i % plane.width(), i / plane.width());
            values[i] = Double.isFinite(value) ? (float) value : Float.NaN;
            sum += Double.isFinite(value) ? value : 0;
            count += Double.isFinite(value) ? 1 : 0;
        }
        for (int i = 0; i < values.length; i++) {
            values[i] -= (float) (sum / count);
        }
        return values;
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
