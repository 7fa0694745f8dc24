package org.throughline.shape.tracks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.throughline.compute.Workers;
import org.throughline.frame.FramedImage;
import org.throughline.frame.SourceImage;
import org.throughline.shape.Framing;
import org.throughline.shape.Freedom;
import org.throughline.shape.Plan;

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
    private final Freedom open;
    private final Workers workers;

    TrackChooser(int count, IntFunction<SourceImage> sources, Freedom open, Workers workers) {
        this.open = open;
        this.workers = workers;
        int samples = Math.min(count, SAMPLED_SLICES);
        for (int i = 0; i < samples; i++) {
            slices.add(sources.apply((int) ((i + 0.5) * count / samples)));
        }
    }

    Plan choose(Plan draft) {
        Plan plan = open.sigma ? draft.with(draft.evidence.withSigma(Glimpses.FIRST_SIGMA)) : draft;
        if (open.direction || open.feature || open.sigma) {
            View view = view(plan);
            if (open.direction) {
                View turned = view(plan.with(plan.frame.turned(true)));
                view = turned.plausibility() > view.plausibility() + CONVENTION ? turned : view;
            }
            // Rounded, so that it can be typed.
            double sigma = open.sigma ? Math.round(10 * view.glimpses.width()) / 10.0 : plan.evidence.sigma;
            plan = view.plan.with(view.plan.evidence.withSigma(sigma));
        }
        int rows = Framing.frame(slices.get(0), plan, workers).height() - 1;
        int links = open.links ? Pace.usualLinks(rows) : plan.limits.links;
        return plan.with(plan.limits.with(links, open.bend ? 90 : plan.limits.maxBend));
    }

    private View view(Plan plan) {
        View given = new View(plan);
        if (!open.feature) {
            return given;
        }
        View opposite = new View(plan.with(plan.evidence.withResponse(plan.evidence.response.opposite())));
        return opposite.glimpses.strength() > given.glimpses.strength() ? opposite : given;
    }

    /** The slice with the most tracks, as one plan sees it. */
    private final class View {
        final Plan plan;
        Glimpses glimpses;
        double grain = Double.MIN_NORMAL;

        View(Plan plan) {
            this.plan = plan;
            for (SourceImage source : slices) {
                FramedImage scene = new FramedImage(source, Framing.frame(source, plan, workers), workers);
                float[][] pixels = Residue.pixels(scene, plan.evidence);
                grain += grain(pixels);
                Glimpses seen = new Glimpses(new Residue(pixels, plan.evidence.sigma), FIRST_FASTEST, workers);
                glimpses = glimpses == null || seen.strength() > glimpses.strength() ? seen : glimpses;
            }
        }

        /**
         * How well time fits down this view. Optics blur space and not time, so flicker, blinking and fast tracks leave
         * a finer grain along time; and particles may stand, but cannot be everywhere at once.
         */
        double plausibility() {
            double width = glimpses.width();
            double oddWidth = Math.log(Math.max(1, Math.max(USUAL_NARROWEST / width, width / USUAL_WIDEST)));
            return Math.log(grain) + STANDING_WEIGHT * glimpses.standingShare() - WIDTH_WEIGHT * oddWidth;
        }
    }

    /** The power of the finest detail down the image. Tracks can be sharp either way, and do not count. */
    private static double grain(float[][] pixels) {
        Blur blur = new Blur(Glimpses.FIRST_SIGMA);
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
