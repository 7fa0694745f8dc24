package org.throughline.refine;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.throughline.compute.RowImage;
import org.throughline.geometry.Polyline;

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
    public Footprint(Strip strip, Polyline curve, double separation, int reach) {
        this(curve, flank(strip, curve, -1, separation, reach), flank(strip, curve, 1, separation, reach));
    }

    private Footprint(Polyline curve, double[] toLeft, double[] toRight) {
        this.curve = curve;
        this.toLeft = toLeft;
        this.toRight = toRight;
    }

    /** The pixels nearer to a curve than {@code reach}. */
    public static Footprint even(Polyline curve, double reach) {
        double[] flank = new double[curve.rowCount()];
        Arrays.fill(flank, reach);
        return new Footprint(curve, flank, flank);
    }

    /** Evidence with a change to these pixels, and to the negative ones up to {@code troughs} beyond them. */
    public RowImage changed(RowImage evidence, int troughs, DoubleUnaryOperator change) {
        return evidence.map((y, row, missing) -> {
            if (curve.covers(y)) {
                int from = (int) Math.floor(curve.at(y) - toLeft[y - curve.firstRow()]) + 1;
                int until = (int) Math.ceil(curve.at(y) + toRight[y - curve.firstRow()]);
                for (int x = Math.max(0, from - troughs); x < Math.min(row.length, until + troughs); x++) {
                    row[x] = row[x] < 0 || x >= from && x < until ? (float) change.applyAsDouble(row[x]) : row[x];
                }
            }
            return missing;
        });
    }

    private static double[] flank(Strip strip, Polyline curve, int side, double separation, int reach) {
        double[] crest = RowStatistics.movingMean(strip.along(curve), POOLED);
        double[] lowest = crest.clone();
        double[] extent = new double[crest.length];
        boolean[] ended = new boolean[crest.length];
        int open = crest.length;
        for (int distance = 1; distance <= reach && open > 0; distance++) {
            double[] profile = RowStatistics.movingMean(strip.along(curve.movedBy(side * distance)), POOLED);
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

    /** Whether a position is on these pixels. */
    public boolean contains(double x, int y) {
        return curve.covers(y)
                && x > curve.at(y) - toLeft[y - curve.firstRow()]
                && x < curve.at(y) + toRight[y - curve.firstRow()];
    }
}
