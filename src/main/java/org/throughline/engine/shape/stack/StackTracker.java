package org.throughline.engine.shape.stack;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ObjIntConsumer;
import org.throughline.engine.confidence.ConfidenceEstimator;
import org.throughline.engine.frame.CurveFrame;
import org.throughline.engine.frame.FramedImage;
import org.throughline.engine.frame.SourceImage;
import org.throughline.engine.plan.Plan;
import org.throughline.engine.plan.PlanCheck;
import org.throughline.engine.plan.ShapeDetector;
import org.throughline.engine.plan.StackPasses;
import org.throughline.engine.refine.FramedCurve;
import org.throughline.engine.refine.ImageCurve;
import org.throughline.engine.search.SearchSpace;
import org.throughline.engine.trace.LineDetector;
import org.throughline.engine.trace.SequentialSearch;
import org.throughline.geometry.Bands;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.Rows;
import org.throughline.numeric.Workers;

/**
 * Follows curves through a stack in two passes. The first links each slice's candidates into tracks. The second traces
 * each track near where it is expected, and bridges the slices in which it does not show.
 */
public final class StackTracker {
    /** Candidates beyond the wanted curves, so that distractors do not crowd them out. */
    private static final int SPARE_CANDIDATES = 2;

    private static final double LEAST_SIGNIFICANCE = 2;

    /** With {@code curves=auto}, the share of the slices in which a track must be seen. */
    private static final double LEAST_PRESENCE = 0.25;

    private final StackPasses stack;
    private final Plan plan;
    private final Plan judged;
    private final CurveFrame frame;
    private final double maxMotion;
    private final List<SliceLinker.Track> tracks = new ArrayList<>();
    private List<FramedCurve> previous = Collections.emptyList();

    public StackTracker(StackPasses stack, ShapeDetector detector, Plan plan, double maxMotion, Workers workers) {
        this.stack = stack;
        this.plan = plan;
        this.judged = plan.with(plan.refine.withConfidence());
        this.frame = detector.frame(stack.source(stack.count() / 2), plan, workers);
        this.maxMotion = maxMotion;
    }

    /** Hands over the curves and notes of each slice in order, from this progress on. */
    public void follow(BiConsumer<List<ImageCurve>, List<String>> results, double progress) {
        double half = (progress + 1) / 2;
        SliceLinker candidates = new SliceLinker(maxMotion);
        double least = Math.max(LEAST_SIGNIFICANCE, plan.request.minSignificance);
        ObjIntConsumer<List<FramedCurve>> collect = (traces, index) -> traces.stream()
                .filter(trace -> trace.significance >= least)
                .forEach(trace -> candidates.add(index, trace.line, trace.significance));
        stack.pass((index, source, workers) -> candidates(source, workers), collect, progress, half);
        double leastSightings = plan.request.counted ? 1 : Math.max(1, LEAST_PRESENCE * stack.count());
        while (!plan.request.counted || tracks.size() < plan.request.maxCurves) {
            SliceLinker.Track track = candidates.takeBest();
            if (track.candidates() < leastSightings) {
                break;
            }
            tracks.add(track);
        }
        if (plan.request.ordered) {
            tracks.sort(Comparator.comparingDouble(SliceLinker.Track::position));
        }
        stack.pass(this::retrace, (found, index) -> results.accept(report(found), found.notes), half, 1);
    }

    private List<FramedCurve> candidates(SourceImage source, Workers workers) {
        FramedImage framed = new FramedImage(source, frame, workers);
        Plan wider = plan.request.counted
                ? judged.with(plan.request.times(Math.min(1000, plan.request.maxCurves + SPARE_CANDIDATES)))
                : judged;
        return framed.varies()
                ? LineDetector.successive(wider.searchSpace(framed, workers), wider)
                : Collections.emptyList();
    }

    private Found retrace(int index, SourceImage source, Workers workers) {
        FramedImage framed = new FramedImage(source, frame, workers);
        Found found = new Found(PlanCheck.notes(framed, plan));
        if (tracks.isEmpty()) {
            found.notes.add("No curve: no slice of the stack holds a significant one.");
            return found;
        }
        SearchSpace search = plan.searchSpace(framed, workers);
        SequentialSearch tracer = new SequentialSearch(search, plan.request, judged.refine);
        for (SliceLinker.Track track : tracks) {
            Polyline expected = track.expectedIn(index);
            Optional<FramedCurve> trace = framed.varies()
                    ? tracer.next(evidence -> corridor(evidence, expected, track.leewayIn(index)))
                    : Optional.empty();
            found.traces.add(trace.orElseGet(() -> bridge(search, expected, track.leewayIn(index))));
        }

        for (int i = 0; i < tracks.size(); i++) {
            SliceLinker.Track track = tracks.get(i);
            if (found.traces.get(i).significance < LEAST_SIGNIFICANCE && !track.isSeenIn(index)) {
                found.traces.set(i, bridge(search, track.expectedIn(index), track.leewayIn(index)));
                found.notes.add("Curve " + (i + 1) + " does not show in this slice and was taken from its neighbours.");
            }
        }
        return found;
    }

    private static RowImage corridor(RowImage evidence, Polyline middle, double leeway) {
        return evidence.map((y, row, missing) -> {
            if (middle.covers(y)) {
                Rows.confine(row, (int) Math.floor(middle.at(y) - leeway), (int) Math.ceil(middle.at(y) + leeway));
            }
            return missing;
        });
    }

    private FramedCurve bridge(SearchSpace search, Polyline expected, double leeway) {
        Bands bands = search.bands;
        int[] rows = new int[bands.count() + 1];
        Arrays.setAll(rows, bands::row);
        FramedCurve trace = new FramedCurve();
        trace.polyline = new Polyline(rows, vertex -> expected.at(rows[vertex]))
                .between(expected.firstRow(), expected.lastRow());
        trace.line = plan.refine.centreline
                ? Polyline.dense(expected.firstRow(), expected.lastRow(), expected::at)
                : trace.polyline;
        trace.pixels = Polyline.dense(expected.firstRow(), expected.lastRow(), y -> Math.rint(trace.line.at(y)));
        trace.score = search.score(trace.pixels);
        trace.uncertainty = new double[trace.line.rowCount()];
        Arrays.fill(trace.uncertainty, leeway / 2);
        return new ConfidenceEstimator(search).assess(trace);
    }

    private List<ImageCurve> report(Found found) {
        List<ImageCurve> curves = new ArrayList<>();
        for (int i = 0; i < found.traces.size(); i++) {
            FramedCurve trace = found.traces.get(i);
            if (!previous.isEmpty()) {
                limitMotion(trace, previous.get(i));
            }
            if (!plan.refine.confidence) {
                trace.significance = Double.NaN;
                trace.support = null;
                trace.uncertainty = null;
            }
            curves.add(trace.inImage(frame));
        }
        previous = found.traces;
        return curves;
    }

    /** A polyline is drawn back as a whole, which adds no bend; a centreline only where it went too far. */
    private void limitMotion(FramedCurve trace, FramedCurve before) {
        double motion = trace.polyline.farthestFrom(before.polyline);
        if (motion > maxMotion) {
            trace.polyline = trace.polyline.towards(before.polyline, 1 - maxMotion / motion);
        }
        Polyline line = trace.line;
        trace.line = !plan.refine.centreline
                ? trace.polyline
                : line.withX(vertex -> {
                    double was = before.line.at(line.row(vertex));
                    return Math.max(was - maxMotion, Math.min(was + maxMotion, line.x(vertex)));
                });
    }

    private static final class Found {
        final List<FramedCurve> traces = new ArrayList<>();
        final List<String> notes;

        Found(List<String> notes) {
            this.notes = notes;
        }
    }
}
