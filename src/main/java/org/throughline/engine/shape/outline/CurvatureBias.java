package org.throughline.engine.shape.outline;

import java.util.Arrays;
import java.util.List;
import org.throughline.engine.frame.FramedImage;
import org.throughline.engine.frame.GuideFrame;
import org.throughline.engine.frame.SourceImage;
import org.throughline.geometry.Point;
import org.throughline.numeric.Quantiles;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.Workers;

/**
 * Gives back what an image's blur takes from an outline. Blur moves the steepest slope of a bent edge towards the
 * inside of the bend, by the curvature times half the blur's variance, so small and soft objects seem too small.
 */
final class CurvatureBias {
    /** The edge is read so far to either side, as a share of the radius. */
    private static final double REACH = 0.7;

    /** In pixels. A wider slope is shading. */
    private static final double MOST_REACH = 24;

    /** An edge has ended where the slope is this share of its own. What follows belongs to something else. */
    private static final double ENDED = 0.1;

    /** The distance between the quartiles of a Gaussian, in sigmas. */
    private static final double QUARTILES = 1.349;

    /** Curvature is that of the outline with so many lobes: finer ones are mostly noise. */
    private static final double LOBES = 2;

    /** At a sharp tip the rule fails, and no point is moved by more than this share of the blur's sigma. */
    private static final double MOST_SHIFT = 0.5;

    private CurvatureBias() {}

    /** Moves the points of an outline along an edge, except where they would leave the image or its region. */
    static void undo(List<Point> points, SourceImage source, Workers workers) {
        Contour form = new Contour(points).smoothed(LOBES);
        double sigma = blur(profile(new Contour(points), source, workers));
        for (int i = 0; i < points.size(); i++) {
            double shift = sigma * Math.max(-MOST_SHIFT, Math.min(MOST_SHIFT, sigma * form.curvature(i) / 2));
            Point normal = form.normal(i);
            Point moved = new Point(
                    points.get(i).x() + shift * normal.x(), points.get(i).y() + shift * normal.y());
            if (source.allows(moved)) {
                points.set(i, moved);
            }
        }
    }

    /** The median brightness at each whole distance from an outline, which a bright neighbour does not sway. */
    private static double[] profile(Contour contour, SourceImage source, Workers workers) {
        double reach = Math.ceil(Math.min(MOST_REACH, REACH * Math.sqrt(Math.abs(contour.area()) / Math.PI)));
        FramedImage framed = new FramedImage(source, GuideFrame.across(contour.points, reach, reach, true), workers);
        float[] row = new float[framed.frame.width()];
        double[][] columns = new double[row.length][framed.frame.height()];
        for (RowImage channel : framed.channels) {
            for (int y = 0; y < channel.height(); y++) {
                channel.read(y, row);
                for (int x = 0; x < row.length; x++) {
                    columns[x][y] += row[x];
                }
            }
        }
        return Arrays.stream(columns)
                .map(column -> Arrays.stream(column).filter(Double::isFinite).toArray())
                .mapToDouble(known -> Quantiles.of(known, 0.5))
                .toArray();
    }

    /** The sigma of the step in the middle of a profile, which ends where the slope does; 0 if there is none. */
    private static double blur(double[] profile) {
        int first = profile.length / 2;
        int last = first;
        double slope = first > 0 ? (profile[first + 1] - profile[first - 1]) / 2 : 0;
        if (slope == 0) {
            return 0;
        }
        while (first > 0 && (profile[first] - profile[first - 1]) / slope > ENDED) {
            first--;
        }
        while (last + 1 < profile.length && (profile[last + 1] - profile[last]) / slope > ENDED) {
            last++;
        }
        double between = 0;
        for (int x = first; x < last; x++) {
            double from = (profile[x] - profile[first]) / (profile[last] - profile[first]);
            double to = (profile[x + 1] - profile[first]) / (profile[last] - profile[first]);
            between += Math.max(0, Math.min(0.75, to) - Math.max(0.25, from)) / (to - from);
        }
        return between / QUARTILES;
    }
}
