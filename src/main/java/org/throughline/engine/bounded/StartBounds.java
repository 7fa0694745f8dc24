package org.throughline.engine.bounded;

import java.util.ArrayList;
import java.util.List;
import org.throughline.engine.programme.Link;
import org.throughline.engine.programme.SideMargins;
import org.throughline.geometry.Bands;

/** The ceilings of the links with which a path may start. */
final class StartBounds {
    private final UpperBounds[] ceilings;
    private final int width;
    private final SideMargins sides;
    /** By band and fan, the highest stored value. */
    private final int[][] peaks;

    private double best = Double.NEGATIVE_INFINITY;
    private int bestBand;
    private int bestFan;
    private int bestX;

    StartBounds(UpperBounds[] ceilings, Bands bands, SideMargins sides) {
        this.ceilings = ceilings;
        this.width = bands.width();
        this.sides = sides;
        this.peaks = new int[sides.margin == 0 ? 1 : bands.count()][];
        for (int band = 0; band < peaks.length; band++) {
            peaks[band] = new int[ceilings[band].fans()];
            for (int fan = 0; fan < peaks[band].length; fan++) {
                peaks[band][fan] = scan(band, fan);
            }
        }
    }

    int bestBand() {
        return bestBand;
    }

    /** The links of one fan that has the highest ceiling. */
    List<Link> best() {
        List<Link> links = new ArrayList<>();
        addStarts(bestBand, bestFan, bestX, links);
        return links;
    }

    /** The links of a band whose ceilings reach a bar; or more than {@code most} of them. */
    List<Link> reaching(int band, double bar, double most) {
        List<Link> links = new ArrayList<>();
        UpperBounds ceiling = ceilings[band];
        for (int fan = 0; band < peaks.length && fan < ceiling.fans() && links.size() <= most; fan++) {
            int limit = ceiling.of(peaks[band][fan]) < bar ? 0 : limit(band, fan);
            for (int x = first(band, fan); x < limit; x++) {
                if (ceiling.of(ceiling.row(fan).chars[x]) >= bar) {
                    addStarts(band, fan, x, links);
                }
            }
        }
        return links;
    }

    private void addStarts(int band, int fan, int x, List<Link> links) {
        UpperBounds ceiling = ceilings[band];
        for (int shift = ceiling.firstShift(fan); shift <= ceiling.lastShift(fan); shift++) {
            if (x >= sides.firstStart(band, shift, width) && x < sides.startLimit(band, shift, width)) {
                links.add(new Link(x, shift, ceiling.at(x, shift)));
            }
        }
    }

    private int first(int band, int fan) {
        return sides.firstStart(band, ceilings[band].lastShift(fan), width);
    }

    private int limit(int band, int fan) {
        return sides.startLimit(band, ceilings[band].firstShift(fan), width);
    }

    private int scan(int band, int fan) {
        char[] row = ceilings[band].row(fan).chars;
        int limit = limit(band, fan);
        int found = -1;
        int peak = -1;
        for (int x = first(band, fan); x < limit; x++) {
            if (row[x] > peak) {
                peak = row[x];
                found = x;
            }
        }
        if (found >= 0 && ceilings[band].of(peak) > best) {
            best = ceilings[band].of(peak);
            bestBand = band;
            bestFan = fan;
            bestX = found;
        }
        return peak;
    }
}
