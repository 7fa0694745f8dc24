package org.throughline.engine.refine;

import java.util.Arrays;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.Gaussian;
import org.throughline.numeric.Quantiles;

/**
 * Finds the smoothing that suits one ridge. The second derivative of a band much thicker than its sigma peaks near the
 * band's sides, and only at the band's own scale in its middle.
 */
public final class RidgeScale {
    private static final double STEP = 1.2;
    private static final int STEPS = 6;

    /** With this power of sigma, a flat-topped band responds most when sigma is about half its width. */
    private static final double NORMALISATION = 1.9;

    /** A scale needs this many sigmas to the image's side, or the ridge has only one flank in it. */
    private static final double ROOM = 3;

    private RidgeScale() {}

    /** The total sigma, no less than that of the strip, at which the mean profile across a curve stands out most. */
    public static double of(EvidenceStrip strip, Polyline curve, double sigma, int reach) {
        double[] profile = strip.profile(curve, reach);
        double best = sigma;
        double strongest = 0;
        double total = sigma;
        double[] xs = curve.atRows();
        double room = Math.min(Quantiles.of(xs, 0.25), strip.width() - 1 - Quantiles.of(xs, 0.75));
        for (int step = 0; step <= STEPS && ROOM * total <= room; step++, total *= STEP) {
            double[] smoothed = new Gaussian(Math.sqrt(total * total - sigma * sigma)).smooth(profile);
            int near = (int) Math.min(reach, total);
            double crest = Arrays.stream(smoothed, reach - near, reach + near + 1)
                    .max()
                    .getAsDouble();
            double strength = crest * Math.pow(total, NORMALISATION);
            if (strength > strongest) {
                strongest = strength;
                best = total;
            }
        }
        return best;
    }
}
