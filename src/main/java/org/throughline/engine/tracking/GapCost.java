package org.throughline.engine.tracking;

import java.util.List;
import org.throughline.numeric.Samples;

/** What it costs, in nats, to link a track across rows in which its particle was dark, or much dimmer. */
final class GapCost {
    /** A gap is dim, and not dark, if its mean height is this many standard errors. */
    private static final double DIMLY_LIT = 5;

    private GapCost() {}

    /** For measured spots of one height. Rows in which other tracks or missing pixels hide the particle are free. */
    static double of(List<Spot> gap, TrackPriors priors, int expectedRows) {
        double height = gap.get(0).height;
        double dark = 0;
        double light = 0;
        double precision = 0;
        for (Spot spot : gap) {
            dark += darkness(spot, height, spot.evidence);
            light += spot.isolation() * spot.heightPrecision * spot.measuredHeight;
            precision += spot.isolation() * spot.heightPrecision;
        }
        double blink = priors.blink(Math.max(0, dark), expectedRows);
        double dimmed = light / precision;
        if (light <= DIMLY_LIT * Math.sqrt(precision) || dimmed > height) {
            return blink;
        }
        double stillDark = 0;
        for (Spot spot : gap) {
            stillDark += darkness(spot, dimmed, dimmed * spot.heightPrecision * (spot.measuredHeight - dimmed / 2));
        }
        return Math.min(blink, priors.blink(Math.max(0, stillDark), expectedRows));
    }

    /** From 1, for a row that is as dark as one can show against a spot of this height, to -1. */
    private static double darkness(Spot spot, double height, double evidence) {
        double darkest = Samples.clamp(height * height * spot.heightPrecision / 2, 1, Spot.DARK_COST);
        return Math.max(0, 1 - spot.overlap) * Samples.clamp(-evidence / darkest, -1, 1);
    }
}
