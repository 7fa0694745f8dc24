package org.throughline.shape.stack;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ObjIntConsumer;
import org.throughline.compute.RowImage;
import org.throughline.compute.Rows;
import org.throughline.compute.Workers;
import org.throughline.confidence.Judge;
import org.throughline.frame.CurveFrame;
import org.throughline.frame.FramedImage;
import org.throughline.frame.SourceImage;
import org.throughline.geometry.Bands;
import org.throughline.geometry.Polyline;
import org.throughline.refine.FramedCurve;
import org.throughline.refine.ImageCurve;
import org.throughline.search.SearchField;
import org.throughline.shape.Figure;
import org.throughline.shape.Fit;
import org.throughline.shape.Plan;
import org.throughline.shape.line.CurveSequence;
import org.throughline.shape.line.Lines;

/**
 * Follows curves through a stack in two passes. The first links each slice's candidates into tracks. The second traces
 * each track near where it is expected, and bridges the slices in which it does not show.
 */
public final class Follower {
    /** Candidates beyond the wanted curves, so that distractors do not crowd them out. */
    private static final int SPARE_CANDIDATES = 2;

    private static final double LEAST_SIGNIFICANCE = 2;

    /** With {@code curves=auto}, the share of the slices in which a track must be seen. */
    private static final double LEAST_PRESENCE = 0.25;

    private final Passes stack;
    private final Plan plan;
    private final Plan judged;
    private final CurveFrame frame;
    private final double maxMotion;
    private final List<Sightings.Track> tracks = new ArrayList<>();
    private List<FramedCurve> previous = Collections.emptyList();

    public Follower(Passes stack, Figure figure, Plan plan, double maxMotion, Workers workers) {
        this.stack = stack;
        this.plan = plan;
        this.judged = plan.with(plan.refine.withConfidence());
        this.frame = figure.frame(stack.source(stack.count() / 2), plan, workers);
        this.maxMotion = maxMotion;
    }

    /** Hands over the curves and notes of each slice in order, from this progress on. */
    public void follow(BiConsumer<List<ImageCurve>, List<String>> results, double progress) {
        double half = (progress + 1) / 2;
        Sightings candidates = new Sightings(maxMotion);
        double least = Math.max(LEAST_SIGNIFICANCE, plan.demand.leastSignificance);
        ObjIntConsumer<List<FramedCurve>> collect = (traces, index) -> traces.stream()
                .filter(trace -> trace.significance >= least)
                .forEach(trace -> candidates.add(index, trace.line, trace.significance));
        stack.pass((index, source, workers) -> candidates(source, workers), collect, progress, half);
        double leastSightings = plan.demand.counted ? 1 : Math.max(1, LEAST_PRESENCE * stack.count());
        while (!plan.demand.counted || tracks.size() < plan.demand.most) {
            Sightings.Track track = candidates.takeBest();
            if (track.sightings() < leastSightings) {
                break;
            }
            tracks.add(track);
        }
        if (plan.demand.ordered) {
            tracks.sort(Comparator.comparingDouble(Sightings.Track::position));
        }
        stack.pass(this::retrace, (found, index) -> results.accept(report(found), found.notes), half, 1);
    }

    private List<FramedCurve> candidates(SourceImage source, Workers workers) {
        FramedImage scene = new FramedImage(source, frame, workers);
        Plan wider = plan.demand.counted
                ? judged.with(plan.demand.times(Math.min(1000, plan.demand.most + SPARE_CANDIDATES)))
                : judged;
        return scene.varies() ? Lines.successive(wider.field(scene, workers), wider) : Collections.emptyList();
    }

    private Found retrace(int index, SourceImage source, Workers workers) {
        FramedImage scene = new FramedImage(source, frame, workers);
        Found found = new Found(Fit.notes(scene, plan));
        if (tracks.isEmpty()) {
            found.notes.add("No curve: no slice of the stack holds a significant one.");
            return found;
        }
        SearchField search = plan.field(scene, workers);
        CurveSequence tracer = new CurveSequence(search, plan.demand, judged.refine);
        for (Sightings.Track track : tracks) {
            Polyline expected = track.expectedIn(index);
            Optional<FramedCurve> trace = scene.varies()
                    ? tracer.next(evidence -> corridor(evidence, expected, track.leewayIn(index)))
                    : Optional.empty();
            found.traces.add(trace.orElseGet(() -> bridge(search, expected, track.leewayIn(index))));
        }

        for (int i = 0; i < tracks.size(); i++) {
            Sightings.Track track = tracks.get(i);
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

    private FramedCurve bridge(SearchField search, Polyline expected, double leeway) {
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
        return new Judge(search).assess(trace);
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
