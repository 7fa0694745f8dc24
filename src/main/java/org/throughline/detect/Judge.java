package org.throughline.detect;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.throughline.geometry.Polyline;
import org.throughline.noise.Chance;
import org.throughline.refine.Support;

/** Gives traces their significance and support, against the background of one slice. */
final class Judge {
    /** The significance that {@code curves=auto} asks for. */
    static final double REAL = 4.5;

    /** No curve in noise is this many deviations high on average, however flexible. */
    private static final double OBVIOUS = 2.5;

    /** Leaving the best curve of pure noise out of that noise does not lift its significance this far. */
    private static final double BEYOND_DOUBT = 8;

    /** What is added to that if the curve takes the whole width: the more is left out, the less remains to judge by. */
    private static final double FOR_FULL_WIDTH = 50;

    private final Search search;
    private final Chance chance;
    private final double linearDeviation;

    /** Measures the background beside some traces, the best of which comes first. */
    Judge(Search search, List<Trace> traces) {
        this.search = search;
        Trace best = traces.get(0);
        Chance withoutBest = chance(lines(traces, trace -> trace == best || isObvious(search, trace)));
        double hidden = Math.min(1, 2 * Search.clearance(search.sigma) / search.bands.width());
        // A real curve in the noise would hide its own significance; the noise without its peak would flatter that.
        this.chance =
                isObvious(search, best) || significance(withoutBest, best) > BEYOND_DOUBT + FOR_FULL_WIDTH * hidden
                        ? withoutBest
                        : chance(lines(traces, trace -> isObvious(search, trace)));
        this.linearDeviation = search.background(search.evidence.linear(), lines(traces, trace -> true))
                .deviation();
    }

    static boolean isObvious(Search search, Trace trace) {
        return trace.strip.heightQuantile(trace.polyline, 0.5) > OBVIOUS * search.evidence.noise()
                && trace.value > search.evidence.saturatedNoise() * trace.share * search.bands.height();
    }

    Trace assess(Trace trace) {
        trace.significance = significance(chance, trace);
        trace.support = Support.along(trace.strip, trace.line, linearDeviation, search.bands.meanRows());
        return trace;
    }

    private double significance(Chance yardstick, Trace trace) {
        int rows = (int) Math.round(trace.share * search.bands.height());
        return yardstick.significance(trace.value, Math.max(1, rows), trace.share);
    }

    private Chance chance(List<Polyline> known) {
        return new Chance(
                search.background(search.evidence.saturated(), known),
                (long) search.bands.width() * search.bands.height(),
                search.workers,
                (surrogate, share) -> search.finder.using(share).fullValue(surrogate));
    }

    private static List<Polyline> lines(List<Trace> traces, Predicate<Trace> which) {
        return traces.stream().filter(which).map(trace -> trace.line).collect(Collectors.toList());
    }
}
