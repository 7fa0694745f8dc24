package org.throughline.engine.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.throughline.engine.confidence.NullModel;
import org.throughline.engine.evidence.CorrelatedNoise;
import org.throughline.engine.evidence.Evidence;
import org.throughline.engine.evidence.EvidencePlan;
import org.throughline.engine.plan.FreeParameters;
import org.throughline.engine.programme.BendRule;
import org.throughline.engine.programme.LinkPath;
import org.throughline.engine.refine.EvidenceStrip;
import org.throughline.engine.search.PathFinder;
import org.throughline.geometry.Bands;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.RowImages;
import org.throughline.numeric.Workers;

/** Chooses sigma, and between the filters that see the same kind of curve, in full resolution along coarse curves. */
final class ScaleSelection {
    private static final double[] SIGMAS = EvidencePlan.sigmas();
    private static final int MOST_ROWS = 512;
    /** A step stands out ever more with smoothing while its position blurs, so this share of the best is enough. */
    private static final double ENOUGH = 0.9;
    /** How many times the sigma that found a curve its own may be: a clipped band is found by its shoulder. */
    private static final double FARTHEST = 5;
    /** Below this a sharp step is placed by the staircase of its pixels and by JPEG's ringing. */
    private static final double FINEST_STEP = 2;
    /** Links are so long that the curve stands this many deviations above the noise in each. */
    private static final double LINK_SIGNAL = 3.5;

    /** Rows for a link in a ribbon: fewer would follow single pixels. */
    private static final double SHORTEST_LINK = 6;

    private final CoarseSearch search;
    private final boolean clear;
    private final boolean strong;
    private final Workers workers;
    private final EvidencePlan draft;
    private final List<Ribbon> ribbons = new ArrayList<>();

    ScaleSelection(Candidate coarse, Workers workers) {
        this.search = coarse.search;
        this.strong = coarse.curves.stream().anyMatch(curve -> curve.height > 2 * curve.nullModel.expectedMaximum());
        this.clear = coarse.clearCurves() > 0;
        this.workers = workers;
        this.draft = search.image.plan.evidence.withResponse(search.response);
        coarse.sure().forEach(curve -> ribbons.add(new Ribbon(curve)));
    }

    /** The plans that may serve, from the sharpest to the one that found the curves. */
    List<EvidencePlan> choices() {
        FreeParameters open = search.image.open;
        EvidencePlan found = open.sigma ? draft.withSigma(Math.round(2 * search.sigma) / 2.0) : draft;
        if (!clear && open.feature && !search.isGroundLevel()) {
            // With nothing to find, any other filter would find the ground.
            return Collections.singletonList(
                    found.withResponse(draft.response.crest()).withSigma(open.sigma ? SIGMAS[2] : draft.sigma));
        }
        if (ribbons.isEmpty() || !open.sigma && !(open.feature && draft.response.isLine())) {
            return Collections.singletonList(found);
        }
        return measured(open, found);
    }

    /** The same where there are curves to measure. */
    private List<EvidencePlan> measured(FreeParameters open, EvidencePlan found) {
        if (!open.feature && draft.response.isCrest() && ribbons.size() > 1) {
            // A finer crest filter splits a band into strands, which the coarse search counts as curves of their own.
            return Collections.singletonList(draft.withSigma(ribbons.stream()
                    .mapToDouble(ribbon -> ownScale(Collections.singletonList(ribbon)))
                    .max()
                    .orElse(found.sigma)));
        }
        EvidencePlan plan = open.sigma ? draft.withSigma(ownScale(ribbons)) : draft;
        if (!draft.response.isLine()) {
            return Arrays.asList(smoothEnough(plan.withSigma(Math.max(FINEST_STEP, plan.sigma))), found);
        }
        if (!open.feature || draft.response.isCrest()) {
            return Arrays.asList(plan, found);
        }
        return levelOrCrest(plan, found);
    }

    private List<EvidencePlan> levelOrCrest(EvidencePlan level, EvidencePlan found) {
        EvidencePlan crest = level.withResponse(draft.response.crest());
        return contrast(crest) > contrast(level)
                ? Arrays.asList(crest, level, found)
                : Arrays.asList(level, crest, found);
    }

    /** The sigma that matches the curves' width or blur. */
    private double ownScale(List<Ribbon> curves) {
        // The profile of a faint curve is mostly the noise that drew the search to it, which is narrow.
        double finest = strong ? 0 : search.sigma / 2;
        double[] scales = DoubleStream.of(SIGMAS)
                .filter(sigma -> sigma >= finest && sigma <= FARTHEST * search.sigma)
                .toArray();
        double[] strengths = new double[scales.length];
        for (Ribbon ribbon : curves) {
            CrossSection section = new CrossSection(
                    ribbon.channels, ribbon.trace(draft.withSigma(Math.max(1, search.sigma / 2))), search.sigma);
            Arrays.setAll(strengths, i -> strengths[i] + section.strength(draft.response, scales[i]));
        }
        return scales[
                IntStream.range(0, scales.length)
                        .boxed()
                        .max(Comparator.comparingDouble(i -> strengths[i]))
                        .orElse(0)];
    }

    private EvidencePlan smoothEnough(EvidencePlan finest) {
        double coarsest = Math.max(finest.sigma, 1.5 * search.sigma);
        double[] sigmas = DoubleStream.of(SIGMAS)
                .filter(sigma -> sigma >= finest.sigma && sigma <= coarsest)
                .toArray();
        double wanted = ENOUGH * contrast(finest.withSigma(sigmas[sigmas.length - 1]));
        return DoubleStream.of(sigmas)
                .mapToObj(finest::withSigma)
                .filter(plan -> contrast(plan) >= wanted)
                .findFirst()
                .orElse(finest);
    }

    private double contrast(EvidencePlan plan) {
        return workers.map(ribbons.size(), (i, share) -> ribbons.get(i).contrast(plan)).stream()
                .mapToDouble(contrast -> contrast)
                .sum();
    }

    /** The pixels beside a coarse curve, straightened. */
    private final class Ribbon {
        final List<RowImage> channels;
        private final Workers alone = workers.atMost(1);
        private final int reach = (int) (24 + 10 * search.sigma);
        private final int slack = (int) Math.ceil(2 + search.sigma);
        private final Bands bands;

        Ribbon(CoarseCurve curve) {
            Polyline line = curve.inFrame();
            int rows = Math.min(MOST_ROWS, line.rowCount());
            int top = line.firstRow() + (line.rowCount() - rows) / 2;
            this.channels = search.image.framed.channels.stream()
                    .map(channel -> EvidenceStrip.ribbon(channel, line, reach, top, top + rows - 1))
                    .collect(Collectors.toList());
            double links = Math.pow(curve.height / LINK_SIGNAL, 2) * rows / line.rowCount();
            this.bands = new Bands(2 * slack + 1, rows, (int) Math.max(1, Math.min(rows / SHORTEST_LINK, links)), 45);
        }

        Polyline trace(EvidencePlan plan) {
            return path(evidence(plan)).polyline().movedBy(reach - slack);
        }

        /** The mean evidence along the best curve, beyond what noise would give. */
        double contrast(EvidencePlan plan) {
            RowImage evidence = evidence(plan);
            CorrelatedNoise noise = new CorrelatedNoise(evidence);
            double nullModel =
                    new NullModel(noise, bands, 90, bands.width(), bands.height()).expectedMaximum() * noise.perRow();
            return path(evidence).value() / bands.height() - noise.mean() - nullModel / Math.sqrt(bands.height());
        }

        private RowImage evidence(EvidencePlan plan) {
            return Evidence.of(plan.filter(channels), plan, plan.window(), alone)
                    .saturated();
        }

        private LinkPath path(RowImage evidence) {
            return new PathFinder(bands, new BendRule(90, 0), alone)
                    .full(
                            RowImages.cropped(evidence, reach - slack, 0, bands.width(), bands.height()),
                            Collections.emptyList())
                    .orElseThrow(IllegalStateException::new);
        }
    }
}
