package org.throughline.engine.tracking;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.throughline.numeric.Quantiles;

/** How the particles of one image come, move and blink, as counted in the tracks found so far. Costs are in nats. */
public final class TrackPriors {
    /** Before any track is counted, particles are taken to behave as in this many rows of a usual one. */
    private static final double PRIOR_ROWS = 50;

    private static final double USUAL_SWITCH_RATE = 0.02;

    /** The same for ends, so that their rate is never zero. */
    private static final double PRIOR_ENDS = 1;

    /** Brightness is compared between stretches of this many rows. */
    private static final int STRETCH = 4;

    /** What is added to the blinks that were counted, so that a first one is possible. */
    private static final double PRIOR_BLINKS = 0.5;

    // Changes count from this many times the variance of noise, and more where few have been seen.
    private static final double NOISE_MARGIN = 1.2;
    private static final double SAMPLING_MARGIN = 5;

    /** The most rows to either side over which a height is averaged: bleaching shows beyond that. */
    private static final double STEADIEST_ROWS = 48;

    /** The rows to either side for a particle whose brightness changes by as much as it is. */
    private static final double CHANGING_ROWS = 3;

    /** The fluctuation of particles that count as steady. */
    private static final double STEADY = 0.12;

    /** Each row of a blink costs this beyond those expected, as blinks of tens of rows are rare. */
    private static final double BLINK_ROW_COST = 0.1;

    /** No track is trusted to be straighter than this, in pixels a row, where it meets another. */
    private static final double LEAST_POSITION_NOISE = 0.1;

    // Particles are of one kind if there are enough to tell, and their heights lie within this ratio of the median.
    private static final int FEWEST_ALIKE = 5;
    private static final double ALIKE = 1.3;

    // Two such particles that cannot be told apart are at most so many times as high, and as wide, as one.
    private static final double PAIR_HEIGHT = 2.4;
    private static final double PAIR_WIDTH = 1.5;

    /** The first track of an image must hold this much more evidence than one of many, as empty images are common. */
    private static final double FIRST_TRACK_COST = 2;

    /** A track with this log-likelihood ratio is sure. */
    private static final double SURE = 40;

    /** The cost of one particle ending and another beginning in a given pixel. */
    final double birthDeathCost;

    /** What it costs to claim a track at all in an image that has few or no sure ones. */
    final double rarityCost;

    /** The usual sigma of a spot. */
    final double width;

    /** By what share a particle's brightness changes within a few links, beyond what noise explains. */
    final double fluctuation;

    private final double height;

    /** Whether the particles are of one kind, so that a spot with twice the light is two of them. */
    final boolean isUniform;

    private final double switchRate;
    private final double speedRange;
    private final double blinking;

    public TrackPriors(List<Track> tracks, ResidualImage residual) {
        double pixels = (double) residual.width * residual.height;
        // Below the median, as two particles side by side look like one wide one.
        this.width = tracks.isEmpty() ? residual.sigma : quantile(tracks, spot -> spot.width, 0.4);
        this.height = quantile(tracks, spot -> spot.height, 0.5);
        this.isUniform = tracks.size() >= FEWEST_ALIKE && height < ALIKE * quantile(tracks, spot -> spot.height, 0.15);
        this.fluctuation = fluctuation(tracks);
        double rows = PRIOR_ROWS;
        double turns = USUAL_SWITCH_RATE * PRIOR_ROWS;
        double squares = PRIOR_ROWS;
        double blinks = PRIOR_BLINKS;
        for (Track track : tracks) {
            rows += track.size();
            turns += track.size() * track.motion.switchRate;
            squares += track.size() * track.motion.speedRange * track.motion.speedRange;
            blinks += track.blinks();
        }
        double ends = tracks.size() + PRIOR_ENDS;
        this.switchRate = turns / rows;
        this.speedRange = Math.sqrt(squares / rows);
        long sure = tracks.stream()
                .filter(track -> track.logLikelihoodRatio() > SURE)
                .count();
        this.rarityCost = Math.max(0, FIRST_TRACK_COST - Math.log1p(sure));
        // In a crowd, particles appear where others have just ended. Counted as blinks, those would breed more.
        double coincidences = ends * ends * 2 * width * Track.LONGEST_GAP / pixels;
        this.blinking = Math.log(rows / Math.max(PRIOR_BLINKS, blinks - coincidences));
        // Kalman states leave the constant factor out of their densities.
        this.birthDeathCost = Math.log(rows / ends * pixels / ends / Math.sqrt(2 * Math.PI));
    }

    private static double quantile(List<Track> tracks, ToDoubleFunction<Spot> property, double share) {
        return Quantiles.of(
                tracks.stream()
                        .flatMap(track -> track.spots.stream())
                        .mapToDouble(property)
                        .toArray(),
                share);
    }

    /** The height that one particle may claim of what is seen. The rest of a pair is left to be found. */
    double heightOfOne(double seen) {
        return isUniform && seen < PAIR_HEIGHT * height ? Math.min(seen, ALIKE * height) : seen;
    }

    /** Whether a spot of this width is more likely two particles side by side than one of another kind. */
    boolean mayBePair(double seenWidth) {
        return isUniform && seenWidth < PAIR_WIDTH * width;
    }

    private static double fluctuation(List<Track> tracks) {
        DoubleStream.Builder changes = DoubleStream.builder();
        DoubleStream.Builder noises = DoubleStream.builder();
        for (Track track : tracks) {
            for (int i = 0; i + 4 * STRETCH <= track.size(); i += STRETCH) {
                double change = measuredHeight(track, i) - measuredHeight(track, i + 3 * STRETCH);
                if (!Double.isNaN(change)) {
                    double height = (track.spots.get(i).height + track.spots.get(i + 3 * STRETCH).height) / 2;
                    changes.add(change / height);
                    noises.add(2 / (STRETCH * track.spots.get(i).heightPrecision * height * height));
                }
            }
        }
        double[] seen = changes.build().toArray();
        double margin = NOISE_MARGIN + SAMPLING_MARGIN / Math.sqrt(seen.length);
        double excess = Math.pow(Quantiles.robustDeviation(seen), 2) - margin * Quantiles.median(noises.build());
        return excess > 0 ? Math.sqrt(excess) : 0;
    }

    /** The mean over a stretch; NaN unless the particle shines alone in all its rows. */
    private static double measuredHeight(Track track, int from) {
        double sum = 0;
        for (Spot spot : track.spots.subList(from, from + STRETCH)) {
            sum += spot.isolation() * spot.onProbability() > 0.5 && spot.heightPrecision > 0
                    ? spot.measuredHeight
                    : Double.NaN;
        }
        return sum / STRETCH;
    }

    /** Whether particles keep their brightness so well that more light in one spot means a second particle. */
    boolean areSteady() {
        return fluctuation < STEADY;
    }

    /** The rows to either side over which a particle keeps its brightness. */
    double steadyRows() {
        return Math.max(2 * STRETCH, Math.min(STEADIEST_ROWS, CHANGING_ROWS / fluctuation));
    }

    /** The cost of a blink of this many rows. Their lengths have a long tail. */
    double blink(double rows, int expected) {
        return Math.min(
                Spot.DARK_COST * rows, blinking + Math.log1p(rows) + BLINK_ROW_COST * Math.max(0, rows - expected));
    }

    /** The motion between two tracks. Turns are as likely as in the whole image, lest a false chain excuse itself. */
    MotionModel between(MotionModel one, MotionModel other) {
        return new MotionModel(
                Math.max(LEAST_POSITION_NOISE, Math.sqrt(one.positionNoise * other.positionNoise)),
                Math.sqrt(one.speedNoise * other.speedNoise),
                switchRate,
                speedRange);
    }
}
