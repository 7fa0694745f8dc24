package org.throughline.engine.tracking;

import java.util.Arrays;
import java.util.List;

/** Fits the course, height and width of a track to the image from which all other tracks have been taken. */
public final class TrackFit {
    /** Heights are medians of blocks of this many rows. */
    private static final int BLOCK = 4;

    /** The smallest range of speeds that a track is taken to have, in pixels a row. */
    private static final double LEAST_RANGE = 0.3;

    /** The variance of a position that says nothing. */
    private static final double BLIND = 1e4;

    /** No stretch is taken as dimmer than this share of the track, or noise would pass for a dim stretch. */
    private static final double DIMMEST = 0.6;

    /** Widths differ from the image's usual one by about a tenth; this is the inverse square. */
    private static final double WIDTH_PRECISION = 100;

    /** Particles that are all of one kind differ by a fiftieth. */
    private static final double UNIFORM_PRECISION = 2500;

    /** What one row says of the width is cut off at this many times the present one. */
    private static final double WILDEST_WIDTH = 6;

    /** The widest spot, in the image's usual widths. */
    private static final double WIDEST = 2.5;

    private static final double NARROWEST = 0.6;

    private final TrackPriors habits;
    private final Track track;
    private final List<Spot> spots;
    private final double[] positions;
    private final double[] variances;

    private TrackFit(TrackPriors habits, Track track) {
        this.habits = habits;
        this.track = track;
        this.spots = track.spots;
        this.positions = new double[spots.size()];
        this.variances = new double[spots.size()];
    }

    /** Improves a track that is not subtracted, in some steps. */
    public static void improve(Track track, ResidualImage residue, TrackPriors habits, int steps) {
        TrackFit fit = new TrackFit(habits, track);
        track.spots.forEach(residue::measureSpot);
        for (int step = 0; step < steps; step++) {
            fit.readPositions();
            if (track.gait == null || step > 0 && step == steps - 1) {
                fit.chooseGait();
            }
            fit.fitCourse();
            fit.fitHeights();
            if (step > 0) {
                fit.fitWidth();
            }
            track.spots.forEach(residue::measureSpot);
        }
    }

    /** Gives a track of unknown height the mean that the image shows along it, and at least a trace. */
    public static void estimateHeight(Track track, ResidualImage residue) {
        double noise = Math.sqrt(residue.usualVariance());
        track.spots.forEach(spot -> spot.height = noise);
        track.spots.forEach(residue::measureSpot);
        double mean = track.spots.stream()
                .mapToDouble(spot -> spot.measuredHeight)
                .average()
                .orElse(0);
        track.spots.forEach(spot -> spot.height = Math.max(noise / 4, mean));
    }

    /** What a spot's row says of its position, kept within the reach of a linear step. */
    static double position(Spot spot) {
        double reach = Math.max(Spot.smeared(spot.width, spot.speed), 2.5 * Math.sqrt(variance(spot)));
        return spot.isPinned() ? spot.pin : Math.max(spot.x - reach, Math.min(spot.x + reach, spot.seenX));
    }

    static double variance(Spot spot) {
        return spot.isPinned() ? 1e-6 : 1 / (spot.xPrecision * spot.lit() + 1 / BLIND);
    }

    private void readPositions() {
        Arrays.setAll(positions, i -> position(spots.get(i)));
        Arrays.setAll(variances, i -> variance(spots.get(i)));
    }

    private void chooseGait() {
        double squares =
                spots.stream().mapToDouble(spot -> spot.speed * spot.speed).sum();
        double best = Double.NEGATIVE_INFINITY;
        for (MotionModel gait : MotionModel.all(LEAST_RANGE + Math.sqrt(squares / spots.size()))) {
            double likelihood = forward(gait)[spots.size() - 1].logLikelihood;
            if (likelihood > best || track.gait == null) {
                best = likelihood;
                track.gait = gait;
            }
        }
    }

    private KalmanState[] forward(MotionModel gait) {
        KalmanState[] headings = new KalmanState[spots.size()];
        KalmanState heading = KalmanState.unknown(track.first().x, gait);
        for (int i = 0; i < headings.length; i++) {
            heading = heading.next(positions[i], variances[i], gait);
            headings[i] = heading;
        }
        return headings;
    }

    private void fitCourse() {
        KalmanState[] forward = forward(track.gait);
        KalmanState backward = KalmanState.unknown(track.last().x, track.gait);
        // Laplace's approximation: how much better the fitted course explains the positions than its gait does.
        track.courseCost = -forward[spots.size() - 1].logLikelihood;
        for (int i = spots.size() - 1; i >= 0; i--) {
            Spot spot = spots.get(i);
            KalmanState both = i + 1 == spots.size() ? forward[i] : forward[i].given(backward, track.gait);
            backward = backward.next(positions[i], variances[i], track.gait);
            spot.x = spot.isPinned() ? spot.pin : both.x;
            spot.speed = i == 0 ? -backward.speed : both.speed;
            spot.variance = both.xVariance;
            double miss = positions[i] - both.x;
            double known = Math.max(variances[i], 0.01);
            track.courseCost -= 0.5 * (miss * miss / known + Math.log(known));
        }
    }

    /** A running median, so that the light of a particle that joins this one for a while is left for that one. */
    private void fitHeights() {
        int count = (spots.size() + BLOCK - 1) / BLOCK;
        double[] heights = new double[count];
        double[] weights = new double[count];
        double total = 0;
        double totalWeight = 0;
        for (int i = 0; i < spots.size(); i++) {
            Spot spot = spots.get(i);
            double weight = spot.lit() * spot.solitude() * trust(spot) + 1e-9;
            heights[i / BLOCK] += weight * spot.measuredHeight;
            weights[i / BLOCK] += weight;
            total += weight * spot.measuredHeight;
            totalWeight += weight;
        }
        Arrays.setAll(heights, block -> heights[block] / weights[block]);
        double least = Math.max(DIMMEST * total / totalWeight, 0.2 * track.first().height);
        int reach = (int) Math.round(habits.steadyRows() / BLOCK);
        for (int block = 0; block < count; block++) {
            int middle = block;
            double median = Ranks.median(
                    heights,
                    other -> weights[other] * (reach + 1 - Math.abs(other - middle)),
                    Math.max(0, block - reach),
                    Math.min(count, block + reach + 1));
            for (Spot spot : spots.subList(block * BLOCK, Math.min(spots.size(), (block + 1) * BLOCK))) {
                spot.height = habits.heightOfOne(Math.max(least, median));
            }
        }
    }

    /** Whether a row holds pixels at all. */
    private static double trust(Spot spot) {
        return Math.min(1, 20 * spot.heightPrecision * spot.height * spot.height);
    }

    /** One width for the track, which leaves the image's usual one only on good evidence. */
    private void fitWidth() {
        double precision = WIDTH_PRECISION / (habits.width * habits.width);
        double sum = precision * habits.width;
        for (Spot spot : spots) {
            double weight = spot.widthPrecision * spot.lit() * spot.solitude();
            // A course that was fitted to the same photons draws them together by its own variance.
            double seen = spot.measuredWidth + Math.min(spot.variance / spot.width, spot.width) / 2;
            sum += weight * Math.max(-spot.width, Math.min(WILDEST_WIDTH * spot.width, seen));
            precision += weight;
        }
        if (habits.mayBePair(sum / precision)) {
            sum += UNIFORM_PRECISION / habits.width;
            precision += UNIFORM_PRECISION / (habits.width * habits.width);
        }
        double width = Math.max(NARROWEST * habits.width, Math.min(WIDEST * habits.width, sum / precision));
        spots.forEach(spot -> spot.width = width);
    }
}
