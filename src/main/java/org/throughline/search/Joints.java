package org.throughline.search;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.throughline.geometry.Bands;

/** The borders between bands. Bands have two heights at most, so few are different. */
final class Joints {
    final Bands bands;
    private final BendRule rule;
    private final Map<Long, Joint> byHeights = new ConcurrentHashMap<>();

    Joints(Bands bands, BendRule rule) {
        this.bands = bands;
        this.rule = rule;
    }

    /** The border below a band. Below the last band comes the first again, as in a closed outline. */
    Joint below(int band) {
        int lower = (band + 1) % bands.count();
        long heights = (long) bands.rows(band) << Integer.SIZE | bands.rows(lower);
        return byHeights.computeIfAbsent(heights, key -> new Joint(bands, band, lower, rule));
    }
}
