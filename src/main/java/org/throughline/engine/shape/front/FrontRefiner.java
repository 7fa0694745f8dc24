package org.throughline.engine.shape.front;

import java.util.Arrays;
import org.throughline.geometry.Point;
import org.throughline.numeric.Gaussian;
import org.throughline.numeric.Samples;
import org.throughline.numeric.WhittakerSmoother;

/**
 * Moves a front to where its votes change sign, to a part of a pixel. The smoother is reweighted so that a bend costs
 * the logarithm of its size (an adaptive ridge): noise is straightened, and corners stay sharp.
 */
final class FrontRefiner {
    private static final int ROUNDS = 10;

    // Changes of speed below this, in pixels a row, are smoothed. It falls from the first round to the last.
    private static final double FIRST_BEND = 1.5;
    private static final double LAST_BEND = 0.005;

    /** What a bend costs for each factor of e in its size, in units of log likelihood. */
    private static final double BEND_COST = 1.7;

    // A corner, of at least this bend, may lie between two rows, so the rows beside it may take this share of it.
    private static final double CORNER = 0.5;
    private static final double CORNER_SHARE = 0.4;

    /** The kernel widens by this many pixels for each pixel a row, since a fast front is smeared. */
    private static final double SMEAR = 0.3;

    /** The kernel is at most this many times as wide as was asked for. */
    private static final double WIDEST = 8;

    /** A step that is much more blurred than the kernel would be overshot if its slope counted as less. */
    private static final double LEAST_SLOPE = 0.3;

    private static final double PIN_WEIGHT = 1e9;
    private static final double UNSEEN_SHARE = 1e-3;

    /** By row. */
    final double[] positions;

    private final RegionSearch search;
    private final FrontLimits limits;
    private final WhittakerSmoother smoother;
    private final double[] targets;
    private final double[] weights;

    /** With a smoothness, straight parts are averaged over so many rows; with 0 as far as the noise needs. */
    FrontRefiner(RegionSearch search, double leastSigma, double smoothness) {
        this.search = search;
        this.limits = search.limits;
        positions = new double[search.positions.length];
        Arrays.setAll(positions, y -> limits.clamp(search.positions[y], y));
        targets = new double[positions.length];
        weights = new double[positions.length];
        smoother = new WhittakerSmoother(positions.length);
        double sigma = 2 * leastSigma;
        for (int round = 0; round < ROUNDS; round++) {
            double slope = observe(sigma);
            double weight = 4 * slope * slope / (search.votes.variance * Math.sqrt(Math.PI) * sigma);
            Arrays.setAll(targets, y -> positions[y] + targets[y] / slope);
            Arrays.setAll(weights, y -> weight * weights[y]);
            for (Point pin : limits.pins) {
                targets[(int) Math.round(pin.y())] = pin.x();
                weights[(int) Math.round(pin.y())] = PIN_WEIGHT;
            }
            double last = smoothness > 0 ? Math.sqrt(BEND_COST / weight) / (smoothness * smoothness) : LAST_BEND;
            double least = FIRST_BEND * Math.pow(last / FIRST_BEND, round / (ROUNDS - 1.0));
            moveTo(smoother.with(weights, BEND_COST, stiffnesses(least)).fit(targets));
            // The next kernel is as wide as the blur that this slope shows.
            sigma = Samples.clamp(sigma * Math.sqrt(1 / (slope * slope) - 1), leastSigma, WIDEST * leastSigma);
        }
    }

    /** The standard deviation of each position. */
    double[] uncertainty() {
        return Arrays.stream(smoother.variances()).map(Math::sqrt).toArray();
    }

    /**
     * Puts the smoothed vote at each row's position into the targets, and the row's relative weight into the weights.
     * Returns the mean slope of that vote, by which a Newton step divides it: 1 for a sharp step.
     */
    private double observe(double sigma) {
        double slopes = 0;
        int seen = 0;
        for (int y = 0; y < positions.length; y++) {
            float[] votes = search.votes.rows[y];
            int at = (int) Math.round(positions[y]);
            targets[y] = 0;
            weights[y] = UNSEEN_SHARE;
            if (!Float.isNaN(votes[at])) {
                double speed = (positions[Math.min(y + 1, positions.length - 1)] - positions[Math.max(y - 1, 0)]) / 2;
                double width = Math.sqrt(sigma * sigma + SMEAR * SMEAR * speed * speed);
                int reach = (int) Math.ceil(Gaussian.TRUNCATION * width);
                for (int x = at - reach; x <= at + reach; x++) {
                    double distance = (x - positions[y]) / width;
                    double vote = x < 0 ? 1 : x >= votes.length ? -1 : votes[x];
                    double term = (Double.isNaN(vote) ? -Math.signum(distance) : vote) * Gaussian.at(distance, 1) / 2;
                    targets[y] += term;
                    slopes -= term * distance / width;
                }
                weights[y] = sigma / width * search.votes.variance / search.votes.varianceAt(speed);
                seen++;
            }
        }
        return Samples.clamp(slopes / Math.max(1, seen), LEAST_SLOPE, 1);
    }

    private double[] stiffnesses(double leastBend) {
        double[] bends = new double[positions.length];
        for (int y = 1; y < bends.length - 1; y++) {
            bends[y] = Math.abs(positions[y - 1] - 2 * positions[y] + positions[y + 1]);
        }
        double[] stiffnesses = new double[positions.length];
        for (int y = 1; y < bends.length - 1; y++) {
            double beside = Math.max(bends[y - 1], bends[y + 1]);
            double bend = Math.max(bends[y], beside > CORNER ? CORNER_SHARE * beside : 0);
            stiffnesses[y] = 1 / (bend * bend + leastBend * leastBend);
        }
        return stiffnesses;
    }

    private void moveTo(double[] fitted) {
        for (int y = 0; y < positions.length; y++) {
            double x = y == 0
                    ? fitted[y]
                    : Samples.clamp(fitted[y], positions[y - 1] - limits.maxSpeed, positions[y - 1] + limits.maxSpeed);
            x = limits.clamp(x, y);
            positions[y] = limits.allows(x, y) ? x : positions[y];
        }
    }
}
