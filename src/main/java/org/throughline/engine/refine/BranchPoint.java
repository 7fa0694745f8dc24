package org.throughline.engine.refine;

import org.throughline.geometry.Polyline;
import org.throughline.numeric.Samples;

/**
 * Finds the row at which two branches part. Close to it they blur into one ridge, so their distance is measured where
 * they are clearly apart and followed back to zero.
 */
public final class BranchPoint {
    /** The distance is measured until it is this many times the least that can be resolved. */
    private static final double MEASURED_UP_TO = 3;

    private final Polyline left;
    private final Polyline right;
    private final int resolvedRow;
    private final int row;

    /**
     * Measures a fork that opens downwards.
     *
     * @param left a point in every row, like {@code right}
     * @param resolution the least distance at which two ridges show as two
     * @param roughRow the answer if the branches do not draw apart
     */
    public BranchPoint(Polyline left, Polyline right, double resolution, int roughRow) {
        this.left = left;
        this.right = right;
        int from = left.lastRow();
        while (from > left.firstRow() && gap(from) < resolution) {
            from--;
        }
        int to = from;
        while (from > left.firstRow() && gap(from - 1) >= resolution) {
            to = gap(--from) > MEASURED_UP_TO * resolution ? from : to;
        }
        double middle = (from + to) / 2.0;
        double mean = 0;
        double rise = 0;
        double run = 0;
        for (int y = from; y <= to; y++) {
            mean += gap(y) / (to - from + 1);
            rise += (y - middle) * gap(y);
            run += (y - middle) * (y - middle);
        }
        boolean opens = rise > 0 && gap(from) >= resolution;
        this.resolvedRow = opens ? from : roughRow;
        this.row = opens
                ? (int) Math.round(Samples.clamp(middle - mean * run / rise, 0, Math.max(0, from - 1)))
                : roughRow;
    }

    /** The last row that both paths share. */
    public int row() {
        return row;
    }

    /** The trunk and one branch, which opens evenly until it is resolved; {@code side} is -1 for left, 1 for right. */
    public Polyline path(int side) {
        return Polyline.dense(left.firstRow(), left.lastRow(), y -> {
            double opening =
                    y <= row ? 0 : y >= resolvedRow ? gap(y) : gap(resolvedRow) * (y - row) / (resolvedRow - row);
            return (left.at(y) + right.at(y) + side * Math.max(0, opening)) / 2;
        });
    }

    private double gap(int y) {
        return right.at(y) - left.at(y);
    }
}
