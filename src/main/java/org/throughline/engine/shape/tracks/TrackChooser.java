package org.throughline.engine.shape.tracks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.throughline.engine.frame.FramedImage;
import org.throughline.engine.frame.SourceImage;
import org.throughline.engine.plan.FrameChooser;
import org.throughline.engine.plan.FreeParameters;
import org.throughline.engine.plan.Plan;
import org.throughline.engine.tracking.Blur;
import org.throughline.engine.tracking.Ranks;
import org.throughline.engine.tracking.ResidualImage;
import org.throughline.engine.tracking.SpeedLimits;
import org.throughline.numeric.Workers;

/** Chooses the time axis, the polarity and the spots' width from glimpses of the tracks in a few slices. */
final class TrackChooser {
    private static final int SAMPLED_SLICES = 3;

    /** Faster tracks still show in links of this speed, in pixels a row, and the look is quicker. */
    private static final double FIRST_FASTEST = 4;

    // Most microscopes give spots between these sigmas. Along the wrong axis a width is divided by the track's speed.
    private static final double USUAL_NARROWEST = 0.8;
    private static final double USUAL_WIDEST = 2.2;

    // What the share of standing tracks, and the log of an unusual width, weigh against the log of the grain.
    private static final double STANDING_WEIGHT = 1;
    private static final double WIDTH_WEIGHT = 0.4;

    /** Time usually runs down. This is four deviations of the grain in noise of 320 x 256 pixels. */
    private static final double CONVENTION = 0.12;

    /** At least this share of a kymograph is taken to be free of tracks. */
    private static final double UNTRACKED = 0.7;

    /** Grain below this share of the image's range means nothing, as in a drawing or between rare photons. */
    private static final double LEAST_GRAIN = 0.02;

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
            Look look = new Look(plan);
            if (open.direction) {
                Look turned = new Look(plan.with(plan.frame.turned(true)));
                look = turned.plausibility(look) > look.plausibility(turned) + CONVENTION ? turned : look;
            }
            // Rounded, so that it can be typed.
            double sigma = open.sigma ? Math.round(10 * look.glimpses.width()) / 10.0 : plan.evidence.sigma;
            plan = look.plan.with(look.plan.evidence.withSigma(sigma));
        }
        int rows = FrameChooser.frame(slices.get(0), plan, workers).height() - 1;
        int links = open.links ? SpeedLimits.usualLinks(rows) : plan.limits.links;
        return plan.with(plan.limits.with(links, open.bend ? 90 : plan.limits.maxBend));
    }

    /** What the slices show with time along one axis. */
    private final class Look {
        final Plan plan;

        // Of the slice with the most tracks: for the plan's polarity, and for the other if a choice needs it.
        final TrackletSample glimpses;
        private final TrackletSample opposite;

        private final double logGrain;

        Look(Plan given) {
            Plan inverted = given.with(given.evidence.withResponse(given.evidence.response.opposite()));
            TrackletSample own = glimpse(given);
            TrackletSample other = open.feature || open.direction ? glimpse(inverted) : own;
            boolean invert = open.feature && other.strength() > own.strength();
            this.plan = invert ? inverted : given;
            this.glimpses = invert ? other : own;
            this.opposite = invert ? own : other;
            this.logGrain = Math.log(Double.MIN_NORMAL
                    + slices.stream()
                            .mapToDouble(slice -> grain(pixels(slice, given)))
                            .sum());
        }

        /**
         * How well time fits this axis. Optics blur space and not time, so flicker and noise leave a finer grain along
         * time; and particles may stand, but cannot be everywhere at once.
         */
        double plausibility(Look other) {
            double width = glimpses.width();
            // Where the other axis clearly has the finer grain, faint stripes along this one are its flicker.
            boolean flicker =
                    width <= ResidualImage.LEAST_SIGMA || glimpses.areFaint() && other.logGrain > logGrain + CONVENTION;
            double standing = flicker ? 0 : glimpses.standingShare(opposite);
            double oddWidth = Math.log(Math.max(1, Math.max(USUAL_NARROWEST / width, width / USUAL_WIDEST)));
            return logGrain + STANDING_WEIGHT * standing - WIDTH_WEIGHT * oddWidth;
        }
    }

    private TrackletSample glimpse(Plan plan) {
        List<TrackletSample> seen = slices.stream()
                .map(slice -> new TrackletSample(
                        new ResidualImage(pixels(slice, plan), plan.evidence.sigma), FIRST_FASTEST, workers))
                .collect(Collectors.toList());
        return Collections.max(seen, Comparator.comparingDouble(TrackletSample::strength));
    }

    private float[][] pixels(SourceImage slice, Plan plan) {
        return ResidualImage.pixels(
                new FramedImage(slice, FrameChooser.frame(slice, plan, workers), workers), plan.evidence);
    }

    /** The power of the finest detail down the image. Tracks can be sharp either way, and do not count. */
    private static double grain(float[][] pixels) {
        Blur blur = new Blur(TrackletSample.FIRST_SIGMA);
        float[][] details = new float[Math.max(1, pixels.length - 4)][pixels[0].length];
        for (int y = 2; y + 2 < pixels.length; y++) {
            float[] detail = details[y - 2];
            for (int x = 0; x < detail.length; x++) {
                detail[x] = pixels[y - 2][x]
                        + pixels[y + 2][x]
                        - 4 * (pixels[y - 1][x] + pixels[y + 1][x])
                        + 6 * pixels[y][x];
            }
            details[y - 2] = blur.of(detail);
        }
        double usual = Ranks.of(Ranks.sample(details).map(Math::abs), UNTRACKED);
        double sum = 0;
        long count = 0;
        for (float[] row : details) {
            for (float value : row) {
                if (!Float.isNaN(value)) {
                    sum += Math.min(usual, Math.abs(value));
                    count++;
                }
            }
        }
        double range = Ranks.of(Ranks.sample(pixels), 1) - Ranks.of(Ranks.sample(pixels), 0);
        return Math.pow(sum / Math.max(1, count), 2) + Math.pow(LEAST_GRAIN * range, 2);
    }
}
