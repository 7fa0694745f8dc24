package org.throughline.detect;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import org.throughline.geometry.Point;
import org.throughline.geometry.Polyline;
import org.throughline.refine.Centreline;
import org.throughline.refine.Extent;
import org.throughline.refine.VertexRefiner;
import org.throughline.search.Path;

/** Turns a path into a trace: sub-pixel vertices, ends to the row, the centreline and its uncertainty. */
final class Refiner {
    private final Search search;
    private final Settings settings;
    private final List<Point> pins;

    Refiner(Search search, List<Point> pins) {
        this.search = search;
        this.settings = search.settings;
        this.pins = pins;
    }

    /** Refines the part of a path between two rows. */
    Trace refine(Path path, int firstRow, int lastRow) {
        Trace trace = new Trace();
        trace.value = path.value();
        if (search.isOnePass()) {
            trace.polyline = path.polyline();
            trace.line = trace.polyline;
            trace.score = search.score(path.value(), trace.line.rowCount());
            return trace;
        }
        start(trace, path.polyline(), vertex -> false);
        trace.polyline = trace.polyline.between(firstRow, lastRow);
        if (settings.ends() == Ends.FREE) {
            trimEnds(trace);
        }
        return finish(trace, path.pixels());
    }

    /** Reads the evidence round a polyline and moves those of its vertices that are not fixed. */
    void start(Trace trace, Polyline polyline, IntPredicate fixed) {
        trace.strip = search.strip(search.evidence.linear(), polyline);
        trace.polyline = settings.refine() == Refinement.NONE
                ? polyline
                : new VertexRefiner(trace.strip, search.finder.rule, settings.maxSlope(), pins, isClosed())
                        .refine(polyline, fixed);
    }

    /** Adds the line, its uncertainty, and the score along the pixels that the search summed. */
    Trace finish(Trace trace, Polyline pixels) {
        Polyline polyline = trace.polyline;
        Polyline summed = Polyline.dense(
                polyline.firstRow(),
                polyline.lastRow() - (isClosed() && polyline.rowCount() > 2 ? 1 : 0),
                y -> pixels.covers(y) ? pixels.at(y) : Math.rint(polyline.at(y)));
        trace.score = search.score(trace.strip.sum(summed), summed.rowCount());
        trace.line = polyline;
        if (settings.refine() == Refinement.CENTRELINE || settings.confidence()) {
            Centreline centreline = new Centreline(trace.strip, polyline, search.sigma, isClosed());
            Polyline fitted = centreline.fit(search.evidence.noise(), settings.smoothness(), pins);
            trace.line = settings.refine() == Refinement.CENTRELINE ? fitted : polyline;
            trace.uncertainty = settings.confidence() ? uncertainty(centreline, fitted, trace.line) : null;
        }
        return trace;
    }

    /** A polyline's distance from the centreline is an error on top of the centreline's own. */
    private static double[] uncertainty(Centreline centreline, Polyline fitted, Polyline result) {
        double[] own = centreline.uncertainty();
        int first = fitted.firstRow();
        Arrays.setAll(own, i -> Math.hypot(own[i], fitted.at(first + i) - result.at(first + i)));
        return own;
    }

    private void trimEnds(Trace trace) {
        int[] pinRows = pins.stream().mapToInt(pin -> (int) Math.round(pin.y())).toArray();
        Extent extent = new Extent(
                trace.strip,
                (int) Math.ceil(settings.minLength()),
                Arrays.stream(pinRows).min().orElse(Integer.MAX_VALUE),
                Arrays.stream(pinRows).max().orElse(0));
        int slack = (int) Math.ceil(1.5 * search.bands.meanRows());
        Polyline whole = trace.polyline;
        Polyline rough = extent.trim(whole, slack);
        // An end link that is half off the curve points astray, so the ends are sought again along the fitted line.
        Polyline fitted = new Centreline(trace.strip, rough, search.sigma, false)
                .fit(search.evidence.noise(), settings.smoothness(), Collections.emptyList());
        Polyline ends = extent.trim(fitted, slack);
        Polyline trimmed = whole.between(ends.firstRow(), ends.lastRow());
        int right = search.bands.width() - 1;
        trace.polyline = trimmed.withX(vertex -> Math.max(0, Math.min(right, trimmed.x(vertex))));
    }

    private boolean isClosed() {
        return search.scene.frame.isClosed();
    }
}
