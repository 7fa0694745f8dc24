package org.throughline.search;

import org.throughline.geometry.Bands;

/** The ceilings of the links with which a path may start. */
final class Outsets {
    private final Ceiling[] ceilings;
    private final int width;
    private final Sides sides;
    /** By band and shift, the highest stored value. */
    private final int[][] peaks;

    private Link best = Link.NONE;
    private int bestBand;

    Outsets(Ceiling[] ceilings, Bands bands, Sides sides) {
        this.ceilings = ceilings;
        this.width = bands.width();
        this.sides = sides;
        this.peaks = new int[bands.count()][];
        for (int band = 0; band < peaks.length; band++) {
            int maxShift = ceilings[band].maxShift;
            peaks[band] = new int[2 * maxShift + 1];
            for (int shift = -maxShift; shift <= maxShift; shift++) {
                peaks[band][shift + maxShift] = scan(band, shift);
            }
        }
    }

    /** The link with the highest ceiling. */
    Link best() {
        return best;
    }

    int bestBand() {
        return bestBand;
    }

    /** Visits the links of a band whose ceilings reach a bar, until the visitor has had enough. */
    void forEachReaching(int band, double bar, Visitor visitor) {
        Ceiling ceiling = ceilings[band];
        for (int shift = -ceiling.maxShift; shift <= ceiling.maxShift; shift++) {
            if (ceiling.of(peaks[band][shift + ceiling.maxShift]) < bar) {
                continue;
            }
            for (int x = sides.firstStart(band, shift, width); x < sides.startLimit(band, shift, width); x++) {
                if (ceiling.at(x, shift) >= bar && !visitor.goesOnAfter(x, shift)) {
                    return;
                }
            }
        }
    }

    private int scan(int band, int shift) {
        int limit = sides.startLimit(band, shift, width);
        int first = sides.firstStart(band, shift, width);
        if (first >= limit) {
            return 0;
        }
        char[] row = ceilings[band].row(shift).chars;
        int found = first;
        int peak = row[first];
        for (int x = first; x < limit; x++) {
            if (row[x] > peak) {
                peak = row[x];
                found = x;
            }
        }
        if (ceilings[band].of(peak) > best.value) {
            best = new Link(found, shift, ceilings[band].of(peak));
            bestBand = band;
        }
        return peak;
    }

    interface Visitor {
        boolean goesOnAfter(int x, int shift);
    }
}
