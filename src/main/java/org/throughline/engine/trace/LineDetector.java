package org.throughline.engine.trace;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.throughline.engine.confidence.ConfidenceEstimator;
import org.throughline.engine.frame.FramedImage;
import org.throughline.engine.frame.SourceImage;
import org.throughline.engine.plan.FreeParameters;
import org.throughline.engine.plan.Plan;
import org.throughline.engine.plan.PlanCheck;
import org.throughline.engine.plan.ShapeDetector;
import org.throughline.engine.programme.LinkPath;
import org.throughline.engine.refine.FramedCurve;
import org.throughline.engine.refine.ImageCurve;
import org.throughline.engine.search.SearchSpace;
import org.throughline.engine.tracking.CrossingResolver;
import org.throughline.engine.tracking.JointSignificance;
import org.throughline.geometry.Point;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.Workers;

/** Curves that are found one after another: open or closed, crossing or in layers. */
public class LineDetector implements ShapeDetector {
    private static final String NOTHING_VARIES = "No curve: the image is constant across the direction of search."
            + " Check the channel, the direction and the selection.";

    /** Limits that hold none of the best few curves back will do for the rest. */
    private static final int CHECKED = 4;

    private final CoarseModel model;

    public LineDetector(CoarseModel model) {
        this.model = model;
    }

    @Override
    public CoarseModel coarseModel() {
        return model;
    }

    @Override
    public List<ImageCurve> find(SourceImage source, Plan plan, Workers workers, List<String> notes) {
        FramedImage framed = new FramedImage(source, frame(source, plan, workers), workers);
        List<String> warnings = PlanCheck.notes(framed, plan);
        if (!framed.varies()) {
            notes.add(NOTHING_VARIES);
            return Collections.emptyList();
        }
        notes.addAll(warnings);
        List<FramedCurve> traces = trace(framed, plan, workers, notes);
        reconsider(traces, framed, plan);
        double least = plan.request.minSignificance;
        if (traces.removeIf(trace -> trace.significance < least) && traces.isEmpty()) {
            notes.add(String.format(Locale.ROOT, "No curve reaches a significance of %.1f. ", least) + advice(plan));
        } else if (!traces.isEmpty()
                && traces.stream().allMatch(trace -> trace.significance < ConfidenceEstimator.SIGNIFICANT)) {
            notes.add("Warning: What was found may be noise. " + advice(plan));
        }
        if (plan.request.ordered) {
            traces.sort(Comparator.comparingDouble(FramedCurve::position));
        }
        return traces.stream().map(trace -> trace.inImage(framed.frame)).collect(Collectors.toList());
    }

    /** The curves in the frame, whatever their significance. */
    protected List<FramedCurve> trace(FramedImage framed, Plan plan, Workers workers, List<String> notes) {
        if (isOnePass(framed, plan)) {
            SearchSpace space = new SearchSpace(framed, plan.evidence, plan.limits, true, workers);
            List<Point> pins = framed.pins(plan.request.through);
            LinkPath best =
                    space.finder.full(space.evidence.saturated(), pins).orElseThrow(() -> PlanCheck.unreachable(pins));
            return new ArrayList<>(Collections.singletonList(FramedCurve.unrefined(best, space)));
        }
        // Refinement and confidence look only at a ribbon, which is quicker to filter again than the image is to store.
        boolean once = isOnePlainSearch(framed, plan)
                && plan.evidence.filter(framed.channels).readsParts();
        SearchSpace space = new SearchSpace(framed, plan.evidence, plan.limits, once, workers);
        List<FramedCurve> traces = untangled(successive(space, plan), space, plan);
        boolean explained =
                PlanCheck.straightOnly(space.bands, plan.limits.maxBend).isPresent();
        if (plan.frame.isGrid() && plan.request.through.isEmpty() && !explained) {
            traces.stream()
                    .limit(CHECKED)
                    .filter(trace -> trace.significance >= ConfidenceEstimator.SIGNIFICANT)
                    .map(trace -> new LimitCheck(space, trace, plan.request.open).warning(traces))
                    .filter(Optional::isPresent)
                    .findFirst()
                    .flatMap(warning -> warning)
                    .ifPresent(notes::add);
        }
        if (plan.request.counted && traces.size() < plan.request.maxCurves) {
            notes.add("Only " + traces.size() + " of " + plan.request.maxCurves + " curves have room and evidence.");
        }
        return traces;
    }

    /** The curves that a plan asks for, judged if it asks for that. If uncounted, the last is the first to fail. */
    public static List<FramedCurve> successive(SearchSpace search, Plan plan) {
        SequentialSearch sequence = new SequentialSearch(search, plan.request, plan.refine);
        List<FramedCurve> traces = new ArrayList<>();
        traces.add(sequence.next().orElseThrow(() -> PlanCheck.unreachable(plan.request.through)));
        boolean more = true;
        while (more
                && traces.size() < plan.request.maxCurves
                && (plan.request.counted
                        || traces.get(traces.size() - 1).significance >= Math.max(0, plan.request.minSignificance))) {
            more = sequence.next().map(traces::add).isPresent();
        }
        return traces;
    }

    /** The curves traced again along their true identities, if they changed places where they touch. */
    private static List<FramedCurve> untangled(List<FramedCurve> traces, SearchSpace space, Plan plan) {
        if (!plan.refine.vertices || plan.request.ordered || plan.frame.closed || !plan.request.through.isEmpty()) {
            return traces;
        }
        List<Polyline> lines = traces.stream()
                .filter(trace ->
                        !(trace.significance < Math.max(ConfidenceEstimator.SIGNIFICANT, plan.request.minSignificance)))
                .map(trace -> trace.line)
                .collect(Collectors.toList());
        SequentialSearch sequence = new SequentialSearch(space, plan.request, plan.refine);
        List<FramedCurve> again = new ArrayList<>();
        for (Polyline line : CrossingResolver.untangled(lines, space).orElse(Collections.emptyList())) {
            sequence.next(CrossingResolver.corridor(line, space)).ifPresent(again::add);
        }
        if (again.isEmpty() || again.size() < lines.size()) {
            return traces;
        }
        traces.stream().filter(trace -> !lines.contains(trace.line)).forEach(again::add);
        return again;
    }

    /** Before a line that was asked for is dropped, it is also judged with its brighter neighbours subtracted. */
    private static void reconsider(List<FramedCurve> traces, FramedImage framed, Plan plan) {
        double least = plan.request.minSignificance;
        if (!plan.request.counted
                || !plan.evidence.response.isLine()
                || traces.stream().noneMatch(trace -> trace.significance < least)) {
            return;
        }
        double[] apart = JointSignificance.significances(
                traces.stream().map(trace -> trace.line).collect(Collectors.toList()), framed, plan.evidence);
        for (int i = 0; i < apart.length; i++) {
            FramedCurve trace = traces.get(i);
            if (trace.significance < least && apart[i] >= ConfidenceEstimator.SIGNIFICANT) {
                trace.significance = apart[i];
            }
        }
    }

    /** Whether the plain sum along one open polyline is all that is asked for. */
    private static boolean isOnePass(FramedImage framed, Plan plan) {
        return !plan.refine.vertices && !plan.refine.confidence && isOnePlainSearch(framed, plan);
    }

    private static boolean isOnePlainSearch(FramedImage framed, Plan plan) {
        return plan.request.maxCurves == 1
                && !plan.frame.closed
                && !plan.request.freeEnds
                && !framed.region.isPresent()
                && plan.evidence.saturation == 0
                && plan.limits.bendPenalty == 0;
    }

    /** What to try when nothing stands out. */
    private static String advice(Plan plan) {
        String where = plan.frame.isGrid()
                ? "select the area or draw a guide along the curve"
                : "check that the guide is within distance of the curve";
        String extent = plan.request.freeEnds || plan.frame.closed
                ? ""
                : " If it covers only a part of the image, use ends=free.";
        FreeParameters open = plan.request.open;
        String limits =
                (open.slope ? "" : ", max-slope") + (open.bend ? "" : ", max-bend") + (open.links ? "" : ", links");
        return (limits.isEmpty() ? "" : "Check that these limits let the curve through:" + limits.substring(1) + ". ")
                + "Name the feature and direction if you know them, " + where
                + ", or try a larger sigma for a broad curve." + extent;
    }
}
