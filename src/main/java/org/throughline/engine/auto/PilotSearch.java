package org.throughline.engine.auto;

import org.throughline.numeric.Workers;

/** One search of a feature selection, which need not run if even its highest possible merit would not win. */
final class PilotSearch {
    final double mostMerit;
    private final CoarseSearch search;
    private final Flexibility rung;

    /** The pilot that this one stands in for if that finds nothing clear; null if it always takes part. */
    private final PilotSearch principal;

    private Candidate found;

    PilotSearch(CoarseSearch search, Flexibility rung) {
        this(search, rung, null);
    }

    PilotSearch(CoarseSearch search, Flexibility rung, PilotSearch principal) {
        this.search = search;
        this.rung = rung;
        this.principal = principal;
        this.mostMerit = search.mostMerit(rung, search.image.sought(1));
    }

    boolean takesPart(Workers workers) {
        return principal == null || principal.run(workers).clearCurves() == 0;
    }

    synchronized Candidate run(Workers workers) {
        found = found == null ? search.run(rung, search.image.sought(1), workers) : found;
        return found;
    }
}
