package org.throughline.shape.tracks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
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

    /** The first look suits spots of half to twice this sigma. */
    private static final double FIRST_SIGMA = 1.5;

    /** Tracks up to this speed show equally well along either axis, so they do not speak against the usual one. */
    private static final double EITHER_AXIS = 4;

    /** What one clear glimpse adds to the strength of an image: less than this tells nothing. */
    private static final double ONE_GLIMPSE = 25;

    /** A third more grain in time weighs as much as three times the strength: both are what a plain case shows. */
    private static final double STRENGTH_WEIGHT = 0.3;

    /** Time usually runs down. This is three deviations of the grain in noise of 320 x 256 pixels. */
    private static final double CONVENTION = 0.08;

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
        Plan plan = open.sigma ? draft.with(draft.evidence.withSigma(FIRST_SIGMA)) : draft;
        if (open.direction || open.feature || open.sigma) {
            View view = view(plan);
            if (open.direction) {
                View turned = view(plan.with(plan.frame.turned(true)));
                view = view.isLikelierThan(turned) ? view : turned;
            }
            plan = open.sigma ? view.plan.with(view.plan.evidence.withSigma(view.width())) : view.plan;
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
        return opposite.strength > given.strength ? opposite : given;
    }

    /** The slices, as one plan sees them. */
    private final class View {
        final Plan plan;
        final List<Glimpses> glimpses = new ArrayList<>();
        double strength = ONE_GLIMPSE;
        double grain = Double.MIN_NORMAL;

        View(Plan plan) {
            this.plan = plan;
            for (SourceImage source : slices) {
                FramedImage scene = new FramedImage(source, Framing.frame(source, plan, workers), workers);
                float[][] pixels = Residue.pixels(scene, plan.evidence);
                grain += grain(pixels);
                Glimpses seen = new Glimpses(new Residue(pixels, plan.evidence.sigma), EITHER_AXIS, workers);
                glimpses.add(seen);
                strength += seen.strength();
            }
        }

        /** Optics blur space and not time, so flicker, blinking and fast tracks leave a finer grain along time. */
        boolean isLikelierThan(View turned) {
            return Math.log(grain / turned.grain) + STRENGTH_WEIGHT * Math.log(strength / turned.strength)
                    > -CONVENTION;
        }

        /** Rounded, so that it can be typed. */
        double width() {
            Glimpses best = Collections.max(glimpses, Comparator.comparingDouble(Glimpses::strength));
            return Math.round(10 * best.width()) / 10.0;
        }
    }

    /** The mean power of the finest detail down the image, as a spot would see it. */
    private static double grain(float[][] pixels) {
        Blur blur = new Blur(FIRST_SIGMA);
        float[] detail = new float[pixels[0].length];
        double sum = 0;
        long count = 0;
        for (int y = 2; y + 2 < pixels.length; y++) {
            for (int x = 0; x < detail.length; x++) {
                detail[x] = pixels[y - 2][x]
                        + pixels[y + 2][x]
                        - 4 * (pixels[y - 1][x] + pixels[y + 1][x])
                        + 6 * pixels[y][x];
            }
            for (float value : blur.of(detail)) {
                sum += Float.isNaN(value) ? 0 : (double) value * value;
                count += Float.isNaN(value) ? 0 : 1;
            }
        }
        return sum / Math.max(1, count);
    }
}
