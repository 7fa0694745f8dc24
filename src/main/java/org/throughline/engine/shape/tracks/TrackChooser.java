package org.throughline.engine.shape.tracks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.throughline.engine.frame.FramedImage;
import org.throughline.engine.frame.SourceImage;
import org.throughline.engine.plan.FrameChooser;
import org.throughline.engine.plan.FreeParameters;
import org.throughline.engine.plan.Plan;
import org.throughline.engine.tracking.ResidualImage;
import org.throughline.engine.tracking.SpaceTimeImage;
import org.throughline.engine.tracking.SpeedLimits;
import org.throughline.engine.tracking.TrackletSample;
import org.throughline.numeric.Workers;

/** Chooses the time axis, the polarity and the spots' width from a sample of the tracks in a few slices. */
final class TrackChooser {
    private static final int SAMPLED_SLICES = 3;

    /** Faster tracks still show in links of this speed, in pixels a row, and the look is quicker. */
    private static final double FIRST_FASTEST = 4;

    // A slice is looked at in tiles of at most this size, a few at a time, until one shows enough.
    private static final int TILE_ROWS = 384;
    private static final int TILE_COLUMNS = 640;
    private static final int TILES_AT_ONCE = 2;

    /** The strength of about twenty clear tracklets. */
    private static final double ENOUGH = 1000;

    /** A polarity that is this many times as strong as the other needs no second look. */
    private static final double DECISIVE = 4;

    /** Time runs along an axis if this share of the tracks stands still on it. Nothing else is clear evidence. */
    private static final double STANDING_SHARE = 0.1;

    private final List<SourceImage> slices = new ArrayList<>();
    private final FreeParameters open;
    private final Workers workers;

    TrackChooser(int count, IntFunction<SourceImage> sources, FreeParameters open, Workers workers) {
        this.open = open;
        this.workers = workers;
        int samples = Math.min(count, SAMPLED_SLICES);
        for (int i = 0; i < samples; i++) {
            slices.add(sources.apply((int) ((i + 0.5) * count / samples)));
        }
    }

    Plan choose(Plan draft) {
        Plan plan = open.sigma ? draft.with(draft.evidence.withSigma(TrackletSample.FIRST_SIGMA)) : draft;
        if (open.direction || open.feature || open.sigma) {
            Look look = look(plan);
            if (open.direction && look.standingShare() < 2 * STANDING_SHARE) {
                Look turned = look(plan.with(plan.frame.turned(true)));
                look = turned.isClearerThan(look) ? turned : look;
            }
            // Rounded, so that it can be typed.
            double sigma = open.sigma ? Math.round(10 * look.sample.width()) / 10.0 : plan.evidence.sigma;
            plan = look.plan.with(look.plan.evidence.withSigma(sigma));
        }
        int rows = FrameChooser.frame(slices.get(0), plan, workers).height() - 1;
        int links = open.links ? SpeedLimits.usualLinks(rows) : plan.limits.links;
        return plan.with(plan.limits.with(links, open.bend ? 90 : plan.limits.maxBend));
    }

    /** The look with the polarity that shows more. */
    private Look look(Plan plan) {
        Look look = strongestTile(plan);
        if (!open.feature || look.isDecisive()) {
            return look;
        }
        // Ground and noise are estimated for bright tracks, so dark ones need a look of their own.
        Look inverted = strongestTile(plan.with(plan.evidence.withResponse(plan.evidence.response.opposite())));
        // On a steep ground neither may stand out.
        Comparator<TrackletSample> clarity =
                Comparator.comparingDouble(TrackletSample::contrast).thenComparingDouble(TrackletSample::strength);
        return clarity.compare(inverted.sample, look.sample) > 0 ? inverted : look;
    }

    private Look strongestTile(Plan plan) {
        List<Look> looks = new ArrayList<>();
        for (SourceImage slice : slices) {
            FramedImage image = new FramedImage(slice, FrameChooser.frame(slice, plan, workers), workers);
            List<Supplier<SpaceTimeImage>> tiles = SpaceTimeImage.tiles(image, plan.evidence, TILE_ROWS, TILE_COLUMNS);
            // The ends of a recording are the least typical.
            Collections.rotate(tiles, -(tiles.size() - 1) / 2);
            boolean enough = false;
            for (int first = 0; first < tiles.size() && !enough; first += TILES_AT_ONCE) {
                List<Supplier<SpaceTimeImage>> some =
                        tiles.subList(first, Math.min(tiles.size(), first + TILES_AT_ONCE));
                List<Look> seen = workers.map(
                        some.size(), (i, share) -> new Look(plan, some.get(i).get(), share));
                enough = seen.stream().anyMatch(look -> look.strength() > ENOUGH);
                looks.add(Collections.max(seen, Comparator.comparingDouble(Look::strength)));
                looks.retainAll(
                        Collections.singleton(Collections.max(looks, Comparator.comparingDouble(Look::strength))));
            }
        }
        return looks.get(0);
    }

    /** What a tile shows with time along one axis: tracks of the plan's polarity, and of the other. */
    private static final class Look {
        final Plan plan;
        final TrackletSample sample;
        final TrackletSample opposite;

        Look(Plan plan, SpaceTimeImage tile, Workers workers) {
            this.plan = plan;
            this.sample = new TrackletSample(new ResidualImage(tile, plan.evidence.sigma), FIRST_FASTEST, workers);
            this.opposite = sample.opposite(FIRST_FASTEST, workers);
        }

        double strength() {
            return Math.max(sample.strength(), opposite.strength());
        }

        boolean isDecisive() {
            return sample.strength() > DECISIVE * opposite.strength();
        }

        double standingShare() {
            return sample.standingShare(opposite);
        }

        /**
         * Particles may stand, but cannot be everywhere at once. Flicker is faint or thinner than any spot, and the
         * rims of a step are of both polarities.
         */
        boolean isClearerThan(Look other) {
            return standingShare() > other.standingShare() + STANDING_SHARE
                    && isDecisive()
                    && !sample.isFaint()
                    && sample.width() > ResidualImage.LEAST_SIGMA;
        }
    }
}
