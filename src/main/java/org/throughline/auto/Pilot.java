package org.throughline.auto;

import org.throughline.compute.Workers;

/** One search of a survey, which need not run if even its highest possible merit would not win. */
final class Pilot {
    final double mostMerit;
    private final RoughSearch search;
    private final Flexibility rung;
    private Candidate found;

    Pilot(RoughSearch search, Flexibility rung) {
        this.search = search;
        this.rung = rung;
        this.mostMerit = search.mostMerit(rung, search.image.sought(1));
    }

    Candidate run(Workers workers) {
        found = found == null ? search.run(rung, search.image.sought(1), workers) : found;
        return found;
    }
}
