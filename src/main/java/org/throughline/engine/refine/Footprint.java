package org.throughline.engine.refine;

import java.util.Arrays;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.Samples;

/** The pixels whose evidence a curve accounts for: its whole width, however thick it is, and at least a separation. */
public final class Footprint {
    /** Rows to either side over which the profile is averaged. */
    private static final int POOLED = 8;

    /** Once a flank has fallen to this share of the crest, it ends where it falls no further. */
    private static final double FOOT = 0.03;

    /** A flank also ends in a valley from which the profile rises again by this share of the crest. */
    private static final double VALLEY = 0.1;

    /** A dip counts as a valley only below this share of the crest: a thick ridge's top is uneven. */
    private static final double DEEP = 0.7;

    private final Polyline curve;
    private final double[] toLeft;
    private final double[] toRight;

    /** Measures a curve's flanks, up to {@code reach} from it. */
    public Footprint(EvidenceStrip strip, Polyline curve, double separation, int reach) {
        this.curve = curve;
        this.toLeft = flank(strip, curve, -1, separation, reach);
        this.toRight = flank(strip, curve, 1, separation, reach);
    }

    /** Hands on these pixels, and so many more at either side, row by row within an image of some width. */
    public void mark(Marker marker, int more, int width) {
        for (int y = curve.firstRow(); y <= curve.lastRow(); y++) {
            int from = (int) Math.max(0, Math.floor(curve.at(y) - toLeft[y - curve.firstRow()]) + 1 - more);
            int until = (int) Math.min(width, Math.ceil(curve.at(y) + toRight[y - curve.firstRow()]) + more);
            marker.mark(y, from, Math.max(from, until));
        }
    }

    /** Takes the pixels of a row from one column to before another. */
    public interface Marker {
        void mark(int y, int from, int until);
    }

    private static double[] flank(EvidenceStrip strip, Polyline curve, int side, double separation, int reach) {
        double[] xs = curve.atRows();
        double[] crest = Samples.movingMean(strip.along(curve), POOLED);
        double[] lowest = crest.clone();
        double[] extent = new double[crest.length];
        boolean[] ended = new boolean[crest.length];
        int open = crest.length;
        for (int distance = 1; distance <= reach && open > 0; distance++) {
            double[] profile = Samples.movingMean(strip.along(xs, curve.firstRow(), side * distance), POOLED);
            open = 0;
            for (int i = 0; i < crest.length; i++) {

                boolean deep = lowest[i] < DEEP * crest[i];
                double rise = lowest[i] <= FOOT * crest[i] ? 0 : VALLEY * crest[i];
                ended[i] |= lowest[i] <= 0 || deep && profile[i] >= lowest[i] + rise;
                if (!ended[i] && (profile[i] < lowest[i] || !deep)) {
                    lowest[i] = profile[i];
                    crest[i] = Math.max(crest[i], profile[i]);
                    extent[i] = distance;
                }
                open += ended[i] ? 0 : 1;
            }
        }
        Arrays.setAll(extent, i -> Math.max(Math.max(1, separation), extent[i]));
        return extent;
    }
}
