package org.throughline.engine.auto;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.throughline.engine.evidence.EvidencePlan;
import org.throughline.engine.evidence.Response;
import org.throughline.engine.frame.FramedImage;
import org.throughline.engine.frame.InfeasibleException;
import org.throughline.engine.frame.SourceImage;
import org.throughline.engine.plan.FreeParameters;
import org.throughline.engine.plan.Plan;
import org.throughline.engine.plan.PlanCheck;
import org.throughline.engine.plan.ShapeDetector;
import org.throughline.engine.refine.RefinePlan;
import org.throughline.engine.trace.SequentialSearch;
import org.throughline.numeric.Workers;

/** Chooses the values that a plan leaves open, so that they serve a whole stack. */
public final class PlanChooser {
    private static final int SAMPLED_SLICES = 5;

    private final Plan draft;
    private final FreeParameters open;
    private final ShapeDetector detector;
    private final Workers workers;
    private final List<Vote> votes = new ArrayList<>();

    private PlanChooser(Plan draft, FreeParameters open, ShapeDetector detector, Workers workers) {
        this.draft = draft;
        this.open = open;
        this.detector = detector;
        this.workers = workers;
    }

    /** The draft with its open values chosen. It stays as it is if nothing in the slices varies. */
    public static Plan choose(
            int count,
            IntFunction<SourceImage> sources,
            Plan draft,
            FreeParameters open,
            ShapeDetector detector,
            Workers workers) {
        if (!(open.direction || open.feature || open.sigma || open.links || open.bend || open.slope)) {
            return draft;
        }
        PlanChooser chooser = new PlanChooser(draft, open, detector, workers);
        int samples = Math.min(count, SAMPLED_SLICES);
        for (int i = 0; i < samples; i++) {
            chooser.consult(sources.apply((int) ((i + 0.5) * count / samples)));
        }
        for (int index = 0; index < count && count > samples && chooser.votes.isEmpty(); index++) {
            chooser.consult(sources.apply(index));
        }
        return chooser.votes.isEmpty() ? draft : chooser.verdict();
    }

    private void consult(SourceImage source) {
        Map<Plan, FramedImage> scenes = new LinkedHashMap<>();
        List<InfeasibleException> refusals = new ArrayList<>();

        for (boolean horizontal :
                open.direction ? new boolean[] {false, true} : new boolean[] {draft.frame.horizontal}) {
            Plan directed = draft.with(draft.frame.turned(horizontal));
            FramedImage framed = new FramedImage(source, detector.frame(source, directed, workers), workers);
            try {
                PlanCheck.requireFit(framed, directed);
                if (framed.varies()) {
                    scenes.put(directed, framed);
                }
            } catch (InfeasibleException unfit) {
                refusals.add(unfit);
            }
        }
        if (!scenes.isEmpty()) {
            ModelSelection selection = new ModelSelection(scenes, open, detector.coarseModel(), workers);
            votes.add(new Vote(reachable(selection), selection.best()));
        } else if (!refusals.isEmpty()) {
            throw refusals.get(0);
        }
    }

    /** Coarse searches see pins roughly and walls not at all, so with either the real search must confirm the rung. */
    private Plan reachable(ModelSelection selection) {
        PyramidLevel image = selection.best().search.image;
        boolean restricted = draft.request.through.size() > 1 || image.framed.source.hasRegion();
        RefinePlan unrefined = new RefinePlan(false, false, 0, false);
        Plan plan = image.plan.with(selection.evidence());
        for (Flexibility rung : selection.rungs()) {
            plan = plan.with(plan.limits.with(rung.links, rung.bend).withSlope(rung.slope));
            if (!restricted
                    || new SequentialSearch(plan.searchSpace(image.framed, workers), draft.request, unrefined)
                            .next()
                            .isPresent()) {
                break;
            }
        }
        return plan;
    }

    private Plan verdict() {
        if (votes.stream().anyMatch(vote -> vote.clear)) {
            votes.removeIf(vote -> !vote.clear);
        }
        Comparator<Vote> bySupporters = Comparator.comparingLong(
                vote -> votes.stream().filter(vote::agreesWith).count());
        Vote leader = Collections.max(votes, bySupporters.thenComparingDouble(vote -> vote.merit));
        List<Plan> plans =
                votes.stream().filter(leader::agreesWith).map(vote -> vote.plan).collect(Collectors.toList());
        plans.sort(Comparator.comparingDouble(plan -> plan.evidence.sigma));
        EvidencePlan evidence = plans.get((plans.size() - 1) / 2).evidence;
        // The most flexible rung serves every slice, unless only one slice of several asks for it.
        plans.sort(Comparator.comparingDouble(plan -> -plan.limits.links * plan.limits.maxBend));
        Plan plan = plans.get(plans.size() > 3 ? 1 : 0);
        double slope =
                plans.stream().mapToDouble(any -> any.limits.maxSlope).max().orElse(0);
        return plan.with(evidence).with(plan.limits.withSlope(slope));
    }

    /** What one slice would choose, without the images that it took. */
    private static final class Vote {
        final Plan plan;
        final double merit;
        final boolean clear;

        Vote(Plan plan, Candidate best) {
            this.plan = plan;
            this.merit = best.merit();
            this.clear = best.clearCurves() > 0;
        }

        /** Whether both see the same kind of curve running the same way. */
        boolean agreesWith(Vote other) {
            Response own = plan.evidence.response;
            Response theirs = other.plan.evidence.response;
            return plan.frame.horizontal == other.plan.frame.horizontal
                    && own.isLine() == theirs.isLine()
                    && own.sign() == theirs.sign();
        }
    }
}
