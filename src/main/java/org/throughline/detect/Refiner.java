package org.throughline.detect;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.throughline.compute.Raster;
import org.throughline.geometry.Point;
import org.throughline.geometry.Polyline;
import org.throughline.refine.Averaging;
import org.throughline.refine.Centreline;
import org.throughline.refine.Extent;
import org.throughline.refine.RidgeScale;
import org.throughline.refine.Strip;
import org.throughline.refine.VertexRefiner;

/** Turns a path into a trace: sub-pixel vertices, ends to the row, the centreline and its uncertainty. */
final class Refiner {
    private final Search search;
    private final Settings settings;
    private final Raster evidence;
    private final List<Point> pins;
    private final boolean closed;

    /** Refines on the linear evidence that earlier curves have left. */
    Refiner(Search search, Raster evidence, List<Point> pins) {
        this.search = search;
        this.settings = search.settings;
        this.evidence = evidence;
        this.pins = pins;
        this.closed = search.scene.frame.isClosed();
    }

    Trace refine(Span span) {
        if (search.isOnePass()) {
            Trace trace = new Trace();
            trace.polyline = span.path.polyline();
            trace.line = trace.polyline;
            trace.score = search.score(span.path.value(), trace.line.rowCount());
            return trace;
        }
        Trace trace = start(span.path.polyline(), vertex -> false);
        trace.polyline = trace.polyline.between(span.firstRow, span.lastRow);
        if (settings.ends() == Ends.FREE) {
            trimEnds(trace);
        }
        finish(trace, span.path.pixels());
        return trace;
    }

    /** Reads the evidence round a polyline and moves those of its vertices that are not fixed. */
    Trace start(Polyline polyline, IntPredicate fixed) {
        Trace trace = new Trace();
        trace.strip = search.strip(evidence, polyline);
        trace.polyline = settings.refine() == Refinement.NONE
                ? polyline
                : new VertexRefiner(trace.strip, search.finder.rule, settings.maxSlope(), pins, closed)
                        .refine(polyline, fixed);
        return trace;
    }

    /** Adds the line, its uncertainty, and the score along the pixels that the search summed. */
    void finish(Trace trace, Polyline pixels) {
        Polyline polyline = trace.polyline;
        Polyline summed = Polyline.dense(
                polyline.firstRow(),
                polyline.lastRow() - (closed ? 1 : 0),
                y -> pixels.covers(y) ? pixels.at(y) : Math.rint(polyline.at(y)));
        trace.score = search.score(trace.strip.sum(summed), summed.rowCount());
        trace.line = polyline;
        if (settings.refine() == Refinement.CENTRELINE || settings.confidence()) {
            Centreline centreline = centreline(trace.strip, polyline);
            Polyline fitted = centreline.fit(search.evidence.noise(), settings.smoothness(), pins);
            Optional<Averaging> faint = closed || !pins.isEmpty()
                    ? Optional.empty()
                    : Averaging.of(trace.strip, fitted, search.evidence.noise());
            Polyline likeliest = faint.map(Averaging::mean).orElse(fitted);
            trace.line = settings.refine() == Refinement.CENTRELINE ? likeliest : polyline;
            if (settings.confidence()) {
                double[] own = faint.map(Averaging::uncertainty).orElseGet(centreline::uncertainty);
                trace.uncertainty = uncertainty(own, likeliest, trace.line);
            }
        }
    }

    private Centreline centreline(Strip strip, Polyline polyline) {
        double sigma = search.sigma;

        double own = settings.feature().isCrest() && sigma > 0
                ? RidgeScale.of(strip, polyline, sigma, search.reach())
                : sigma;
        Strip smoothed = own > sigma ? strip.blurred(Math.sqrt(own * own - sigma * sigma)) : strip;
        return new Centreline(smoothed, polyline, own, closed);
    }

    /** A polyline's distance from the centreline is an error on top of the centreline's own. */
    private static double[] uncertainty(double[] own, Polyline fitted, Polyline result) {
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
}
