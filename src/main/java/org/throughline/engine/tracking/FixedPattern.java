package org.throughline.engine.tracking;

import java.util.Arrays;
import org.throughline.numeric.Gaussian;
import org.throughline.numeric.Quantiles;
import org.throughline.numeric.Rows;

/**
 * The fixed-pattern noise of a kymograph. A column is one pixel of the camera and one place in the specimen, so its
 * offset does not average out over time, and a long enough image would show every small one as a standing track.
 */
final class FixedPattern {
    /** Columns further out than this many of the pattern's deviations hold a track. */
    private static final double OUTLYING = 4.5;

    /** A pattern counts from this many times the variance by which the two halves of the recording differ. */
    private static final double NOISE_MARGIN = 1.5;

    private FixedPattern() {}

    /** The offset of each column of some levelled blocks. What stands above a pixel's {@code noise} is none. */
    static float[] of(float[][] blocks, Gaussian spot, double noise) {
        float[] offsets = medians(blocks, 0, blocks.length / 2);
        float[] late = medians(blocks, blocks.length / 2, blocks.length);
        float[] change = offsets.clone();
        Rows.addScaled(change, late, -1);
        Rows.add(offsets, late);
        float[] lasting = spot.smooth(offsets);
        double deviation = Subsample.robustDeviation(new float[][] {lasting});
        double chance = Subsample.robustDeviation(new float[][] {spot.smooth(change)}) / deviation;
        Rows.scale(offsets, deviation > 0 ? (float) Math.max(0, 1 - NOISE_MARGIN * chance * chance) / 2 : 0);
        for (int x = 0; x < lasting.length; x++) {
            if (Math.abs(lasting[x]) > Math.min(OUTLYING * deviation, 2 * noise)) {
                Arrays.fill(offsets, Math.max(0, x - spot.radius), Math.min(offsets.length, x + spot.radius + 1), 0);
            }
        }
        return offsets;
    }

    private static float[] medians(float[][] blocks, int from, int until) {
        float[] medians = new float[blocks[0].length];
        float[] column = new float[until - from];
        for (int x = 0; x < medians.length; x++) {
            int count = 0;
            for (int block = from; block < until; block++) {
                column[count] = blocks[block][x];
                count += Float.isNaN(column[count]) ? 0 : 1;
            }
            medians[x] = count == 0 ? 0 : Quantiles.of(column, count, 0.5);
        }
        return medians;
    }
}
