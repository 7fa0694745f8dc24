package org.throughline.engine.programme;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.throughline.geometry.Bands;

/** The borders between bands. Bands have two heights at most, so few are different. */
public final class Transitions {
    public final Bands bands;
    private final BendRule rule;
    private final int leastRows;
    /** By how many rows more than the least the two bands have. */
    private final AtomicReferenceArray<Transition> transitions = new AtomicReferenceArray<>(4);

    public Transitions(Bands bands, BendRule rule) {
        this.bands = bands;
        this.rule = rule;
        this.leastRows = (int) bands.meanRows();
    }

    /** The border below a band. Below the last band comes the first again, as in a closed outline. */
    public Transition below(int band) {
        int lower = (band + 1) % bands.count();
        int kind = 2 * (bands.rows(band) - leastRows) + bands.rows(lower) - leastRows;
        if (transitions.get(kind) == null) {
            transitions.set(kind, new Transition(bands, band, lower, rule));
        }
        return transitions.get(kind);
    }
}
