package org.throughline.engine.shape.outline;

import org.throughline.engine.locate.OrientationField;
import org.throughline.geometry.Point;

/**
 * Moves an ellipse to the best one nearby. The orientation field is read once, across the ellipse; every combination of
 * steps in its five lengths is then a sum of table entries. Long steps see the table blurred, so that they miss
 * nothing.
 */
final class EllipseFit {
    private static final int SAMPLES = 64;
    private static final Contour CIRCLE = Contour.circle(SAMPLES);
    private static final int LENGTHS = 5;

    // A step back, none or a step on: in the two lengths that place an ellipse, and in the three that form it.
    private static final int PLACES = 9;
    private static final int FORMS = 27;

    /** No combination moves a sample by more steps. */
    private static final int FARTHEST = 4;

    /** The last step, in cells. */
    private static final double FINEST = 0.7;

    /** Each step is this share of the one before, so that together they reach about three times the first. */
    private static final double SHRINK = 0.7;

    /** The table is averaged over this share of a step to either side. */
    private static final double BLUR = 0.6;

    private final int reach;

    /** By sample: the running sum of its support along its normal, from {@code reach} cells inside. */
    private final float[][] sums;

    // By sample and combination: how far a unit step moves the sample along its normal.
    private final float[][] byPlace = new float[SAMPLES][];
    private final float[][] byForm = new float[SAMPLES][];

    private EllipseFit(Contour contour, OrientationField orientations, int reach) {
        this.reach = reach;
        this.sums = new float[SAMPLES][2 * reach + 2];
        for (int i = 0; i < SAMPLES; i++) {
            Point normal = contour.normal(i);
            Point on = CIRCLE.get(i);
            double arc = contour.arc(i);
            for (int j = 0; j <= 2 * reach; j++) {
                double out = (j - reach) * orientations.image.cell;
                double x = contour.get(i).x() + out * normal.x();
                double y = contour.get(i).y() + out * normal.y();
                sums[i][j + 1] = sums[i][j] + (float) (arc * orientations.at(x, y, normal.x(), normal.y()));
            }
            byPlace[i] = combinations(PLACES, normal.x(), normal.y());
            byForm[i] = combinations(
                    FORMS,
                    normal.x() * on.x() + normal.y() * on.y(),
                    normal.x() * on.x() - normal.y() * on.y(),
                    normal.x() * on.y() + normal.y() * on.x());
        }
    }

    /** Each combination is an earlier one with one more length moved. */
    private static float[] combinations(int count, double... effects) {
        float[] moves = new float[count];
        for (int length = 0, known = 1; known < count; length++, known *= 3) {
            for (int earlier = 0; earlier < known; earlier++) {
                moves[known + earlier] = moves[earlier] + (float) effects[length];
                moves[2 * known + earlier] = moves[earlier] - (float) effects[length];
            }
        }
        return moves;
    }

    /** The best ellipse that is reached with a first step of so many cells. */
    static Ellipse near(Ellipse start, OrientationField orientations, double firstStep) {
        EllipseFit fit = new EllipseFit(start.contour(CIRCLE), orientations, (int) Math.ceil(5 * firstStep));
        double[] lengths = start.lengths();
        float[] offsets = new float[SAMPLES];
        for (double step = firstStep; step >= FINEST; step *= SHRINK) {
            int best = fit.bestStep(offsets, (float) step);
            for (int i = 0; i < SAMPLES; i++) {
                offsets[i] += (float) step * (fit.byPlace[i][best % PLACES] + fit.byForm[i][best / PLACES]);
            }
            for (int length = 0; length < LENGTHS; length++, best /= 3) {
                lengths[length] += (best % 3 == 2 ? -1 : best % 3) * step * orientations.image.cell;
            }
        }
        return new Ellipse(lengths);
    }

    private int bestStep(float[] offsets, float step) {
        float[] totals = new float[PLACES * FORMS];
        float[] window = new float[2 * (int) (FARTHEST * step + 2)];
        for (int i = 0; i < SAMPLES; i++) {
            float position = reach + 0.5f + offsets[i];
            int first = (int) Math.floor(position) - window.length / 2 + 1;
            read(sums[i], first, (int) (BLUR * step), window);
            for (int form = 0; form < FORMS; form++) {
                add(window, position - first + step * byForm[i][form], step, byPlace[i], totals, form * PLACES);
            }
        }
        int best = 0;
        for (int combination = 1; combination < totals.length; combination++) {
            best = totals[combination] > totals[best] ? combination : best;
        }
        return best;
    }

    /** A sample's blurred support from some cell on, or 0 beyond its table. */
    private void read(float[] table, int first, int blur, float[] window) {
        for (int at = first; at < first + window.length; at++) {
            window[at - first] = at < blur || at + blur > 2 * reach ? 0 : table[at + blur + 1] - table[at - blur];
        }
    }

    private static void add(float[] window, float position, float step, float[] moves, float[] totals, int first) {
        for (int place = 0; place < PLACES; place++) {
            totals[first + place] += window[(int) (position + step * moves[place])];
        }
    }
}
