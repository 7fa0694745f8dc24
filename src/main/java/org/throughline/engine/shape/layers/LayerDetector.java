package org.throughline.engine.shape.layers;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.throughline.engine.frame.FramedImage;
import org.throughline.engine.frame.InfeasibleException;
import org.throughline.engine.frame.SourceImage;
import org.throughline.engine.plan.FreeParameters;
import org.throughline.engine.plan.Plan;
import org.throughline.engine.plan.PlanCheck;
import org.throughline.engine.plan.ShapeDetector;
import org.throughline.engine.programme.LinkPath;
import org.throughline.engine.refine.ImageCurve;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.Workers;

/** An ordered set of borders that may touch but never cross. */
public final class LayerDetector implements ShapeDetector {
    static final String BLANK = "No layers: the image is constant across the direction of search.";

    // The clearest border may be the straightest, while one that leaves its neighbour turns sharply.
    public static final double LEAST_BEND = 30;
    private static final int LONGEST_LINK = 20;

    private final LayerSpec spec;
    private final double scale;

    /** Borders whose lengths are in a unit of {@code scale} pixels; 0 leaves that to be found in the image. */
    public LayerDetector(LayerSpec spec, double scale) {
        this.spec = spec;
        this.scale = scale;
    }

    @Override
    public CoarseModel coarseModel() {
        return CoarseModel.LINES;
    }

    /** What is left open is chosen for the strongest curve of the first border's kind. */
    @Override
    public Plan choose(
            int count,
            IntFunction<SourceImage> sources,
            Plan draft,
            FreeParameters open,
            Workers workers,
            BiFunction<Plan, FreeParameters, Plan> auto) {
        Plan first = draft.with(draft.evidence.withResponse(spec.borders.get(0).response))
                .with(draft.request.times(1));
        boolean sigma = open.sigma && spec.borders.stream().anyMatch(border -> border.sigma == 0);
        Plan plan = auto.apply(
                        first, new FreeParameters(open.direction, false, sigma, open.links, open.bend, open.slope))
                .with(draft.request);
        if (spec.gaps.isEmpty()) {
            return plan;
        }
        int rows = frame(sources.apply(count / 2), plan, workers).height();
        return plan.with(plan.limits.with(
                open.links ? Math.max(plan.limits.links, rows / LONGEST_LINK) : plan.limits.links,
                open.bend ? Math.max(plan.limits.maxBend, LEAST_BEND) : plan.limits.maxBend));
    }

    @Override
    public List<ImageCurve> find(SourceImage source, Plan plan, Workers workers, List<String> notes) {
        FramedImage framed = new FramedImage(source, frame(source, plan, workers), workers);
        notes.addAll(PlanCheck.notes(framed, plan));
        if (!framed.varies()) {
            notes.add(BLANK);
            return Collections.emptyList();
        }
        LayerSearch search = search(framed, plan, workers);
        return new LayerResult(search.range.evidence, plan).curves(search.range.lines, search.uncertainties, notes);
    }

    LayerSearch search(FramedImage framed, Plan plan, Workers workers) {
        double[] course = spec.gaps.isEmpty() ? new double[framed.frame.height()] : course(framed, plan, workers);
        double pixels = scale > 0
                ? scale
                : new LayerScale(framed, spec, plan.evidence.sigma, course).within(framed.frame.width());
        return LayerSearch.anywhere(evidence(framed, pixels, plan, workers), plan, course);
    }

    /** The strongest curve of any border's kind. Whichever border it is, the others run roughly along it. */
    private double[] course(FramedImage framed, Plan plan, Workers workers) {
        Polyline best = spec.borders.stream()
                .map(border -> border.response)
                .distinct()
                .map(response -> plan.with(plan.evidence.withResponse(response)))
                .map(own -> own.searchSpace(framed, workers))
                .map(space -> space.finder
                        .full(space.evidence.saturated(), Collections.emptyList())
                        .orElseThrow(() -> PlanCheck.unreachable(Collections.emptyList())))
                .max(Comparator.comparingDouble(LinkPath::value))
                .orElseThrow(IllegalStateException::new)
                .polyline();
        return IntStream.range(0, framed.frame.height()).mapToDouble(best::at).toArray();
    }

    LayerEvidence evidence(FramedImage framed, double pixels, Plan plan, Workers workers) {
        LayerSpec sized = spec.inPixels(pixels, plan.evidence.sigma);
        double least = sized.least(0, sized.gaps.size());
        if (least > framed.frame.width() - 1) {
            throw new InfeasibleException(String.format(
                    Locale.ROOT,
                    "The layers are at least %.0f pixels thick together, but there are only %d across the direction."
                            + " Check direction and layer-scale.",
                    least,
                    framed.frame.width()));
        }
        return new LayerEvidence(framed, sized, pixels, plan, workers);
    }
}
