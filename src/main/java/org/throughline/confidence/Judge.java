package org.throughline.confidence;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.throughline.geometry.Polyline;
import org.throughline.refine.FramedCurve;
import org.throughline.search.SearchField;

/** Gives traces their significance and support, against the background of one slice. */
public final class Judge {
    /** The significance that {@code curves=auto} asks for. */
    public static final double REAL = 4.5;

    /** No curve in noise is this many deviations high on average, however flexible. */
    private static final double OBVIOUS = 2.5;

    /** Leaving the best curve of pure noise out of that noise does not lift its significance this far. */
    private static final double BEYOND_DOUBT = 8;

    /** What is added to that if the curve takes the whole width: the more is left out, the less remains to judge by. */
    private static final double FOR_FULL_WIDTH = 50;

    private final SearchField search;
    private final Chance chance;
    private final double linearDeviation;

    /** Measures the background beside some traces, the best of which comes first. */
    public Judge(SearchField search, List<FramedCurve> traces) {
        this.search = search;
        FramedCurve best = traces.get(0);
        Chance withoutBest = chance(lines(traces, trace -> trace == best || isObvious(search, trace)));
        double hidden = Math.min(1, 2 * Background.clearance(search.sigma) / search.bands.width());
        // A real curve in the noise would hide its own significance; the noise without its peak would flatter that.
        this.chance =
                isObvious(search, best) || significance(withoutBest, best) > BEYOND_DOUBT + FOR_FULL_WIDTH * hidden
                        ? withoutBest
                        : chance(lines(traces, trace -> isObvious(search, trace)));
        this.linearDeviation = Background.of(search, search.evidence.linear(), lines(traces, trace -> true))
                .deviation();
    }

    public static boolean isObvious(SearchField search, FramedCurve trace) {
        return trace.strip.heightQuantile(trace.polyline, 0.5) > OBVIOUS * search.evidence.noise()
                && trace.value > search.evidence.saturatedNoise() * trace.share * search.bands.height();
    }

    public FramedCurve assess(FramedCurve trace) {
        trace.significance = significance(chance, trace);
        trace.support = Support.along(trace.strip, trace.line, linearDeviation, search.bands.meanRows());
        return trace;
    }

    private double significance(Chance yardstick, FramedCurve trace) {
        int rows = (int) Math.round(trace.share * search.bands.height());
        return yardstick.significance(trace.value, Math.max(1, rows), trace.share);
    }

    private Chance chance(List<Polyline> known) {
        return new Chance(
                Background.of(search, search.evidence.saturated(), known),
                (long) search.bands.width() * search.bands.height(),
                search.workers,
                (surrogate, share) -> search.finder.using(share).fullValue(surrogate));
    }

    private static List<Polyline> lines(List<FramedCurve> traces, Predicate<FramedCurve> which) {
        return traces.stream().filter(which).map(trace -> trace.line).collect(Collectors.toList());
    }
}
