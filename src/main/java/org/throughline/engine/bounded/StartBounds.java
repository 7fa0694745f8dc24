package org.throughline.engine.bounded;

import java.util.ArrayList;
import java.util.List;
import org.throughline.engine.programme.Link;
import org.throughline.engine.programme.SideMargins;
import org.throughline.geometry.Bands;

/** The bounds of the links with which a path may start. */
final class StartBounds {
    private final UpperBounds[] allBounds;
    private final int width;
    private final SideMargins sides;
    /** By band and fan, the highest stored value. */
    private final int[][] peaks;

    private double best = Double.NEGATIVE_INFINITY;
    private int bestBand;
    private int bestFan;
    private int bestX;

    StartBounds(UpperBounds[] allBounds, Bands bands, SideMargins sides) {
        this.allBounds = allBounds;
        this.width = bands.width();
        this.sides = sides;
        this.peaks = new int[sides.margin == 0 ? 1 : bands.count()][];
        for (int band = 0; band < peaks.length; band++) {
            peaks[band] = new int[allBounds[band].fans()];
            for (int fan = 0; fan < peaks[band].length; fan++) {
                peaks[band][fan] = scan(band, fan);
            }
        }
    }

    int bestBand() {
        return bestBand;
    }

    /** The links of one fan that has the highest bound. */
    List<Link> best() {
        List<Link> links = new ArrayList<>();
        addStarts(bestBand, bestFan, bestX, links);
        return links;
    }

    /** The links of a band whose bounds reach a bar; or more than {@code most} of them. */
    List<Link> reaching(int band, double bar, double most) {
        List<Link> links = new ArrayList<>();
        UpperBounds bounds = allBounds[band];
        for (int fan = 0; band < peaks.length && fan < bounds.fans() && links.size() <= most; fan++) {
            int limit = bounds.of(peaks[band][fan]) < bar ? 0 : limit(band, fan);
            for (int x = first(band, fan); x < limit; x++) {
                if (bounds.of(bounds.row(fan).chars[x]) >= bar) {
                    addStarts(band, fan, x, links);
                }
            }
        }
        return links;
    }

    private void addStarts(int band, int fan, int x, List<Link> links) {
        UpperBounds bounds = allBounds[band];
        for (int shift = bounds.firstShift(fan); shift <= bounds.lastShift(fan); shift++) {
            if (x >= sides.firstStart(band, shift, width) && x < sides.startLimit(band, shift, width)) {
                links.add(new Link(x, shift, bounds.at(x, shift)));
            }
        }
    }

    private int first(int band, int fan) {
        return sides.firstStart(band, allBounds[band].lastShift(fan), width);
    }

    private int limit(int band, int fan) {
        return sides.startLimit(band, allBounds[band].firstShift(fan), width);
    }

    private int scan(int band, int fan) {
        char[] row = allBounds[band].row(fan).chars;
        int limit = limit(band, fan);
        int found = -1;
        int peak = -1;
        for (int x = first(band, fan); x < limit; x++) {
            if (row[x] > peak) {
                peak = row[x];
                found = x;
            }
        }
        if (found >= 0 && allBounds[band].of(peak) > best) {
            best = allBounds[band].of(peak);
            bestBand = band;
            bestFan = fan;
            bestX = found;
        }
        return peak;
    }
}
