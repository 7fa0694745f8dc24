package org.throughline.confidence;

import java.util.Collections;
import org.throughline.evidence.Evidence;
import org.throughline.geometry.Bands;
import org.throughline.geometry.Polyline;
import org.throughline.search.SearchField;

/** What a row must bring to be worth adding to a partial curve or a branch. */
public final class RowCost {
    /** The least cost, as a share of the curve's height. */
    public static final double LEAST_HEIGHT = 0.25;
    /** By how much a row's cost exceeds what a curve gains in a row of noise. */
    private static final double ABOVE_CHANCE = 1.2;

    private RowCost() {}

    /** The cost that keeps a path from growing into noise, given what a whole path gains there. */
    public static double above(double chanceValue, Bands bands, Evidence evidence) {
        double gain = Math.max(0, chanceValue / bands.height());
        return Math.max(ABOVE_CHANCE * gain, evidence.saturatedNoise() / Math.sqrt(bands.meanRows()));
    }

    /** The same, from a search of the background beside the best path. */
    public static double beside(Polyline best, SearchField field) {
        Background background = Background.of(field, field.evidence.saturated(), Collections.singletonList(best));
        return above(field.finder.fullValue(background.surrogate(0)), field.bands, field.evidence);
    }
}
