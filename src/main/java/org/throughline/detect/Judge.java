package org.throughline.detect;

import java.util.List;
import java.util.stream.Collectors;
import org.throughline.geometry.Polyline;
import org.throughline.noise.Background;
import org.throughline.noise.Chance;
import org.throughline.refine.Support;

/** Gives traces their significance and support, against the background of one slice. */
final class Judge {
    /** The significance that {@code curves=auto} asks for. */
    static final double REAL = 4.5;

    /** No curve in noise is this many deviations high on average, however flexible. */
    private static final double OBVIOUS = 2.5;

    private final Search search;
    private final Chance chance;
    private final double linearDeviation;

    /**
     * Measures the background beside the obvious traces. Leaving out doubtful ones too would leave
     * out the peaks of the noise, and flatter them.
     */
    Judge(Search search, List<Trace> traces) {
        this.search = search;
        List<Polyline> known = traces.stream()
                .filter(trace -> isObvious(search, trace))
                .map(trace -> trace.line)
                .collect(Collectors.toList());
        Background background = search.background(search.evidence.saturated(), known);
        long pixels = (long) search.bands.width() * search.bands.height();
        this.chance = new Chance(
                background,
                pixels,
                search.workers,
                (surrogate, share) -> search.finder.using(share).fullValue(surrogate));
        this.linearDeviation =
                search.background(search.evidence.linear(), known).deviation();
    }

    static boolean isObvious(Search search, Trace trace) {
        return trace.strip.heightQuantile(trace.polyline, 0.5) > OBVIOUS * search.evidence.noise()
                && trace.value > search.evidence.saturatedNoise() * trace.share * search.bands.height();
    }

    Trace assess(Trace trace) {
        int rows = (int) Math.round(trace.share * search.bands.height());
        trace.significance = chance.significance(trace.value, Math.max(1, rows), trace.share);
        trace.support = Support.along(trace.strip, trace.line, linearDeviation, search.bands.meanRows());
        return trace;
    }
}
