package org.throughline.engine.refine;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.Samples;
import org.throughline.numeric.WhittakerSmoother;

/**
 * Replaces a curve that no single row shows by the mean of all nearby curves, each weighted by its probability. Such a
 * curve has rivals in the noise, above all at its ends, and the mean errs less than the likeliest one.
 *
 * <p>The nearby curves are whole-pixel offsets from the given one at evenly spaced knots. Their bends are taken to be
 * normally distributed like those of the given curve, and the probabilities are summed forwards and backwards.
 */
public final class PosteriorMean {
    private static final int REACH = 24;
    private static final int OFFSETS = 2 * REACH + 1;
    private static final int STEEPEST = 10;
    private static final int SLOPES = 2 * STEEPEST + 1;

    /** Knots are so far apart that the curve between two stands this many deviations above the noise. */
    private static final double LINK_SIGNAL = 3.5;

    private static final int LEAST_LINKS = 4;

    /** The share of a fitted curve's height that is its own, the rest being noise that it sought out. */
    private static final double OWN_HEIGHT = 0.9;

    private final EvidenceStrip strip;
    private final Polyline curve;
    private final int links;
    private final int[] rows;
    private final double[] means;
    private final double[] deviations;

    private PosteriorMean(EvidenceStrip strip, Polyline curve, int links, double sharpness) {
        this.strip = strip;
        this.curve = curve;
        this.links = links;
        this.rows = new int[links + 1];
        this.means = new double[links + 1];
        this.deviations = new double[links + 1];
        Arrays.setAll(rows, knot -> curve.firstRow() + (int) ((long) knot * (curve.rowCount() - 1) / links));
        double[][] likelihoods = new double[links][];
        Arrays.setAll(likelihoods, link -> likelihoods(link, sharpness));
        weigh(likelihoods);
    }

    /** The average round a curve; empty if the curve shows in single rows, or is too short to have rivals. */
    public static Optional<PosteriorMean> of(EvidenceStrip strip, Polyline curve, double noise) {
        double height = strip.sum(curve) / curve.rowCount();
        int links = (int) (curve.rowCount() * Math.pow(height / noise / LINK_SIGNAL, 2));
        return height > 0 && strip.heightQuantile(curve, 0.7) < noise && height < noise && links >= LEAST_LINKS
                ? Optional.of(new PosteriorMean(strip, curve, links, OWN_HEIGHT * height / noise / noise))
                : Optional.empty();
    }

    /** The mean curve, with a point in every row. */
    public Polyline mean() {
        Polyline offsets = new Polyline(rows, knot -> means[knot]);
        double[] kinked = new double[curve.rowCount()];
        Arrays.setAll(kinked, i -> offsets.at(curve.firstRow() + i));
        double[] weights = new double[kinked.length];
        Arrays.fill(weights, 1);
        double[] smooth = new WhittakerSmoother(weights.length)
                .with(weights, Math.pow(kinked.length / 4.0 / links, 4))
                .fit(kinked);
        return Polyline.dense(
                curve.firstRow(),
                curve.lastRow(),
                y -> Samples.clamp(curve.at(y) + smooth[y - curve.firstRow()], 0, strip.width() - 1));
    }

    /** The standard deviation of the curves in each row. */
    public double[] uncertainty() {
        Polyline spread = new Polyline(rows, knot -> deviations[knot]);
        double[] byRow = new double[curve.rowCount()];
        Arrays.setAll(byRow, i -> spread.at(curve.firstRow() + i));
        return byRow;
    }

    /** By state: the offset at the link's upper knot, and by how much it grows to the lower one. */
    private double[] likelihoods(int link, double sharpness) {
        double[] sums = new double[OFFSETS * SLOPES];
        double[] across = new double[OFFSETS + 2 * STEEPEST + 1];
        for (int y = rows[link]; y < rows[link + 1]; y++) {
            Arrays.fill(across, 0);
            strip.addAcross(curve.at(y) - REACH - STEEPEST, y, across);
            for (int slope = 0; slope < SLOPES; slope++) {
                double moved =
                        STEEPEST + (slope - STEEPEST) * (double) (y - rows[link]) / (rows[link + 1] - rows[link]);
                int left = (int) moved;
                for (int offset = 0; offset < OFFSETS; offset++) {
                    double value = across[offset + left];
                    sums[slope * OFFSETS + offset] += value + (moved - left) * (across[offset + left + 1] - value);
                }
            }
        }
        double best = Arrays.stream(sums).max().getAsDouble();
        Arrays.setAll(
                sums, state -> isAllowed(link, state) ? Math.exp(Math.max(-300, sharpness * (sums[state] - best))) : 0);
        return sums;
    }

    private boolean isAllowed(int link, int state) {
        double upper = curve.at(rows[link]) + state % OFFSETS - REACH;
        double lower = curve.at(rows[link + 1]) + end(state) - REACH;
        return end(state) >= 0
                && end(state) < OFFSETS
                && Math.min(upper, lower) >= 0
                && Math.max(upper, lower) <= strip.width() - 1;
    }

    private void weigh(double[][] likelihoods) {
        double[] bends = new double[links - 1];
        Arrays.setAll(bends, i -> curve.at(rows[i]) - 2 * curve.at(rows[i + 1]) + curve.at(rows[i + 2]));
        double variance =
                Math.max(1, Arrays.stream(bends).map(bend -> bend * bend).sum() / bends.length);
        double[][] fromTop = new double[links][OFFSETS * SLOPES];
        fromTop[0] = likelihoods[0];
        for (int link = 1; link < links; link++) {
            pass(fromTop[link - 1], fromTop[link], prior(bends[link - 1], variance), true);
            multiply(fromTop[link], likelihoods[link]);
        }
        double[] fromBottom = new double[OFFSETS * SLOPES];
        Arrays.fill(fromBottom, 1);
        for (int link = links - 1; link >= 0; link--) {
            multiply(fromTop[link], fromBottom);
            summarise(link, fromTop[link], state -> state % OFFSETS);
            multiply(fromBottom, likelihoods[link]);
            double[] above = new double[fromBottom.length];
            if (link > 0) {
                pass(above, fromBottom, prior(bends[link - 1], variance), false);
            }
            fromBottom = above;
        }
        summarise(links, fromTop[links - 1], PosteriorMean::end);
    }

    /** By the change of slope, from the most negative. */
    private static double[] prior(double bend, double variance) {
        double[] prior = new double[2 * SLOPES - 1];
        Arrays.setAll(prior, i -> Math.exp(-Math.min(300, Math.pow(bend + i - SLOPES + 1, 2) / 2 / variance)));
        return prior;
    }

    /** Carries probability over a knot, downwards or upwards. */
    private static void pass(double[] upper, double[] lower, double[] prior, boolean downwards) {
        for (int state = 0; state < upper.length; state++) {
            for (int slope = 0; slope < SLOPES && end(state) >= 0 && end(state) < OFFSETS; slope++) {
                int next = slope * OFFSETS + end(state);
                double weight = prior[slope - state / OFFSETS + SLOPES - 1];
                if (downwards) {
                    lower[next] += weight * upper[state];
                } else {
                    upper[state] += weight * lower[next];
                }
            }
        }
    }

    /** Multiplies, and scales to a sum of one. */
    private static void multiply(double[] target, double[] factors) {
        Arrays.setAll(target, state -> target[state] * factors[state]);
        double total = Math.max(Double.MIN_NORMAL, Samples.sum(target));
        Arrays.setAll(target, state -> target[state] / total);
    }

    private void summarise(int knot, double[] probabilities, IntUnaryOperator offsetOf) {
        double squares = 0;
        for (int state = 0; state < probabilities.length; state++) {
            int offset = offsetOf.applyAsInt(state) - REACH;
            means[knot] += probabilities[state] * offset;
            squares += probabilities[state] * offset * offset;
        }
        deviations[knot] = Math.sqrt(Math.max(0, squares - means[knot] * means[knot]));
    }

    private static int end(int state) {
        return state % OFFSETS + state / OFFSETS - STEEPEST;
    }
}
