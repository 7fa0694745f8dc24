package org.throughline.engine.shape.front;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.throughline.engine.confidence.ConfidenceEstimator;
import org.throughline.engine.evidence.Response;
import org.throughline.engine.frame.CurveFrame;
import org.throughline.engine.plan.Plan;
import org.throughline.engine.refine.FramedCurve;
import org.throughline.engine.refine.ImageCurve;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.Samples;
import org.throughline.numeric.Workers;

/** One front from its rough course to its refined positions, with what the user should know about it. */
final class TracedFront {
    /** A point with less support is weak. */
    private static final double WEAK = 3;

    /** A warning is given if more than this share of the rows are weak, or at the image's side. */
    private static final double MOST_WEAK = 0.15;

    private static final double MOST_OUTSIDE = 0.02;

    final CoarseFront coarse;

    /** By row. */
    final double[] positions;

    private final Plan plan;
    private final RegionSearch search;
    private final double[] support;
    private final double[] uncertainty;

    TracedFront(CoarseFront coarse, FrontLimits limits, Plan plan, Workers workers) {
        this.coarse = coarse;
        this.plan = plan;
        search = new RegionSearch(coarse, limits, workers);
        FrontRefiner refiner = new FrontRefiner(search, Math.max(0.7, plan.evidence.sigma), plan.refine.smoothness);
        positions = refiner.positions;
        uncertainty = refiner.uncertainty();
        support = search.support(positions);
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        int last = coarse.channel.width - 1;
        long weak = Arrays.stream(support).filter(value -> value < WEAK).count();
        if (coarse.search == null) {
            notes.add("Warning: No moving front was found, so a curve follows the highest step that stands, or noise."
                    + " Check the channel and the direction.");
        } else if (coarse.significance < ConfidenceEstimator.SIGNIFICANT) {
            notes.add("Warning: A front that was found may be noise. Check the channel and the direction.");
        } else if (weak > MOST_WEAK * support.length) {
            notes.add("Warning: A front hardly shows in many rows, where its curve is dashed. Check them and the"
                    + " direction, or give through points.");
        }
        if (search.isHeldBack()) {
            notes.add(String.format(
                    Locale.ROOT,
                    plan.request.open.slope
                            ? "Warning: A front jumps by more than %.1f pixels a row, which its curve cannot follow."
                            : "Warning: A front seems faster than the %.1f pixels a row that max-slope allows.",
                    Math.tan(Math.toRadians(plan.limits.maxSlope))));
        }
        if (Arrays.stream(positions).filter(x -> x < 1 || x > last - 1).count() > MOST_OUTSIDE * positions.length) {
            notes.add("Warning: A front leaves the image. Meanwhile its curve runs along the side.");
        }
        return notes;
    }

    ImageCurve inImage(CurveFrame frame) {
        FramedCurve curve = new FramedCurve();
        Polyline links = search.path;
        curve.polyline = plan.refine.vertices ? links.withX(vertex -> positions[links.row(vertex)]) : links;
        curve.line =
                plan.refine.centreline ? Polyline.dense(0, positions.length - 1, y -> positions[y]) : curve.polyline;
        curve.score = Samples.sum(support);
        if (plan.refine.confidence) {
            curve.significance = coarse.significance;
            curve.support = support;
            curve.uncertainty = uncertainty;
        }
        ImageCurve found = curve.inImage(frame);
        found.response = Optional.of(coarse.sign > 0 ? Response.FALLING : Response.RISING);
        return found;
    }
}
