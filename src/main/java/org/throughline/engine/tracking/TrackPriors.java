package org.throughline.engine.tracking;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** How the particles of one image come, move and blink, as counted in the tracks found so far. Costs are in nats. */
public final class TrackPriors {
    /** Before any track is counted, particles are taken to behave as in this many rows of a usual one. */
    private static final double PRIOR_ROWS = 50;

    private static final double USUAL_TURN_RATE = 0.02;

    /** The same for ends, so that their rate is never zero. */
    private static final double PRIOR_ENDS = 1;

    /** Brightness is compared between stretches of this many rows. */
    private static final int STRETCH = 4;

    /** What is added to the blinks that were counted, so that a first one is possible. */
    private static final double PRIOR_BLINKS = 0.5;

    /** Changes count from this many times the variance of noise, whose own estimate errs. */
    private static final double NOISE_MARGIN = 1.3;

    /** The most rows to either side over which a height is averaged: bleaching shows beyond that. */
    private static final double STEADIEST_ROWS = 48;

    /** The rows to either side for a particle whose brightness changes by as much as it is. */
    private static final double CHANGING_ROWS = 3;

    /** Each further row of a blink costs this, as blinks of tens of rows are rare. */
    private static final double BLINK_ROW_COST = 0.1;

    /** No track is trusted to be straighter than this, in pixels a row, where it meets another. */
    private static final double LEAST_JITTER = 0.1;

    // Particles are of one kind if there are enough to tell, and their heights lie within this ratio of the median.
    private static final int FEWEST_ALIKE = 5;
    private static final double ALIKE = 1.3;

    // Two such particles that cannot be told apart are at most so many times as high, and as wide, as one.
    private static final double PAIR_HEIGHT = 2.4;
    private static final double PAIR_WIDTH = 1.5;

    /** The cost of one particle ending and another beginning in a given pixel. */
    final double renewal;

    /** The usual sigma of a spot. */
    final double width;

    /** By what share a particle's brightness changes within a few links, beyond what noise explains. */
    final double unsteadiness;

    private final double height;

    /** Whether the particles are of one kind, so that a spot with twice the light is two of them. */
    private final boolean areAlike;

    private final double turnRate;
    private final double speedRange;
    private final double blinking;

    public TrackPriors(List<Track> tracks, ResidualImage residue) {
        double pixels = (double) residue.width * residue.height;
        // Below the median, as two particles side by side look like one wide one.
        this.width = tracks.isEmpty() ? residue.sigma : quantile(tracks, spot -> spot.width, 0.4);
        this.height = quantile(tracks, spot -> spot.height, 0.5);
        this.areAlike = tracks.size() >= FEWEST_ALIKE && height < ALIKE * quantile(tracks, spot -> spot.height, 0.15);
        this.unsteadiness = unsteadiness(tracks);
        double rows = PRIOR_ROWS;
        double turns = USUAL_TURN_RATE * PRIOR_ROWS;
        double squares = PRIOR_ROWS;
        double blinks = PRIOR_BLINKS;
        for (Track track : tracks) {
            rows += track.size();
            turns += track.size() * track.gait.turnRate;
            squares += track.size() * track.gait.speedRange * track.gait.speedRange;
            blinks += track.blinks();
        }
        double ends = tracks.size() + PRIOR_ENDS;
        this.turnRate = turns / rows;
        this.speedRange = Math.sqrt(squares / rows);
        this.blinking = Math.log(rows / blinks);
        // Headings leave the constant factor out of their densities.
        this.renewal = Math.log(rows / ends * pixels / ends / Math.sqrt(2 * Math.PI));
    }

    private static double quantile(List<Track> tracks, ToDoubleFunction<Spot> property, double share) {
        return Ranks.of(tracks.stream().flatMap(track -> track.spots.stream()).mapToDouble(property), share);
    }

    /** The height that one particle may claim of what is seen. The rest of a pair is left to be found. */
    double heightOfOne(double seen) {
        return areAlike && seen < PAIR_HEIGHT * height ? Math.min(seen, ALIKE * height) : seen;
    }

    /** Whether a spot of this width is more likely two particles side by side than one of another kind. */
    boolean mayBePair(double seenWidth) {
        return areAlike && seenWidth < PAIR_WIDTH * width;
    }

    private static double unsteadiness(List<Track> tracks) {
        DoubleStream.Builder changes = DoubleStream.builder();
        DoubleStream.Builder noises = DoubleStream.builder();
        for (Track track : tracks) {
            for (int i = 0; i + 4 * STRETCH <= track.size(); i += STRETCH) {
                List<Spot> earlier = track.spots.subList(i, i + STRETCH);
                List<Spot> later = track.spots.subList(i + 3 * STRETCH, i + 4 * STRETCH);
                if (Stream.of(earlier, later)
                        .flatMap(List::stream)
                        .allMatch(spot -> spot.solitude() * spot.lit() > 0.5 && spot.heightPrecision > 0)) {
                    double height = (earlier.get(0).height + later.get(0).height) / 2;
                    changes.add(Math.abs(seenHeight(earlier) - seenHeight(later)) / height);
                    noises.add(2 / (STRETCH * earlier.get(0).heightPrecision * height * height));
                }
            }
        }
        double change = Ranks.MEDIAN_TO_DEVIATION * Ranks.of(changes.build(), 0.5);
        return Math.sqrt(Math.max(0, change * change - NOISE_MARGIN * Ranks.of(noises.build(), 0.5)));
    }

    private static double seenHeight(List<Spot> spots) {
        return spots.stream().mapToDouble(spot -> spot.measuredHeight).average().orElse(0);
    }

    /** The rows to either side over which a particle keeps its brightness. */
    double steadyRows() {
        return Math.max(2 * STRETCH, Math.min(STEADIEST_ROWS, CHANGING_ROWS / unsteadiness));
    }

    /** The cost of a blink of this many rows. Their lengths have a long tail. */
    double blink(double rows) {
        return Math.min(Spot.DARK_COST * rows, blinking + Math.log1p(rows) + BLINK_ROW_COST * rows);
    }

    /** The gait between two tracks. Turns are as likely as in the whole image, lest a false chain excuse itself. */
    MotionModel between(MotionModel one, MotionModel other) {
        return new MotionModel(
                Math.max(LEAST_JITTER, Math.sqrt(one.jitter * other.jitter)),
                Math.sqrt(one.drift * other.drift),
                turnRate,
                speedRange);
    }
}
