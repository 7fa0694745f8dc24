package org.throughline.engine.refine;

import java.util.Arrays;
import java.util.List;
import org.throughline.engine.evidence.CorrelatedNoise;
import org.throughline.geometry.Point;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.Quantiles;
import org.throughline.numeric.Samples;
import org.throughline.numeric.WhittakerSmoother;

/**
 * Fits a smooth line with a point in every row to the crest of the evidence near a polyline.
 *
 * <p>In each round the slope of the evidence tells where each row would have the line, and a smoothing spline weighs
 * the rows by how sharp the crest is there. Rows without a crest leave the line to its neighbours and the polyline.
 */
public final class Centreline {
    private static final int ROUNDS = 10;
    /** In the first rounds the crest is felt over so many pixels to either side, to reach what the polyline cut off. */
    private static final double COARSE_SPAN = 3;

    private static final int COARSE_ROUNDS = 3;
    private static final double LONGEST = 1000;
    private static final double LENGTH_STEP = 1.4;
    /** After the first round, the length changes by at most this factor at a time. */
    private static final double NEARBY = 2;

    private static final double PIN_WEIGHT = 1e6;
    private static final double MOST_WEIGHT = 1.5;

    /** Rows are pooled until a typical stretch of the curve stands this many deviations above the noise. */
    private static final double POOLED_SIGNAL = 5;

    /** A row's pull is cut back to this many deviations, against spikes. */
    private static final double MOST_PULL = 3;

    /** A pull of this many pixels is never cut back. */
    private static final double FREE_PULL = 0.3;

    private static final int LEAST_POOLED = 3;

    /** The quantile of the rows that stands for the curve where it is present. */
    private static final double TYPICAL = 0.7;

    /** By what factor a crest counts as blunter or sharper than typical, at most. */
    private static final double CREST_RANGE = 3;

    /** The noise is taken to be this much larger, as the polyline has already fitted some of it. */
    private static final double CAUTION = 2;

    /** Over a gap of this many smoothing lengths, or a link, the polyline takes over from the neighbours. */
    private static final double BRIDGED_LENGTHS = 6;

    private final EvidenceStrip strip;
    private final Polyline polyline;
    private final double sigma;
    private final int first;
    private final int count;

    /** A closed line is fitted with this many rows repeated at either end. */
    private final int overlap;

    /** The polyline's x in each row. */
    private final double[] guides;

    private final double[] xs;
    private final double[] weights;
    private final double[] targets;
    private final WhittakerSmoother smoother;

    // What each row shows at the line.
    private final double[] heights;
    private final double[] slopes;
    private final double[] crests;
    private double positionNoise;

    /** Starts from a polyline found with this smoothing; {@code closed} if the last row is the first. */
    public Centreline(EvidenceStrip strip, Polyline polyline, double sigma, boolean closed) {
        this.strip = strip;
        this.polyline = polyline;
        this.sigma = sigma;
        this.first = polyline.firstRow();
        this.overlap = closed ? polyline.rowCount() - 1 : 0;
        this.count = polyline.rowCount() + 2 * overlap;
        this.guides = new double[count];
        this.weights = new double[count];
        this.targets = new double[count];
        this.heights = new double[count];
        this.slopes = new double[count];
        this.crests = new double[count];
        this.smoother = new WhittakerSmoother(count);
        double[] once = polyline.atRows();
        Arrays.setAll(guides, i -> once[row(i) - first]);
        this.xs = guides.clone();
    }

    /** How far the line may stray from the polyline. */
    public static double reach(double sigma) {
        return 3 + 2 * sigma;
    }

    /**
     * Fits the line.
     *
     * @param noise the noise of the evidence
     * @param smoothness the length in rows over which to average; 0 is the likeliest
     * @param pins points that the line must pass through
     */
    public Polyline fit(CorrelatedNoise noise, double smoothness, List<Point> pins) {
        double linkLength = (polyline.rowCount() - 1.0) / (polyline.size() - 1);
        double length = Math.min(LONGEST, smoothness > 0 ? smoothness : linkLength);
        for (int round = 0; round < ROUNDS; round++) {
            observe(noise, Math.max(sigma / 2, round < COARSE_ROUNDS ? COARSE_SPAN : 0.5));
            // From the first round on: a line that began too smooth would take its own misfit for noise.
            if (smoothness == 0 && round % 2 == 0 && round < ROUNDS - 2) {
                length = likeliestLength(length, round == 0 ? LONGEST : NEARBY);
            }
            anchor(Math.pow(length / Math.max(linkLength, BRIDGED_LENGTHS * length), 4), pins);
            moveTo(smoother.with(weights, Math.pow(length, 4)).fit(targets));
        }
        return Polyline.dense(first, polyline.lastRow(), y -> xs[index(y)]);
    }

    /** After {@link #fit}, the standard deviation of the line's x in each of its rows. */
    public double[] uncertainty() {
        double[] variances = smoother.variances();
        double[] deviations = new double[polyline.rowCount()];
        Arrays.setAll(deviations, i -> Math.sqrt(positionNoise * Math.max(0, variances[overlap + i])));
        return deviations;
    }

    private void moveTo(double[] fitted) {
        double reach = reach(sigma);
        for (int i = 0; i < count; i++) {
            double near = Samples.clamp(fitted[i], guides[i] - reach, guides[i] + reach);
            xs[i] = Samples.clamp(near, 0, strip.width() - 1);
        }
    }

    /** Sets where each row would have the line, with a weight that is 1 for a typical row on the curve. */
    private void observe(CorrelatedNoise noise, double span) {
        sample(span);
        double height = Math.max(Quantiles.roughly(heights, 0.5), Samples.mean(heights));
        int pooled = (int) Samples.clamp(Math.pow(POOLED_SIGNAL * noise.perRow() / height, 2) / 2, LEAST_POOLED, count);
        double[] localHeights = Samples.movingMean(heights, pooled);
        double[] localCrests = Samples.movingMean(crests, pooled);
        double typicalHeight = Quantiles.roughly(localHeights, TYPICAL);
        double typicalCrest = Quantiles.roughly(localCrests, TYPICAL);
        boolean visible = typicalHeight > 0 && typicalCrest > 0;
        double slopeNoise = visible ? Math.max(Quantiles.robustDeviation(slopes), 1e-3 * typicalCrest) : 0;
        positionNoise =
                visible ? Math.pow(slopeNoise / typicalCrest, 2) * CAUTION * noise.length() : Math.pow(reach(sigma), 2);
        double mostPull = MOST_PULL * slopeNoise + typicalCrest * FREE_PULL;
        for (int i = 0; i < count; i++) {
            double gain = visible ? Samples.clamp(localHeights[i] / typicalHeight, 0, MOST_WEIGHT) : 0;
            double crest = Math.max(localCrests[i], typicalCrest / CREST_RANGE);
            weights[i] = gain == 0 ? 0 : gain * Math.min(crest / typicalCrest, CREST_RANGE);
            double step = gain == 0 ? 0 : Samples.clamp(slopes[i], -mostPull, mostPull) / crest;
            targets[i] = xs[i] + step;
        }
    }

    private void sample(double span) {
        for (int i = 0; i < count; i++) {
            double left = strip.value(xs[i] - span, row(i));
            double right = strip.value(xs[i] + span, row(i));
            heights[i] = strip.value(xs[i], row(i));
            slopes[i] = (right - left) / (2 * span);
            crests[i] = (2 * heights[i] - left - right) / (span * span);
        }
    }

    private double likeliestLength(double last, double factor) {
        double[] positive = weights.clone();
        Arrays.setAll(positive, i -> weights[i] + 1e-9);
        double best = last;
        double least = Double.POSITIVE_INFINITY;
        double longest = Math.min(last * factor, Math.min(LONGEST, polyline.rowCount()));
        double step = factor > NEARBY ? NEARBY : LENGTH_STEP;
        for (double length = Math.max(1, last / factor); length < longest; length *= step) {
            double deviance = smoother.with(positive, Math.pow(length, 4)).deviance(targets, positionNoise);
            if (deviance < least) {
                least = deviance;
                best = length;
            }
        }
        return best;
    }

    /** Adds a weak pull towards the polyline, and a strong one towards the pins. */
    private void anchor(double weight, List<Point> pins) {
        for (int i = 0; i < count; i++) {
            targets[i] = (weights[i] * targets[i] + weight * guides[i]) / (weights[i] + weight);
            weights[i] += weight;
        }
        for (Point pin : pins) {
            int y = (int) Math.round(pin.y());
            for (int i = overlap == 0 ? y - first : y % overlap; i < count; i += overlap == 0 ? count : overlap) {
                weights[i] = PIN_WEIGHT * count * count;
                targets[i] = pin.x() + (y - pin.y()) * (polyline.at(y + 1) - polyline.at(y - 1)) / 2;
            }
        }
    }

    private int row(int index) {
        return overlap == 0 ? first + index : index % overlap;
    }

    private int index(int y) {
        return overlap == 0 ? y - first : overlap + y % overlap;
    }
}
