package org.throughline.engine.plan;

import org.throughline.engine.evidence.EvidencePlan;
import org.throughline.engine.frame.FramePlan;
import org.throughline.engine.frame.FramedImage;
import org.throughline.engine.refine.RefinePlan;
import org.throughline.engine.search.Limits;
import org.throughline.engine.search.SearchSpace;
import org.throughline.numeric.Workers;

/** Everything that has been decided about a search, in a part for each stage. */
public final class Plan {
    public final FramePlan frame;
    public final EvidencePlan evidence;
    public final Limits limits;
    public final RefinePlan refine;
    public final CurveRequest request;

    public Plan(FramePlan frame, EvidencePlan evidence, Limits limits, RefinePlan refine, CurveRequest request) {
        this.frame = frame;
        this.evidence = evidence;
        this.limits = limits;
        this.refine = refine;
        this.request = request;
    }

    public Plan with(FramePlan other) {
        return new Plan(other, evidence, limits, refine, request);
    }

    public Plan with(EvidencePlan other) {
        return new Plan(frame, other, limits, refine, request);
    }

    public Plan with(Limits other) {
        return new Plan(frame, evidence, other, refine, request);
    }

    public Plan with(RefinePlan other) {
        return new Plan(frame, evidence, limits, other, request);
    }

    public Plan with(CurveRequest other) {
        return new Plan(frame, evidence, limits, refine, other);
    }

    /** The evidence of a framed image, ready for several searches. */
    public SearchSpace searchSpace(FramedImage framed, Workers workers) {
        return new SearchSpace(framed, evidence, limits, false, workers);
    }
}
