package org.throughline.auto;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.throughline.compute.Infeasible;
import org.throughline.compute.Workers;
import org.throughline.frame.FramedImage;
import org.throughline.frame.SourceImage;
import org.throughline.refine.RefinePlan;
import org.throughline.search.SearchField;
import org.throughline.shape.Figure;
import org.throughline.shape.Fit;
import org.throughline.shape.Framing;
import org.throughline.shape.Plan;
import org.throughline.shape.line.CurveSequence;

/** Chooses the values that a plan leaves open, so that they serve a whole stack. */
public final class PlanChooser {
    private static final int SAMPLED_SLICES = 5;

    private final Plan draft;
    private final Freedom open;
    private final Figure.Sketch sketch;
    private final Workers workers;
    private final List<Vote> votes = new ArrayList<>();

    private PlanChooser(Plan draft, Freedom open, Figure.Sketch sketch, Workers workers) {
        this.draft = draft;
        this.open = open;
        this.sketch = sketch;
        this.workers = workers;
    }

    /** The draft with its open values chosen. It stays as it is if nothing in the slices varies. */
    public static Plan choose(
            int count,
            IntFunction<SourceImage> sources,
            Plan draft,
            Freedom open,
            Figure.Sketch sketch,
            Workers workers) {
        if (!(open.direction || open.sigma || open.links || open.bend)) {
            return draft;
        }
        PlanChooser chooser = new PlanChooser(draft, open, sketch, workers);
        int samples = Math.min(count, SAMPLED_SLICES);
        for (int i = 0; i < samples; i++) {
            chooser.consult(sources.apply((int) ((i + 0.5) * count / samples)));
        }
        for (int index = 0; index < count && count > samples && chooser.votes.isEmpty(); index++) {
            chooser.consult(sources.apply(index));
        }
        return chooser.verdict();
    }

    private void consult(SourceImage source) {
        List<Contest> choices = new ArrayList<>();
        List<Infeasible> refusals = new ArrayList<>();
        boolean page = sketch == Figure.Sketch.BORDERS;
        for (boolean horizontal :
                open.direction || page ? new boolean[] {false, true} : new boolean[] {draft.frame.horizontal}) {
            Plan directed = draft.with(draft.frame.turned(horizontal));
            FramedImage scene = new FramedImage(source, Framing.frame(source, directed, workers), workers);
            try {
                Fit.requireFit(scene, directed);
                if (scene.varies()) {
                    choices.add(new Contest(scene, directed, open, sketch, workers));
                }
            } catch (Infeasible unfit) {
                refusals.add(unfit);
            }
        }
        if (choices.isEmpty() && !refusals.isEmpty()) {
            throw refusals.get(0);
        }
        choices.sort(Comparator.comparingDouble(choice -> -choice.best().merit()));
        for (Contest choice : choices.subList(0, page ? choices.size() : Math.min(1, choices.size()))) {
            choice.complete(workers);
            votes.add(new Vote(choice, reachableRung(choice)));
        }
    }

    /** Trials see pins roughly and walls not at all, so with either the real search must confirm the rung. */
    private Flexibility reachableRung(Contest choice) {
        List<Flexibility> rungs = choice.rungs();
        boolean restricted = draft.demand.through.size() > 1 || choice.scene.region.isPresent();
        for (int i = 0; restricted && i < rungs.size() - 1; i++) {
            SearchField field = with(choice.plan, choice.sigma(), rungs.get(i)).field(choice.scene, workers);
            if (new CurveSequence(field, draft.demand, new RefinePlan(false, false, 0, false))
                    .next()
                    .isPresent()) {
                return rungs.get(i);
            }
        }
        return rungs.get(restricted ? rungs.size() - 1 : 0);
    }

    private Plan verdict() {
        if (votes.isEmpty()) {
            return draft;
        }
        if (votes.stream().anyMatch(vote -> vote.clear)) {
            votes.removeIf(vote -> !vote.clear);
        }
        boolean horizontal = majority();
        votes.removeIf(vote -> sketch != Figure.Sketch.BORDERS && vote.horizontal != horizontal);
        List<Double> sigmas = votes.stream().map(vote -> vote.sigma).sorted().collect(Collectors.toList());
        // The most flexible rung serves every slice, unless only one slice of several asks for it.
        votes.sort(Comparator.comparingDouble(vote -> -vote.rung.turning()));
        Flexibility rung = votes.get(votes.size() > 3 ? 1 : 0).rung;
        return with(draft.with(draft.frame.turned(horizontal)), sigmas.get((sigmas.size() - 1) / 2), rung);
    }

    private boolean majority() {
        Comparator<Vote> bySupporters = Comparator.comparingLong(vote -> votes.stream()
                .filter(other -> other.horizontal == vote.horizontal)
                .count());
        return Collections.max(votes, bySupporters.thenComparingDouble(vote -> vote.merit)).horizontal;
    }

    private static Plan with(Plan plan, double sigma, Flexibility rung) {
        return plan.with(plan.evidence.withSigma(sigma)).with(plan.limits.with(rung.links, rung.bend));
    }

    /** What one slice would choose, without the images that it took. */
    private static final class Vote {
        final boolean horizontal;
        final double sigma;
        final Flexibility rung;
        final double merit;
        final boolean clear;

        Vote(Contest choice, Flexibility rung) {
            this.horizontal = choice.plan.frame.horizontal;
            this.sigma = choice.sigma();
            this.rung = rung;
            this.merit = choice.best().merit();
            this.clear = choice.best().isClear();
        }
    }
}
