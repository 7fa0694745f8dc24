package org.throughline.engine.shape.outline;

import org.throughline.engine.locate.OrientationField;
import org.throughline.geometry.Point;
import org.throughline.numeric.Rows;

/**
 * Moves an ellipse to the best one nearby. The orientation field is read once, across the ellipse; every combination of
 * steps in its five lengths is then a sum of table entries. Long steps see the table blurred, so that they miss
 * nothing.
 */
final class EllipseFit {
    private static final int SAMPLES = 64;
    private static final Contour CIRCLE = Contour.circle(SAMPLES);
    private static final int LENGTHS = 5;

    /** A step back, none or a step on in each length. */
    private static final int COMBINATIONS = 243;

    /** The last step, in cells. */
    private static final double FINEST = 0.7;

    /** Each step is this share of the one before, so that together they reach about three times the first. */
    private static final double SHRINK = 0.7;

    /** The table is averaged over this share of a step to either side. */
    private static final double BLUR = 0.6;

    private final int reach;

    /** By sample: the running sum of its support along its normal, from {@code reach} cells inside. */
    private final float[][] sums = new float[SAMPLES][];

    /** By combination and sample: how far a unit step moves the sample along its normal. */
    private final float[][] moves = new float[COMBINATIONS][SAMPLES];

    private EllipseFit(Contour contour, OrientationField orientations, int reach) {
        this.reach = reach;
        for (int i = 0; i < SAMPLES; i++) {
            Point normal = contour.normal(i);
            Point on = CIRCLE.get(i);
            sums[i] = new float[2 * reach + 2];
            for (int j = 0; j <= 2 * reach; j++) {
                double out = (j - reach) * orientations.image.cell;
                double x = contour.get(i).x() + out * normal.x();
                double y = contour.get(i).y() + out * normal.y();
                sums[i][j + 1] = sums[i][j] + (float) (contour.arc(i) * orientations.at(x, y, normal.x(), normal.y()));
            }
            double[] effects = {
                normal.x(),
                normal.y(),
                normal.x() * on.x() + normal.y() * on.y(),
                normal.x() * on.x() - normal.y() * on.y(),
                normal.x() * on.y() + normal.y() * on.x()
            };
            // Each combination is an earlier one with one more length moved.
            for (int length = 0, known = 1; length < LENGTHS; length++, known *= 3) {
                for (int earlier = 0; earlier < known; earlier++) {
                    moves[known + earlier][i] = moves[earlier][i] + (float) effects[length];
                    moves[2 * known + earlier][i] = moves[earlier][i] - (float) effects[length];
                }
            }
        }
    }

    /** The best ellipse that is reached with a first step of so many cells. */
    static Ellipse near(Ellipse start, OrientationField orientations, double firstStep) {
        EllipseFit fit = new EllipseFit(start.contour(CIRCLE), orientations, (int) Math.ceil(5 * firstStep));
        double[] lengths = start.lengths();
        float[] offsets = new float[SAMPLES];
        for (double step = firstStep; step >= FINEST; step *= SHRINK) {
            int best = fit.bestStep(offsets, (float) step);
            Rows.addScaled(offsets, fit.moves[best], (float) step);
            for (int length = 0; length < LENGTHS; length++, best /= 3) {
                lengths[length] += (best % 3 == 2 ? -1 : best % 3) * step * orientations.image.cell;
            }
        }
        return new Ellipse(lengths);
    }

    private int bestStep(float[] offsets, float step) {
        int blur = (int) (BLUR * step);
        int best = 0;
        float highest = 0;
        for (int combination = 0; combination < COMBINATIONS; combination++) {
            float sum = 0;
            for (int i = 0; i < SAMPLES; i++) {
                int at = (int) (reach + 0.5f + offsets[i] + step * moves[combination][i]);
                sum += at < blur || at + blur > 2 * reach ? 0 : sums[i][at + blur + 1] - sums[i][at - blur];
            }
            best = sum > highest ? combination : best;
            highest = Math.max(highest, sum);
        }
        return best;
    }
}
