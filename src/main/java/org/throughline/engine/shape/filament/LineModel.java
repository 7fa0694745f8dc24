package org.throughline.engine.shape.filament;

import java.util.Arrays;
import java.util.List;
import org.throughline.numeric.Cubic;
import org.throughline.numeric.Samples;
import org.throughline.numeric.Workers;

/**
 * Draws lines with their measured profiles. Taken off the image, they hide no faint neighbour and do not pass for
 * noise. A profile is what both sides share, which leaves a neighbour on one side whole.
 */
final class LineModel {
    /** The sigmas of length to either side over which a profile is averaged. */
    private static final double STRETCH = 5;

    /** A profile ends where a sample further out lowers it by less than this share of its height. */
    private static final double FOOT = 0.03;

    private static final int LONGEST_PROFILE = 20;
    private static final int STRIP = 64;

    private LineModel() {}

    /** The image of some lines alone, in a level's samples. */
    static GreyPlane draw(ScaleLevel level, List<Filament> lines, Workers workers) {
        GreyPlane plane = level.plane;
        List<double[][]> profiles = workers.map(lines.size(), (i, share) -> profiles(lines.get(i), level));
        float[] values = new float[plane.values.length];
        workers.forEach((plane.height + STRIP - 1) / STRIP, strip -> {
            int top = strip * STRIP;
            int until = Math.min(plane.height, top + STRIP);
            for (int line = 0; line < lines.size(); line++) {
                double[][] byPoint = profiles.get(line);
                for (int i = 0; i < byPoint.length; i++) {
                    LinePoint point = lines.get(line).get(i);
                    dilate(values, plane.width, top, until, point.x / level.sigma, point.y / level.sigma, byPoint[i]);
                }
            }
        });
        return new GreyPlane(plane.width, plane.height, values);
    }

    /** By point and by distance in samples, the height above the foot. */
    private static double[][] profiles(Filament line, ScaleLevel level) {
        int reach = (int) Math.round(STRETCH * line.sigma());
        double[][] byDistance = new double[LONGEST_PROFILE + 1][];
        double[] crest = line.values(point -> point.at(level).crest);
        byDistance[0] = new double[line.size()];
        int foot = 0;
        double height = 0;
        for (boolean falling = true; falling && foot < LONGEST_PROFILE; ) {
            foot++;
            double[] left = fall(line, level, crest, foot, reach);
            double[] right = fall(line, level, crest, -foot, reach);
            double[] before = byDistance[foot - 1];
            Arrays.setAll(left, i -> Math.max(before[i], Math.max(left[i], right[i])));
            byDistance[foot] = left;
            double mean = Samples.mean(left);
            falling = mean - height > FOOT * mean * level.sigma / line.sigma();
            height = mean;
        }
        double[][] byPoint = new double[line.size()][foot + 1];
        for (int i = 0; i < byPoint.length; i++) {
            for (int distance = 0; distance < foot; distance++) {
                byPoint[i][distance] = byDistance[foot][i] - byDistance[distance][i];
            }
        }
        return byPoint;
    }

    /** By point, how far the image lies below the crest so many samples to the left. */
    private static double[] fall(Filament line, ScaleLevel level, double[] crest, int samples, int reach) {
        double[] falls = new double[crest.length];
        double offset = samples * level.sigma;
        for (int i = 0; i < falls.length; i++) {
            LinePoint point = line.get(i);
            double fall = crest[i] - level.at(point.x + offset * point.dy, point.y - offset * point.dx);
            falls[i] = Double.isNaN(fall) ? 0 : fall;
        }
        return Samples.movingMean(falls, reach);
    }

    /** Raises some rows of the model to a profile that is turned round a point. */
    private static void dilate(float[] model, int width, int top, int until, double x, double y, double[] profile) {
        int foot = profile.length - 1;
        for (int row = (int) Math.max(top, Math.ceil(y - foot)); row < until && row < y + foot; row++) {
            for (int column = (int) Math.max(0, Math.ceil(x - foot)); column < width && column < x + foot; column++) {
                double distance = Math.sqrt((column - x) * (column - x) + (row - y) * (row - y));
                int inner = (int) distance;
                if (inner < foot && profile[inner] > model[row * width + column]) {
                    float height = (float) Cubic.at(
                            profile[Math.abs(inner - 1)],
                            profile[inner],
                            profile[inner + 1],
                            profile[Math.min(foot, inner + 2)],
                            distance - inner);
                    model[row * width + column] = Math.max(model[row * width + column], height);
                }
            }
        }
    }
}
