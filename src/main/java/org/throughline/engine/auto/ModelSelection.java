package org.throughline.engine.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.throughline.engine.evidence.EvidencePlan;
import org.throughline.engine.frame.FramedImage;
import org.throughline.engine.plan.FreeParameters;
import org.throughline.engine.plan.Plan;
import org.throughline.engine.plan.ShapeDetector;
import org.throughline.numeric.Workers;

/** Chooses direction, feature, sigma and flexibility for one slice. */
final class ModelSelection {
    /** The pixels of the finest coarse image: few enough for the thirty searches of a feature selection to be quick. */
    private static final int PIXELS = 90_000;
    /** The same for a second feature selection, if the first shows nothing: binning can drown a thin, faint line. */
    private static final int MORE_PIXELS = 800_000;
    /** Likelihoods within this share of each other differ by the noise that more flexibility picks up. */
    private static final double AS_LIKELY = 0.03;
    /** Two searches of the same curves differ in about this share of them. */
    private static final double AS_FAITHFUL = 0.1;
    /** Binning smooths by itself, so a finer sigma cannot be tried; in binned pixels. */
    private static final double FINEST_SIGMA = 0.7;

    private final Workers workers;
    private final PyramidLevel image;
    private final List<Flexibility> ladder;
    private Candidate best;
    private EvidencePlan evidence;

    /** Holds the selection among the directions in which a slice has been framed. */
    ModelSelection(
            Map<Plan, FramedImage> scenes, FreeParameters open, ShapeDetector.CoarseModel model, Workers workers) {
        this.workers = workers;
        IntFunction<List<PyramidLevel>> binned = pixels -> binned(scenes, open, model, pixels);
        List<PyramidLevel> images = binned.apply(PIXELS);
        double slope = images.get(0).plan.limits.maxSlope;
        Candidate winner = FeatureSelection.best(images, slope, workers);
        if (winner.clearCurves() == 0
                && images.stream()
                        .anyMatch(coarse -> binning(coarse.plan, coarse.framed, MORE_PIXELS) < coarse.binning)) {
            images = binned.apply(MORE_PIXELS);
            Candidate finer = FeatureSelection.best(images, slope, workers);
            winner = finer.merit() > winner.merit() ? finer : winner;
        }
        if (winner.clearCurves() == 0 && !open.sigma && open.feature) {
            winner = broadBand(images, slope).orElse(winner);
        }
        if (open.slope) {
            winner = new SlopeSelection(workers).steepEnough(winner, images);
        }
        FramedImage framed = winner.search.image.framed;
        this.image = images.stream()
                .filter(coarse -> coarse.framed == framed)
                .findFirst()
                .orElse(winner.search.image);
        this.ladder = image.ladder(winner.rung.slope);
        settle(winner);
    }

    Candidate best() {
        return best;
    }

    EvidencePlan evidence() {
        return evidence;
    }

    /** The chosen rung, then the more flexible ones. */
    List<Flexibility> rungs() {
        return ladder.subList(ladder.indexOf(best.rung), ladder.size());
    }

    private List<PyramidLevel> binned(
            Map<Plan, FramedImage> scenes, FreeParameters open, ShapeDetector.CoarseModel model, int pixels) {
        List<PyramidLevel> images = new ArrayList<>();
        scenes.forEach((plan, framed) -> {
            int binning = binning(plan, framed, pixels);
            images.add(
                    images.isEmpty()
                            ? new PyramidLevel(framed, plan, open, model, binning, workers)
                            : images.get(0).turned(framed, plan, binning, workers));
        });
        return images;
    }

    /**
     * A band much wider than the given sigma, such as an overexposed track, does not look like a line at that sigma.
     * Its own scale then tells direction and polarity.
     */
    private Optional<Candidate> broadBand(List<PyramidLevel> images, double slope) {
        Candidate broad = FeatureSelection.best(
                images.stream().map(PyramidLevel::atAnyScale).collect(Collectors.toList()), slope, workers);
        return images.stream()
                .filter(level -> level.framed == broad.search.image.framed && broad.clearCurves() > 0)
                .findFirst()
                .map(level -> new CoarseSearch(level, broad.search.response, level.plan.evidence.sigma, workers)
                        .run(level.ladder(slope).get(level.ladder(slope).size() / 2), 1, workers)
                        .ofKnownFeature())
                .filter(fine -> fine.clearCurves() > 0);
    }

    /** Takes the sharpest evidence in which a search of the whole image still finds the winner's curves. */
    private void settle(Candidate winner) {
        double kept = Double.NEGATIVE_INFINITY;
        for (EvidencePlan plan : new ScaleSelection(winner, workers).choices()) {
            Candidate climbed = climb(plan, winner);
            if (climbed.kept(winner) > kept + AS_FAITHFUL) {
                kept = climbed.kept(winner);
                evidence = plan;
                best = climbed;
            }
            if (kept > 1 - AS_FAITHFUL || winner.clearCurves() == 0) {
                return;
            }
        }
    }

    /** Of the rungs that keep to the winner's curves, the stiffest that is as likely as any. */
    private Candidate climb(EvidencePlan plan, Candidate found) {
        CoarseSearch search =
                new CoarseSearch(image, plan.response, Math.max(plan.sigma, FINEST_SIGMA * image.binning), workers);
        // The rung must serve every real curve, not only the best.
        Candidate all = image.plan.request.counted
                ? found
                : search.run(ladder.get(ladder.size() / 2), PyramidLevel.MOST_CURVES, workers);
        Candidate winner = all.clearCurves() > found.clearCurves() ? all : found;
        int count = image.sought(winner.clearCurves());
        // Flexibility that finds nothing clear is only fitting noise.
        boolean clear = winner.clearCurves() > 0;
        List<Candidate> rungs = workers.map(
                clear ? ladder.size() : (ladder.size() + 1) / 2, (i, share) -> search.run(ladder.get(i), count, share));
        boolean follows = clear && rungs.stream().anyMatch(rung -> rung.likelihood(winner) > Double.NEGATIVE_INFINITY);
        return Candidate.firstLikely(rungs, rung -> follows ? rung.likelihood(winner) : rung.likelihood(), AS_LIKELY);
    }

    private static int binning(Plan plan, FramedImage framed, int pixels) {
        int width = framed.frame.width();
        int height = framed.frame.height();
        int wanted = (int) Math.ceil(Math.sqrt((double) width * height / pixels));
        int mostForLinks = (height - 1) / plan.limits.links / Flexibility.SHORTEST_LINK;
        return Math.max(
                1, Math.min(Math.min(wanted, mostForLinks), Math.min(width, height) / (2 * PyramidLevel.LEAST_SIDE)));
    }
}
