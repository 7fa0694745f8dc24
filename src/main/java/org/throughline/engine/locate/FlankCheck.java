package org.throughline.engine.locate;

import org.throughline.engine.evidence.Response;

/** Tells a step from the flank of a line, by the mean slope across a located edge. */
final class FlankCheck {
    private static final double SIGMA = 1.5;

    /** As far as a corridor's margins are sure to reach. */
    private static final int REACH = 30;

    /** A line's other flank is as steep but for this share, either way. */
    private static final double ALIKE = 0.6;

    /** It lies within so many widths of the first: 1.25 for a bell. What is wider has a flat top, and two edges. */
    private static final double NEAR = 1.6;

    private FlankCheck() {}

    /** The ridge or valley of which the edge in a corridor is a flank; that edge if there is none. */
    static Response lineOf(Corridor corridor, Response feature) {
        double[] slopes = Corridor.profile(corridor.ribbon(feature, SIGMA, REACH));
        int peak = REACH;
        for (int step = -1; step <= 1; step += 2) {
            while (Math.abs(peak + step - REACH) < REACH && slopes[peak + step] > slopes[peak]) {
                peak += step;
            }
        }
        double width = halfWidth(slopes, peak, -1) + halfWidth(slopes, peak, 1);
        int other = peak;
        for (int x = 0; x < slopes.length; x++) {
            other = Math.abs(x - peak) <= NEAR * width && slopes[x] < slopes[other] ? x : other;
        }
        boolean crested =
                Math.abs(other - REACH) < REACH && slopes[other] <= Math.min(slopes[other - 1], slopes[other + 1]);
        if (!(crested && -slopes[other] > ALIKE * slopes[peak] && -slopes[other] * ALIKE < slopes[peak])) {
            return feature;
        }
        return other > peak == feature.sign() > 0 ? Response.RIDGE : Response.VALLEY;
    }

    private static double halfWidth(double[] slopes, int peak, int step) {
        double half = slopes[peak] / 2;
        int x = peak;
        while (Math.abs(x + step - REACH) < REACH && slopes[x + step] > half) {
            x += step;
        }
        return Math.abs(x - peak) + Math.max(0, Math.min(1, (slopes[x] - half) / (slopes[x] - slopes[x + step])));
    }
}
