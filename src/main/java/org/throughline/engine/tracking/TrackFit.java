package org.throughline.engine.tracking;

import java.util.Arrays;
import java.util.List;
import org.throughline.numeric.Samples;

/** Fits the path, height and width of a track to the image from which all other tracks have been taken. */
public final class TrackFit {
    /** Heights are medians of blocks of this many rows. */
    private static final int BLOCK = 4;

    /** The mean counts as this many rows in each, so that a track under a brighter one does not take its light. */
    private static final double PRIOR_ROWS = 0.3;

    /** The smallest range of speeds that a track is taken to have, in pixels a row. */
    private static final double LEAST_RANGE = 0.3;

    /** The variance of a position that says nothing. */
    private static final double UNINFORMATIVE = 1e4;

    /** No stretch is taken as dimmer than this share of the track, or noise would pass for a dim stretch. */
    private static final double DIMMEST = 0.6;

    /** Unless it is still this many times the noise. Then a particle may fade to this share. */
    private static final double CLEAR = 4;

    private static final double FADED = 0.25;

    /** Widths differ from the image's usual one by about a tenth; this is the inverse square. */
    private static final double WIDTH_PRECISION = 100;

    /** Particles that are all of one kind differ by a fiftieth. */
    private static final double UNIFORM_PRECISION = 2500;

    /** What one row says of the width is cut off at this many times the present one. */
    private static final double WILDEST_WIDTH = 6;

    /** The widest spot, in the image's usual widths. */
    private static final double WIDEST = 2.5;

    private static final double NARROWEST = 0.6;

    private final TrackPriors priors;
    private final Track track;
    private final List<Spot> spots;
    private final double[] positions;
    private final double[] variances;

    private TrackFit(TrackPriors priors, Track track) {
        this.priors = priors;
        this.track = track;
        this.spots = track.spots;
        this.positions = new double[spots.size()];
        this.variances = new double[spots.size()];
    }

    /** Improves a track that is measured and not subtracted, in some steps. */
    public static void improve(Track track, ResidualImage residual, TrackPriors priors, int steps) {
        TrackFit fit = new TrackFit(priors, track);
        for (int step = 0; step < steps; step++) {
            fit.readPositions();
            if (track.motion == null || step > 0 && step == steps - 1) {
                fit.selectMotionModel();
            }
            fit.smoothPath();
            fit.fitHeights(CLEAR * Math.sqrt(residual.usualVariance()));
            if (step > 0) {
                fit.fitWidth();
            }
            track.spots.forEach(residual::measure);
        }
    }

    /** Gives a track of unknown height the mean that the image shows along it, and at least a trace. */
    public static void estimateHeight(Track track, ResidualImage residual) {
        double noise = Math.sqrt(residual.usualVariance());
        track.spots.forEach(spot -> spot.height = noise);
        track.spots.forEach(residual::measure);
        double mean = track.spots.stream()
                .mapToDouble(spot -> spot.measuredHeight)
                .average()
                .orElse(0);
        track.spots.forEach(spot -> spot.height = Math.max(noise / 4, mean));
    }

    /** What a spot's row says of its position, kept within the reach of a linear step. */
    static double position(Spot spot) {
        double reach = Math.max(spot.spread(), 2.5 * Math.sqrt(variance(spot)));
        return spot.isPinned() ? spot.pin : Math.max(spot.x - reach, Math.min(spot.x + reach, spot.measuredX));
    }

    static double variance(Spot spot) {
        return spot.isPinned() ? 1e-6 : 1 / (spot.xPrecision * spot.onProbability() + 1 / UNINFORMATIVE);
    }

    private void readPositions() {
        Arrays.setAll(positions, i -> position(spots.get(i)));
        Arrays.setAll(variances, i -> variance(spots.get(i)));
    }

    private void selectMotionModel() {
        double squares =
                spots.stream().mapToDouble(spot -> spot.speed * spot.speed).sum();
        double best = Double.NEGATIVE_INFINITY;
        for (MotionModel motion : MotionModel.all(LEAST_RANGE + Math.sqrt(squares / spots.size()))) {
            double likelihood = forward(motion)[spots.size() - 1].logLikelihood;
            if (likelihood > best || track.motion == null) {
                best = likelihood;
                track.motion = motion;
            }
        }
    }

    private KalmanState[] forward(MotionModel motion) {
        KalmanState[] states = new KalmanState[spots.size()];
        KalmanState state = KalmanState.unknown(track.first().x, motion);
        for (int i = 0; i < states.length; i++) {
            state = state.next(positions[i], variances[i], motion);
            states[i] = state;
        }
        return states;
    }

    private void smoothPath() {
        KalmanState[] forward = forward(track.motion);
        KalmanState backward = KalmanState.unknown(track.last().x, track.motion);
        // Laplace's approximation: how much better the fitted path explains the positions than its motion does.
        track.pathCost = priors.rarityCost - forward[spots.size() - 1].logLikelihood;
        for (int i = spots.size() - 1; i >= 0; i--) {
            Spot spot = spots.get(i);
            KalmanState both = i + 1 == spots.size() ? forward[i] : forward[i].smoothed(backward, track.motion);
            backward = backward.next(positions[i], variances[i], track.motion);
            spot.x = spot.isPinned() ? spot.pin : both.x;
            spot.speed = i == 0 ? -backward.speed : both.speed;
            spot.variance = both.xVariance;
            double miss = positions[i] - both.x;
            double known = Math.max(variances[i], 0.01);
            track.pathCost -= 0.5 * (miss * miss / known + Math.log(known));
        }
    }

    /** A running median, so that the light of a particle that joins this one for a while is left for that one. */
    private void fitHeights(double clearHeight) {
        int count = (spots.size() + BLOCK - 1) / BLOCK;
        double[] heights = new double[count];
        double[] weights = new double[count];
        double total = 0;
        double totalWeight = 0;
        for (int i = 0; i < spots.size(); i++) {
            Spot spot = spots.get(i);
            double weight = spot.onProbability() * spot.isolation() * trust(spot) + 1e-9;
            heights[i / BLOCK] += weight * spot.measuredHeight;
            weights[i / BLOCK] += weight;
            total += weight * spot.measuredHeight;
            totalWeight += weight;
        }
        double mean = total / totalWeight;
        Arrays.setAll(heights, block -> (heights[block] + PRIOR_ROWS * mean) / (weights[block] + PRIOR_ROWS));
        double least = Math.max(Samples.clamp(clearHeight, FADED * mean, DIMMEST * mean), 0.2 * track.first().height);
        int reach = (int) Math.round(priors.steadyRows() / BLOCK);
        int stride = 1 + reach / 4;
        for (int block = 0; block < count; block += stride) {
            double median = weightedMedian(heights, weights, Math.min(count - 1, block + stride / 2), reach);
            for (Spot spot : spots.subList(block * BLOCK, Math.min(spots.size(), (block + stride) * BLOCK))) {
                spot.height = priors.heightOfOne(Math.max(least, median));
            }
        }
    }

    /** The median round a place, with weights that also fall with the distance. */
    private static double weightedMedian(double[] values, double[] weights, int middle, int reach) {
        int from = Math.max(0, middle - reach);
        int until = Math.min(values.length, middle + reach + 1);
        // Each step moves a bound to the candidate, so a few of them find it.
        double low = Double.NEGATIVE_INFINITY;
        double high = Double.POSITIVE_INFINITY;
        for (int i = from; i < until; i++) {
            if (values[i] > low && values[i] < high) {
                double balance = 0;
                for (int j = from; j < until; j++) {
                    balance += (values[j] <= values[i] ? 1 : -1) * weights[j] * (reach + 1 - Math.abs(j - middle));
                }
                high = balance > 0 ? values[i] : high;
                low = balance > 0 ? low : values[i];
            }
        }
        return Double.isInfinite(high) ? 0 : high;
    }

    /** Whether a row holds pixels at all. */
    private static double trust(Spot spot) {
        return Math.min(1, 20 * spot.heightPrecision * spot.height * spot.height);
    }

    /** One width for the track, which leaves the image's usual one only on good evidence. */
    private void fitWidth() {
        double precision = WIDTH_PRECISION / (priors.width * priors.width);
        double sum = precision * priors.width;
        for (Spot spot : spots) {
            double weight = spot.widthPrecision * spot.onProbability() * spot.isolation();
            // A path that was fitted to the same photons draws them together by its own variance.
            double seen = spot.measuredWidth + Math.min(spot.variance / spot.width, spot.width) / 2;
            sum += weight * Math.max(-spot.width, Math.min(WILDEST_WIDTH * spot.width, seen));
            precision += weight;
        }
        if (priors.mayBePair(sum / precision)) {
            sum += UNIFORM_PRECISION / priors.width;
            precision += UNIFORM_PRECISION / (priors.width * priors.width);
        }
        double width = Math.max(NARROWEST * priors.width, Math.min(WIDEST * priors.width, sum / precision));
        spots.forEach(spot -> spot.width = width);
    }
}
