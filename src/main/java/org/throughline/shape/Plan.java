package org.throughline.shape;

import org.throughline.compute.Workers;
import org.throughline.evidence.EvidencePlan;
import org.throughline.frame.FramePlan;
import org.throughline.frame.FramedImage;
import org.throughline.refine.RefinePlan;
import org.throughline.search.Limits;
import org.throughline.search.SearchField;

/** Everything that has been decided about a search, in a part for each stage. */
public final class Plan {
    public final FramePlan frame;
    public final EvidencePlan evidence;
    public final Limits limits;
    public final RefinePlan refine;
    public final Demand demand;

    public Plan(FramePlan frame, EvidencePlan evidence, Limits limits, RefinePlan refine, Demand demand) {
        this.frame = frame;
        this.evidence = evidence;
        this.limits = limits;
        this.refine = refine;
        this.demand = demand;
    }

    public Plan with(FramePlan other) {
        return new Plan(other, evidence, limits, refine, demand);
    }

    public Plan with(EvidencePlan other) {
        return new Plan(frame, other, limits, refine, demand);
    }

    public Plan with(Limits other) {
        return new Plan(frame, evidence, other, refine, demand);
    }

    public Plan with(RefinePlan other) {
        return new Plan(frame, evidence, limits, other, demand);
    }

    public Plan with(Demand other) {
        return new Plan(frame, evidence, limits, refine, other);
    }

    /** The evidence of a framed image, ready for several searches. */
    public SearchField field(FramedImage scene, Workers workers) {
        return new SearchField(scene, evidence, limits, false, workers);
    }
}
