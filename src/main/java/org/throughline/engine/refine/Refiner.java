package org.throughline.engine.refine;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.throughline.engine.evidence.CorrelatedNoise;
import org.throughline.engine.search.PathSpan;
import org.throughline.engine.search.SearchSpace;
import org.throughline.geometry.Point;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.Samples;

/** Turns a path into a trace: sub-pixel vertices, ends to the row, the centreline and its uncertainty. */
public final class Refiner {
    /** A Gaussian line's own scale is up to this multiple of the sigma that matches it. Beyond, it is a band. */
    private static final double THICK = 1.6;

    private final SearchSpace search;
    private final RefinePlan plan;
    private final RowImage evidence;
    private final List<Point> pins;
    private final boolean closed;

    /** Refines on the linear evidence that earlier curves have left. */
    public Refiner(SearchSpace search, RefinePlan plan, RowImage evidence, List<Point> pins) {
        this.search = search;
        this.plan = plan;
        this.evidence = evidence;
        this.pins = pins;
        this.closed = search.framed.frame.isClosed();
    }

    /** Refines a span; free ends move to where the evidence ends, at least {@code minLength} apart. */
    public FramedCurve refine(PathSpan span, boolean freeEnds, double minLength) {
        FramedCurve trace = start(span.path.polyline(), vertex -> false);
        Polyline whole = trace.polyline;
        int first = span.firstRow;
        int last = span.lastRow;
        // Cutting at the side adds no bend, as moving an end inside would.
        while (first < last - 1 && !isInside(whole.at(first))) {
            first++;
        }
        while (last > first + 1 && !isInside(whole.at(last))) {
            last--;
        }
        trace.polyline = whole.between(first, last);
        if (freeEnds) {
            trimEnds(trace, minLength);
        }

        finish(trace, span.path.pixels());
        return trace;
    }

    /** Reads the evidence round a polyline and moves those of its vertices that are not fixed. */
    public FramedCurve start(Polyline polyline, IntPredicate fixed) {
        FramedCurve trace = new FramedCurve();
        trace.strip = EvidenceStrip.around(polyline, evidence, search.sigma);
        trace.noise = new CorrelatedNoise(
                trace.strip.straightened(polyline, EvidenceStrip.reach(search.sigma), 0, evidence.height() - 1));
        trace.polyline = !plan.vertices
                ? polyline
                : new VertexRefiner(trace.strip, search.finder.rule, search.bands.maxSlope(), pins, closed)
                        .refine(polyline, fixed);
        return trace;
    }

    /** Adds the line, its uncertainty, and the score along the pixels that the search summed. */
    public void finish(FramedCurve trace, Polyline pixels) {
        Polyline polyline = trace.polyline;
        Polyline summed = Polyline.dense(
                polyline.firstRow(),
                polyline.lastRow() - (closed ? 1 : 0),
                y -> pixels.covers(y) ? pixels.at(y) : Math.rint(polyline.at(y)));
        trace.score = search.score(summed);
        trace.pixels = summed;
        trace.line = polyline;
        if (plan.centreline || plan.confidence) {
            Centreline centreline = centreline(trace);
            Polyline fitted = centreline.fit(trace.noise, plan.smoothness, pins);
            Optional<PosteriorMean> faint = closed || !pins.isEmpty()
                    ? Optional.empty()
                    : PosteriorMean.of(trace.strip, fitted, trace.noise.perRow());
            Polyline likeliest = faint.map(PosteriorMean::mean).orElse(fitted);
            trace.line = plan.centreline ? likeliest : polyline;
            if (plan.confidence) {
                double[] own = faint.map(PosteriorMean::uncertainty).orElseGet(centreline::uncertainty);
                trace.uncertainty = uncertainty(own, likeliest, trace.line);
            }
        }
    }

    /** A line that is thicker than sigma is centred as a crest at its own scale, not on its brightest part. */
    private Centreline centreline(FramedCurve trace) {
        double sigma = search.sigma;
        boolean clear = trace.strip.heightQuantile(trace.polyline, 0.5) > trace.noise.perRow();
        boolean level = search.response.isLevel();
        if (sigma > 0 && (search.response.isCrest() || level && clear)) {
            EvidenceStrip crests = level ? trace.strip.crests() : trace.strip;
            double own = RidgeScale.of(crests, trace.polyline, sigma, EvidenceStrip.reach(sigma));
            if (own > sigma) {
                // Taking an earlier curve out takes this one's trough on that side too, which makes it look broad.
                EvidenceStrip whole = EvidenceStrip.around(trace.polyline, search.evidence.linear(), sigma);
                own = Math.min(
                        own,
                        RidgeScale.of(
                                level ? whole.crests() : whole, trace.polyline, sigma, EvidenceStrip.reach(sigma)));
            }
            if (own > (level ? THICK : 1) * sigma) {
                EvidenceStrip smoothed = crests.blurred(Math.sqrt(own * own - sigma * sigma));
                return new Centreline(smoothed, trace.polyline, own, closed);
            }
        }
        return new Centreline(trace.strip, trace.polyline, sigma, closed);
    }

    /** A polyline's distance from the centreline is an error on top of the centreline's own. */
    private static double[] uncertainty(double[] own, Polyline fitted, Polyline result) {
        int first = fitted.firstRow();
        Arrays.setAll(own, i -> Math.hypot(own[i], fitted.at(first + i) - result.at(first + i)));
        return own;
    }

    private void trimEnds(FramedCurve trace, double minLength) {
        int[] pinRows = pins.stream().mapToInt(pin -> (int) Math.round(pin.y())).toArray();
        EndPoints extent = new EndPoints(
                search.framed
                        .region
                        .map(region -> EvidenceStrip.around(trace.polyline, region.cut(evidence), search.sigma))
                        .orElse(trace.strip),
                (int) Math.ceil(minLength),
                Arrays.stream(pinRows).min().orElse(Integer.MAX_VALUE),
                Arrays.stream(pinRows).max().orElse(0));
        int slack = (int) Math.ceil(1.5 * search.bands.meanRows());
        Polyline whole = trace.polyline;
        Polyline rough = extent.trim(whole, slack);
        // An end link that is half off the curve points astray, so the ends are sought again along the fitted line.
        Polyline fitted = new Centreline(trace.strip, rough, search.sigma, false)
                .fit(trace.noise, plan.smoothness, Collections.emptyList());
        Polyline ends = extent.trim(fitted, slack);
        Polyline trimmed = whole.between(ends.firstRow(), ends.lastRow());
        trace.polyline = trimmed.withX(vertex -> Samples.clamp(trimmed.x(vertex), 0, search.bands.width() - 1));
    }

    private boolean isInside(double x) {
        return x >= 0 && x <= search.bands.width() - 1;
    }
}
