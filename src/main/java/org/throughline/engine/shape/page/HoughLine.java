package org.throughline.engine.shape.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.throughline.engine.locate.BinnedImage;
import org.throughline.engine.locate.OrientationField;
import org.throughline.geometry.Point;

/** A straight line through the image along which an orientation field has many edgels. */
final class HoughLine {
    private static final int ANGLES = 120;

    /** In cells: a piece of orientation field is about so wide. */
    private static final double SPACING = 2;

    /** A piece votes for so many angles to either side of its own, which noise and bends may have turned. */
    private static final int SPREAD = 6;

    // A line must beat those that are so many angles and spacings from it.
    private static final int NEAR_ANGLES = 2;
    private static final int NEAR_SPACINGS = 1;

    // The line holds the points whose product with its unit normal is the offset.
    private final double normalX;
    private final double normalY;
    private final double offset;
    private final double votes;

    private HoughLine(double normalX, double normalY, Point through, double votes) {
        this.normalX = normalX;
        this.normalY = normalY;
        this.offset = normalX * through.x() + normalY * through.y();
        this.votes = votes;
    }

    /** The lines of most votes in a Hough transform, in which each piece votes only for lines that run along it. */
    static List<HoughLine> strongest(OrientationField orientations, int count) {
        BinnedImage view = orientations.image;
        int half = (int) (Math.hypot(view.width, view.height) / 2 / SPACING) + 2;
        double[] cosines = IntStream.range(0, ANGLES)
                .mapToDouble(a -> StrictMath.cos(Math.PI * a / ANGLES))
                .toArray();
        double[] sines = IntStream.range(0, ANGLES)
                .mapToDouble(a -> StrictMath.sin(Math.PI * a / ANGLES))
                .toArray();
        float[][] votes = new float[ANGLES][2 * half + 1];
        for (int index = 0; index < view.width * view.height; index++) {
            int own = orientations.hasEdgel(index) ? (int) Math.round(orientations.angle(index) / Math.PI * ANGLES) : 0;
            for (int turn = -SPREAD; turn <= SPREAD && orientations.hasEdgel(index); turn++) {
                int a = Math.floorMod(own + turn, ANGLES);
                double at = half
                        + ((index % view.width - view.width / 2.0) * cosines[a]
                                        + (index / view.width - view.height / 2.0) * sines[a])
                                / SPACING;
                // Squared, so that the many faint edgels of a grained desk do not outvote a short side.
                double vote = Math.pow(orientations.support(index, cosines[a], sines[a]), 2);
                votes[a][(int) at] += (float) (vote * (1 - at % 1));
                votes[a][(int) at + 1] += (float) (vote * (at % 1));
            }
        }
        List<HoughLine> peaks = new ArrayList<>();
        for (int a = 0; a < ANGLES; a++) {
            for (int at = NEAR_SPACINGS; at <= 2 * half - NEAR_SPACINGS; at++) {
                if (isPeak(votes, a, at)) {
                    double out = (at - half) * SPACING;
                    Point through =
                            view.toImage(view.width / 2.0 + out * cosines[a], view.height / 2.0 + out * sines[a]);
                    peaks.add(new HoughLine(cosines[a], sines[a], through, votes[a][at]));
                }
            }
        }
        peaks.sort(Comparator.comparingDouble(edge -> -edge.votes));
        return balanced(peaks, count);
    }

    private static boolean isPeak(float[][] votes, int angle, int at) {
        for (int a = angle - NEAR_ANGLES; a <= angle + NEAR_ANGLES; a++) {
            float[] row = votes[Math.floorMod(a, ANGLES)];
            for (int i = at - NEAR_SPACINGS; i <= at + NEAR_SPACINGS; i++) {
                // Half a turn on, the same line has the opposite offset.
                if (row[a < 0 || a >= ANGLES ? row.length - 1 - i : i] > votes[angle][at]) {
                    return false;
                }
            }
        }
        return votes[angle][at] > 0;
    }

    /** No direction takes more than half the places, as the rows of a table or the boards of a floor would. */
    private static List<HoughLine> balanced(List<HoughLine> peaks, int count) {
        List<HoughLine> kept = new ArrayList<>();
        for (int i = 0; i < peaks.size() && kept.size() < count; i++) {
            if (2 * kept.stream().filter(peaks.get(i)::runsWith).count() < count) {
                kept.add(peaks.get(i));
            }
        }
        return kept;
    }

    /** Whether two lines are less than 45 degrees apart, as opposite sides are in any usable perspective. */
    boolean runsWith(HoughLine other) {
        return Math.abs(normalX * other.normalX + normalY * other.normalY) > Math.sqrt(0.5);
    }

    /** Where two lines cross. They must not be parallel. */
    Point meet(HoughLine other) {
        double sine = normalX * other.normalY - normalY * other.normalX;
        return new Point(
                (offset * other.normalY - other.offset * normalY) / sine,
                (other.offset * normalX - offset * other.normalX) / sine);
    }
}
