package org.throughline.engine.auto;

import org.throughline.numeric.RowImage;
import org.throughline.numeric.RowImages;
import org.throughline.numeric.Rows;

/** What no curve's sum exceeds: that of the best path that may turn in every row. It costs a fraction of a search. */
final class SlopeBound {
    /** Paths that move further from row to row gather so much from noise that their sum tells nothing. */
    private static final int LONGEST_STEP = 3;

    /** Far more than the rounding of floats can take from a sum. */
    private static final double ROUNDING = 1e-3;

    private SlopeBound() {}

    /**
     * The bound for the evidence less its mean; never below zero.
     *
     * @param maxSlope in degrees
     * @param mayLeave whether curves may enter and leave through the sides
     */
    static double of(RowImage evidence, double mean, double maxSlope, boolean mayLeave) {
        int step = (int) Math.ceil(Math.tan(Math.toRadians(maxSlope)) - 1e-9);
        if (step > LONGEST_STEP) {
            return Double.POSITIVE_INFINITY;
        }
        RowImage known = RowImages.filled(evidence);
        int width = known.width();
        float outside = mayLeave ? 0 : Rows.FORBIDDEN;
        float[] sums = new float[width];
        float[] row = new float[width];
        float[] left = new float[width];
        float[] right = new float[width];
        float best = 0;
        for (int y = 0; y < known.height(); y++) {
            for (int i = 0; i < step; i++) {
                if (mayLeave) {
                    best = Math.max(best, Math.max(sums[0], sums[width - 1]));
                }
                System.arraycopy(sums, 0, left, 1, width - 1);
                System.arraycopy(sums, 1, right, 0, width - 1);
                left[0] = outside;
                right[width - 1] = outside;
                raise(sums, left, right);
            }
            known.read(y, row);
            add(sums, row, (float) -mean);
        }
        for (float sum : sums) {
            best = Math.max(best, sum);
        }
        return best * (1 + ROUNDING);
    }

    private static void raise(float[] sums, float[] left, float[] right) {
        for (int x = 0; x < sums.length; x++) {
            sums[x] = Math.max(sums[x], Math.max(left[x], right[x]));
        }
    }

    private static void add(float[] sums, float[] row, float offset) {
        for (int x = 0; x < sums.length; x++) {
            sums[x] += row[x] + offset;
        }
    }
}
