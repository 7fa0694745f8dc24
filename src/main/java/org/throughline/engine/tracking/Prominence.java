package org.throughline.engine.tracking;

import java.util.List;
import org.throughline.numeric.Samples;

/**
 * Tells where a track is a peak of the image itself, whatever the model makes of it. The image must fall on both sides
 * before it rises or reaches another track. The flank of a brighter spot and the rim of a step are no peaks.
 */
final class Prominence {
    /** The image must fall by this share of the track's height. */
    private static final double FALL = 0.08;

    /** It may first rise by this share, and by the noise. */
    private static final double RISE = 0.15;

    /** It must fall within this many sigmas. */
    private static final int REACH = 5;

    /** Its flanks begin at this many. */
    private static final int FLANK = 3;

    /** A stretch has at least these rows, and as many as bring the noise of its mean down to this share of its peak. */
    private static final int FEWEST_ROWS = 12;

    private static final double MOST_NOISE = 0.1;

    private final List<Spot> spots;
    private final ResidualImage residual;
    private final double spread;
    private final double peak;
    private final double slope;

    private Prominence(List<Spot> spots, ResidualImage residual) {
        this.spots = spots;
        this.residual = residual;
        double spreads = 0;
        double peaks = 0;
        for (Spot spot : spots) {
            spreads += spot.spread();
            peaks += spot.onProbability() * spot.peak();
        }
        this.spread = spreads / spots.size();
        this.peak = peaks / spots.size();
        this.slope = groundSlope();
    }

    /** Whether the stretches in which a track that is not subtracted is a peak have this log-likelihood ratio. */
    static boolean reaches(Track track, ResidualImage residual, double least) {
        double height = track.spots.stream().mapToDouble(Spot::peak).average().orElse(0);
        double rows = Math.max(FEWEST_ROWS, variance(residual, height) / Math.pow(MOST_NOISE * height, 2));
        int count = (int) Math.max(1, track.size() / rows);
        double sum = 0;
        int found = 0;
        for (int i = 0; i < count; i++) {
            Track part = track.part(i * track.size() / count, (i + 1) * track.size() / count);
            Prominence stretch = new Prominence(part.spots, residual);
            if (stretch.falls(-1) && stretch.falls(1)) {
                sum += part.logLikelihoodRatio() * Math.pow(stretch.shareBeyondRim(), 2);
                found++;
            }
            if (sum > least && 4 * found >= count) {
                return true;
            }
        }
        return false;
    }

    private static double variance(ResidualImage residual, double peak) {
        return residual.usualVariance() + residual.gain * peak / 2;
    }

    private boolean falls(int side) {
        double noise = Math.sqrt(2 * variance(residual, peak) / spots.size());
        double height = Math.min(peak, difference(residual.kymograph.rows, 0, residual.ground, 0));

        double others = 0;
        for (int step = 1; step <= 2 * REACH; step++) {
            double offset = side * step * spread / 2;
            double change = difference(residual.kymograph.rows, offset, residual.kymograph.rows, 0) - slope * offset;
            double light = mean(residual.light, offset);
            // Beyond a side of the image nothing speaks against it.
            if (!(change > -Math.min(height / 2, FALL * height + 1.5 * noise))) {
                return true;
            }
            if (change > RISE * height + 2 * noise || light < others && others > height / 2 && step > 1) {
                return false;
            }
            others = light;
        }
        return false;
    }

    /** The share of its height that is not the rim of a step: one flank above the ground, and the other below. */
    private double shareBeyondRim() {
        double left = flank(-1);
        double right = flank(1);
        double noise = Math.sqrt(residual.usualVariance() / (REACH - FLANK + 1) / spots.size());
        double rim = left * right < 0 ? Math.min(Math.abs(left), Math.abs(right)) - noise : 0;
        return Samples.clamp(1 - rim / peak, 0, 1);
    }

    /** The level to one side without other tracks, above the ground under the spots. */
    private double flank(int side) {
        double sum = 0;
        for (int sigmas = FLANK; sigmas <= REACH; sigmas++) {
            double offset = side * sigmas * spread;
            sum += difference(residual.kymograph.rows, offset, residual.ground, 0)
                    - mean(residual.light, offset)
                    - slope * offset;
        }
        return sum / (REACH - FLANK + 1);
    }

    /** The slope that both the ground and the pixels have on both sides, which a step has not. */
    private double groundSlope() {
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (float[][] image : new float[][][] {residual.ground, residual.kymograph.rows}) {
            for (int side = -1; side <= 1; side += 2) {
                double near = side * FLANK * spread;
                double slope = difference(image, 2 * near, image, near) / near;
                least = slope < least ? slope : least;
                greatest = slope > greatest ? slope : greatest;
            }
        }
        return least > greatest ? 0 : Samples.clamp(0, least, greatest);
    }

    /** The mean of one image at an offset from the spots less another at another; NaN if mostly missing. */
    private double difference(float[][] image, double offset, float[][] other, double otherOffset) {
        double sum = 0;
        int count = 0;
        for (Spot spot : spots) {
            double difference = at(image[spot.y], spot.x + offset) - at(other[spot.y], spot.x + otherOffset);
            if (!Double.isNaN(difference)) {
                sum += difference;
                count++;
            }
        }
        return 4 * count > spots.size() ? sum / count : Double.NaN;
    }

    private double mean(float[][] image, double offset) {
        double sum = 0;
        for (Spot spot : spots) {
            sum += at(image[spot.y], Math.max(0, Math.min(residual.width - 1, spot.x + offset)));
        }
        return sum / spots.size();
    }

    private static double at(float[] row, double x) {
        if (x < 0 || x > row.length - 1) {
            return Double.NaN;
        }
        int left = (int) x;
        return row[left] + (x - left) * (row[Math.min(row.length - 1, left + 1)] - row[left]);
    }
}
