package org.throughline.engine.locate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.throughline.engine.evidence.Response;
import org.throughline.engine.frame.CurveFrame;
import org.throughline.engine.frame.FramedImage;
import org.throughline.engine.frame.SourceImage;
import org.throughline.engine.plan.FrameChooser;
import org.throughline.engine.plan.FreeParameters;
import org.throughline.engine.plan.Plan;
import org.throughline.engine.plan.PlanCheck;
import org.throughline.engine.refine.FramedCurve;
import org.throughline.engine.trace.LineDetector;
import org.throughline.geometry.Point;
import org.throughline.numeric.Workers;

/**
 * The curves along a rough line or outline. If one is wanted, it is the one that the line was drawn along: the nearest
 * that is clear, rather than the strongest within reach.
 */
public final class GuidedDetector extends LineDetector {
    /** How far a hand strays from the curve that it follows, in pixels, where the distance is three times that. */
    private static final double HAND = 5;

    /** What support counts far from the guide: a clear curve there still beats noise under the guide. */
    private static final double FAR = 0.25;

    /** More support than this counts no more, so that of two clear curves the nearer wins. */
    private static final double BEYOND_DOUBT = 0.45;

    /** With this support a located curve is sure to within two cells. A fainter one may have followed noise. */
    private static final double SURE = 0.12;

    /** The coarsest orientation field has this many cells from the guide to the corridor's side, for broad curves. */
    private static final int FEWEST_CELLS = 6;

    public GuidedDetector() {
        super(CoarseModel.LINES);
    }

    @Override
    public Plan choose(
            int count,
            IntFunction<SourceImage> sources,
            Plan draft,
            FreeParameters open,
            Workers workers,
            BiFunction<Plan, FreeParameters, Plan> auto) {
        FeatureProbe.Source prober = (source, feature, share) -> {
            FramedImage framed = new FramedImage(source, FrameChooser.frame(source, draft, share), share);
            PlanCheck.requireFit(framed, draft);
            return locate(framed, draft, feature, share)
                    .map(found -> new FeatureProbe(found.support, () -> Collections.singletonList(found.corridor)));
        };
        Plan chosen = meansOne(draft)
                ? FeatureProbe.choose(count, sources, draft, open, prober, workers)
                : auto.apply(draft, open);
        Response response = chosen.evidence.response;
        // A second derivative has side lobes, and those of a strong neighbour would draw the curve aside.
        return open.feature && response.isCrest()
                ? chosen.with(chosen.evidence.withResponse(response.sign() > 0 ? Response.BRIGHT : Response.DARK))
                : chosen;
    }

    @Override
    protected List<FramedCurve> trace(FramedImage framed, Plan plan, Workers workers, List<String> notes) {
        Optional<Located> located =
                meansOne(plan) ? locate(framed, plan, plan.evidence.response, workers) : Optional.empty();
        return located.flatMap(found -> found.corridor.trace(plan, workers))
                .<List<FramedCurve>>map(curve -> new ArrayList<>(Collections.singletonList(curve)))
                .orElseGet(() -> super.trace(framed, plan, workers, notes));
    }

    /** Several curves, or a part of one, may lie anywhere within the distance. */
    private static boolean meansOne(Plan plan) {
        return plan.request.maxCurves == 1 && !plan.request.freeEnds;
    }

    private static Optional<Located> locate(FramedImage framed, Plan plan, Response feature, Workers workers) {
        CurveFrame frame = framed.frame;
        double middle = (frame.width() - 1) / 2.0;
        double distance = middle - frame.margin();
        double hand = Math.sqrt(HAND * distance / 3);
        DoubleBinaryOperator nearness = (x, y) -> FAR + (1 - FAR) / (1 + Math.pow((x - middle) / hand, 2));
        List<Point> guide = IntStream.range(0, frame.height())
                .mapToObj(y -> frame.toImage(middle, y))
                .collect(Collectors.toList());
        FramedImage whole = BinnedImage.framed(framed.source, workers);
        List<Located> found = new ArrayList<>();
        for (int cell = 1; cell == 1 || cell * FEWEST_CELLS <= distance; cell *= 2) {
            OrientationField orientations = new OrientationField(
                    BinnedImage.of(whole, guide, distance + OrientationField.SURROUND * cell, cell), feature);
            CoarseTrace.in(frame, orientations, BEYOND_DOUBT, nearness, framed.pins(plan.request.through), workers)
                    .ifPresent(trace -> found.add(new Located(framed, trace, orientations.image.cell)));
        }
        return found.stream().max(Comparator.comparingDouble(one -> one.support));
    }

    private static final class Located {
        final Corridor corridor;
        final double support;

        Located(FramedImage framed, CoarseTrace trace, int cell) {
            double doubt = Math.max(1, Math.pow(SURE / Math.max(Float.MIN_NORMAL, trace.support), 2));
            this.corridor = new Corridor(framed, trace.line, 2 * cell * doubt);
            // A coarser orientation field has less noise, but merges neighbours.
            this.support = trace.support / Math.sqrt(cell);
        }
    }
}
