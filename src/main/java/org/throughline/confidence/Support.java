package org.throughline.confidence;

import java.util.Arrays;
import org.throughline.geometry.Polyline;
import org.throughline.refine.RowStatistics;
import org.throughline.refine.Strip;

/** How far the evidence round each row of a curve stands above the noise. */
public final class Support {
    /** Rows are pooled until a typical stretch would have this support, so gaps show as sharply as noise allows. */
    private static final double TYPICAL = 6;

    private static final int LEAST_REACH = 4;

    private Support() {}

    /**
     * The support in each row, in standard deviations.
     *
     * @param noise the standard deviation of a long sum in the background, divided by the root of its rows
     * @param longest the most rows to pool: over many links, a curve fitted to noise would look supported
     */
    public static double[] along(Strip strip, Polyline curve, double noise, double longest) {
        double[] values = strip.along(curve);
        double rows = Math.pow(TYPICAL * noise / Math.max(Double.MIN_NORMAL, RowStatistics.mean(values)), 2);
        int reach = (int) Math.max(LEAST_REACH, Math.min(rows, longest) / 2);
        double scale = Math.sqrt(Math.min(values.length, 2 * reach + 1)) / noise;
        double[] support = RowStatistics.movingMean(values, reach);
        Arrays.setAll(support, i -> support[i] * scale);
        return support;
    }
}
