package org.throughline.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import org.throughline.compute.Raster;
import org.throughline.compute.Rows;
import org.throughline.compute.Workers;
import org.throughline.frame.Frame;
import org.throughline.geometry.Bands;
import org.throughline.geometry.Polyline;

/**
 * Follows curves through a stack in two passes. The first links each slice's candidates into tracks. The second traces
 * each track near where it is expected, and bridges the slices in which it does not show.
 */
final class Follower {
    /** Candidates beyond the wanted curves, so that distractors do not crowd them out. */
    private static final int SPARE_CANDIDATES = 2;

    private static final double LEAST_SIGNIFICANCE = 2;

    /** With {@code curves=auto}, the share of the slices in which a track must be seen. */
    private static final double LEAST_PRESENCE = 0.25;

    private final StackRun stack;
    private final Settings settings;
    private final Settings judged;
    private final Frame frame;
    private final double maxMotion;
    private final List<Tracks.Track> tracks = new ArrayList<>();
    private List<Trace> previous = Collections.emptyList();

    Follower(StackRun stack, Settings settings) {
        this.stack = stack;
        this.settings = settings;
        this.judged = settings.withConfidence(true);
        this.frame = Framing.frame(stack.source(stack.count() / 2, settings), settings, stack.workers);
        this.maxMotion = settings.maxMotion().get();
    }

    void follow(ObjIntConsumer<Detection> results, double progress) {
        double half = (progress + 1) / 2;
        Tracks candidates = new Tracks(maxMotion);
        double least = Math.max(LEAST_SIGNIFICANCE, SliceRun.leastSignificance(settings));
        ObjIntConsumer<List<Trace>> collect = (traces, index) -> traces.stream()
                .filter(trace -> trace.significance >= least)
                .forEach(trace -> candidates.add(index, trace.line, trace.significance));
        stack.pass(settings, (index, source, workers) -> candidates(source, workers), collect, progress, half);
        double leastSightings = settings.curves().isPresent() ? 1 : Math.max(1, LEAST_PRESENCE * stack.count());
        while (tracks.size() < settings.curves().orElse(Integer.MAX_VALUE)) {
            Tracks.Track track = candidates.takeBest();
            if (track.sightings() < leastSightings) {
                break;
            }
            tracks.add(track);
        }
        if (settings.ordered()) {
            tracks.sort(Comparator.comparingDouble(Tracks.Track::position));
        }
        stack.pass(settings, this::retrace, (found, index) -> results.accept(report(found), index), half, 1);
    }

    private List<Trace> candidates(Source source, Workers workers) {
        Scene scene = new Scene(source, frame, workers);
        Settings wider = settings.curves().isPresent()
                ? judged.withCurves(Math.min(1000, settings.curves().get() + SPARE_CANDIDATES))
                : judged;
        return scene.varies() ? SliceRun.successive(new Search(scene, wider, workers)) : Collections.emptyList();
    }

    private Found retrace(int index, Source source, Workers workers) {
        Scene scene = new Scene(source, frame, workers);
        Found found = new Found(SliceRun.notes(scene, settings));
        if (tracks.isEmpty()) {
            found.notes.add("No curve: no slice of the stack holds a significant one.");
            return found;
        }
        Search search = new Search(scene, judged, workers);
        Tracer tracer = new Tracer(search);
        for (Tracks.Track track : tracks) {
            Polyline expected = track.expectedIn(index);
            Optional<Trace> trace = scene.varies()
                    ? tracer.next(evidence -> corridor(evidence, expected, track.leewayIn(index)))
                    : Optional.empty();
            found.traces.add(trace.orElseGet(() -> bridge(search, expected, track.leewayIn(index))));
        }
        Judge judge = new Judge(search, found.traces);
        for (int i = 0; i < tracks.size(); i++) {
            Tracks.Track track = tracks.get(i);
            if (judge.assess(found.traces.get(i)).significance < LEAST_SIGNIFICANCE && !track.isSeenIn(index)) {
                found.traces.set(i, judge.assess(bridge(search, track.expectedIn(index), track.leewayIn(index))));
                found.notes.add("Curve " + (i + 1) + " does not show in this slice and was taken from its neighbours.");
            }
        }
        return found;
    }

    private static Raster corridor(Raster evidence, Polyline middle, double leeway) {
        return evidence.map((y, row, missing) -> {
            if (middle.covers(y)) {
                Rows.confine(row, (int) Math.floor(middle.at(y) - leeway), (int) Math.ceil(middle.at(y) + leeway));
            }
            return missing;
        });
    }

    private Trace bridge(Search search, Polyline expected, double leeway) {
        Bands bands = search.bands;
        int[] rows = new int[bands.count() + 1];
        Arrays.setAll(rows, bands::row);
        Trace trace = new Trace();
        trace.polyline = new Polyline(rows, vertex -> expected.at(rows[vertex]))
                .between(expected.firstRow(), expected.lastRow());
        trace.line = settings.refine() == Refinement.CENTRELINE
                ? Polyline.dense(expected.firstRow(), expected.lastRow(), expected::at)
                : trace.polyline;
        trace.strip = search.strip(search.evidence.linear(), trace.line);
        trace.score = search.score(trace.strip.sum(trace.line), trace.line.rowCount());
        trace.value = search.strip(search.evidence.saturated(), trace.line).sum(trace.line);
        trace.uncertainty = new double[trace.line.rowCount()];
        Arrays.fill(trace.uncertainty, leeway / 2);
        return trace;
    }

    private Detection report(Found found) {
        List<Curve> curves = new ArrayList<>();
        for (int i = 0; i < found.traces.size(); i++) {
            Trace trace = found.traces.get(i);
            if (!previous.isEmpty()) {
                limitMotion(trace, previous.get(i));
            }
            if (!settings.confidence()) {
                trace.significance = Double.NaN;
                trace.support = null;
                trace.uncertainty = null;
            }
            curves.add(trace.toCurve(i + 1, frame));
        }
        previous = found.traces;
        return new Detection(curves, settings, found.notes);
    }

    /** A polyline is drawn back as a whole, which adds no bend; a centreline only where it went too far. */
    private void limitMotion(Trace trace, Trace before) {
        double motion = trace.polyline.farthestFrom(before.polyline);
        if (motion > maxMotion) {
            trace.polyline = trace.polyline.towards(before.polyline, 1 - maxMotion / motion);
        }
        Polyline line = trace.line;
        trace.line = settings.refine() != Refinement.CENTRELINE
                ? trace.polyline
                : line.withX(vertex -> {
                    double was = before.line.at(line.row(vertex));
                    return Math.max(was - maxMotion, Math.min(was + maxMotion, line.x(vertex)));
                });
    }

    private static final class Found {
        final List<Trace> traces = new ArrayList<>();
        final List<String> notes;

        Found(List<String> notes) {
            this.notes = notes;
        }
    }
}
