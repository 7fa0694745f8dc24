package org.throughline.engine.refine;

import java.util.Arrays;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.Samples;

/** Finds the rows in which a partial curve starts and ends. */
public final class EndPoints {
    /** A little above the median of the stretches, so that gaps hardly lower the usual height. */
    private static final double USUAL = 0.6;

    private final EvidenceStrip strip;
    private final int leastRows;
    private final int latestStart;
    private final int earliestEnd;

    /** Ends at least {@code leastRows} apart, with the start and the end no later and no earlier than these rows. */
    public EndPoints(EvidenceStrip strip, int leastRows, int latestStart, int earliestEnd) {
        this.strip = strip;
        this.leastRows = Math.max(1, leastRows);
        this.latestStart = latestStart;
        this.earliestEnd = earliestEnd;
    }

    /**
     * Moves each end by at most {@code slack} rows to where the evidence passes half of its usual height: the likeliest
     * place of a step. The ends stay inside the image, so a curve that leaves through a side ends there.
     */
    public Polyline trim(Polyline curve, int slack) {
        int top = curve.firstRow();
        int bottom = curve.lastRow();
        while (top < bottom - 1 && !isInside(curve, top)) {
            top++;
        }
        while (bottom > top + 1 && !isInside(curve, bottom)) {
            bottom--;
        }
        double threshold = strip.heightQuantile(curve.between(top, bottom), USUAL) / 2;
        int from = farthest(curve, top, -1, slack);
        int to = farthest(curve, bottom, 1, slack);
        double[] values = strip.along(curve.between(from, to));
        Arrays.setAll(values, i -> values[i] - threshold);
        double[] sums = Samples.cumulative(values);
        int first = from;
        int last = to;
        double best = Double.NEGATIVE_INFINITY;
        int lowest = from;
        for (int end = from + leastRows; end <= to; end++) {
            int start = end - leastRows;
            if (start <= Math.min(latestStart, top + slack) && sums[start - from] < sums[lowest - from]) {
                lowest = start;
            }
            double sum = sums[end - from + 1] - sums[lowest - from];
            if (end >= Math.max(earliestEnd, bottom - slack) && sum > best) {
                best = sum;
                first = lowest;
                last = end;
            }
        }
        return curve.between(first, last);
    }

    private int farthest(Polyline curve, int row, int direction, int slack) {
        int y = row;
        while (Math.abs(y - row) < slack && isInside(curve, y + direction)) {
            y += direction;
        }
        return y;
    }

    private boolean isInside(Polyline curve, int y) {
        return y >= 0 && y < strip.height() && curve.at(y) >= 0 && curve.at(y) <= strip.width() - 1;
    }
}
