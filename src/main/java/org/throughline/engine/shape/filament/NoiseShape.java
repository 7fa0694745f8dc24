package org.throughline.engine.shape.filament;

import java.util.Arrays;
import org.throughline.numeric.Quantiles;
import org.throughline.numeric.Samples;

/** How a level's noise departs from the white, Gaussian and isotropic noise for which the null model was fitted. */
final class NoiseShape {
    private static final int MOST_SAMPLES = 8000;

    /** Fewer samples say nothing. */
    private static final int LEAST_SAMPLES = 1000;

    /** In white noise, the weaker curvature's median change between samples, over its median magnitude. */
    private static final double WHITE_ROUGHNESS = 1.15;

    /** A high quantile of the blobs, which specks and single photons raise, and its deviations in Gaussian noise. */
    private static final double TAIL = 0.97;

    private static final double GAUSSIAN_TAIL = 1.27;

    /** In deviations; a fifth of what noise gives. */
    private static final double FLAT = 0.03;

    /** Beyond this factor, what is smooth is the scene and no longer noise. */
    private static final double MOST_FACTOR = 3;

    /** From this anisotropy on, what runs one way is lines. Just below it, less and less is put down to streaks. */
    private static final double LINES = 3.6;

    private static final double STREAKY = 1.5;

    /** Chance grows faster than the correlation length, as paths wind more freely in a coarse grain. */
    private static final double GRAIN_POWER = 1.3;

    private static final double SAMPLING_ERROR = 1.1;

    /** A high quantile of the strongest response at any heading, and its deviations in Gaussian noise. */
    private static final double SEAM_TAIL = 0.95;

    private static final double GAUSSIAN_SEAMS = 2.2;

    /** Seams raise that quantile by up to this power of the grain. Beyond that, more and more is put down to lines. */
    private static final double SEAM_POWER = 0.65;

    // The grains between which a level begins to resolve the seams. A finer grain is averaged, and so is Gaussian.
    private static final double FINE_GRAIN = 1.4;
    private static final double COARSE_GRAIN = 2;

    /** How many samples count as one. */
    final double grain;

    private final double brightTail;
    private final double darkTail;
    private final double[] byHeading = new double[RidgeFilter.HEADINGS];

    NoiseShape(GreyPlane plane, NoiseMap noise) {
        int step = (int) Math.ceil(Math.sqrt((double) plane.values.length / MOST_SAMPLES));
        int most = (plane.width / step + 1) * (plane.height / step + 1);
        float[][] ridges = new float[RidgeFilter.HEADINGS][most];
        float[] blobs = new float[most];
        float[] crests = new float[most];
        float[] troughs = new float[most];
        float[] magnitudes = new float[most];
        float[] changes = new float[most];
        RidgeFilter filter = new RidgeFilter(plane);
        int count = 0;
        for (int y = 0; y < plane.height; y += step) {
            for (int x = 0; x < plane.width; x += step) {
                filter.moveTo(x + count % 2, y + 1 - count % 2);
                float next = filter.weakerCurvature();
                filter.moveTo(x, y);
                float deviation = noise.at(x, y);
                // Missing and blank places say nothing.
                if (!Float.isNaN(next + filter.mean()) && !noise.isBlank(x, y)) {
                    for (int heading = 0; heading < ridges.length; heading++) {
                        ridges[heading][count] = Math.abs(filter.ridge[heading]) / deviation;
                    }
                    blobs[count] = Math.signum(filter.mean()) * Math.max(0, filter.weakerCurvature()) / deviation;
                    crests[count] = (filter.anisotropy() + filter.mean()) / deviation;
                    troughs[count] = (filter.anisotropy() - filter.mean()) / deviation;
                    magnitudes[count] = Math.abs(filter.weakerCurvature()) / deviation;
                    changes[count++] = Math.abs(next - filter.weakerCurvature()) / deviation;
                }
            }
        }
        boolean known = count >= LEAST_SAMPLES;
        // A drawing is flat between its lines, and has neither grain nor streaks.
        boolean noisy = known && Quantiles.of(magnitudes, count, 0.25) > FLAT;
        double roughness = Quantiles.of(changes, count, 0.5) / Quantiles.of(magnitudes, count, 0.5);
        this.grain =
                noisy ? StrictMath.pow(Samples.clamp(WHITE_ROUGHNESS / roughness, 1, MOST_FACTOR), GRAIN_POWER) : 1;
        this.brightTail = known ? Math.max(seams(crests, count), Quantiles.of(blobs, count, TAIL) / GAUSSIAN_TAIL) : 1;
        this.darkTail =
                known ? Math.max(seams(troughs, count), -Quantiles.of(blobs, count, 1 - TAIL) / GAUSSIAN_TAIL) : 1;
        for (int heading = 0; heading < ridges.length; heading++) {
            double ratio = Quantiles.of(ridges[heading], count, 0.4)
                    / (Quantiles.of(ridges[RidgeFilter.across(heading)], count, 0.4) + Float.MIN_NORMAL);
            byHeading[heading] = noisy ? Math.max(1, Math.min(ratio / SAMPLING_ERROR, 2 * (LINES - ratio) + 1)) : 1;
        }
    }

    /** The factor for the seams between coarse grains, which have little weaker curvature and so escape the map. */
    private double seams(float[] responses, int count) {
        double ratio = Quantiles.of(responses, count, SEAM_TAIL) / GAUSSIAN_SEAMS;
        double excess = Math.max(0, Math.min(ratio, 2 * StrictMath.pow(grain, SEAM_POWER) - ratio) - 1);
        return 1 + excess * Samples.clamp((grain - FINE_GRAIN) / (COARSE_GRAIN - FINE_GRAIN), 0, 1);
    }

    /** Whether a heading has so much more noise that faint filaments along it are lost. */
    boolean isStreaky() {
        return Arrays.stream(byHeading).anyMatch(factor -> factor > STREAKY);
    }

    /** How much further chance reaches than the noise's deviation says, for a polarity and a unit tangent. */
    double inflation(int sign, double dx, double dy) {
        double upright = dy * dy - dx * dx;
        double slanted = 2 * dx * dy;
        double streaks = upright * upright * byHeading[upright > 0 ? RidgeFilter.DOWN : RidgeFilter.RIGHT]
                + slanted * slanted * byHeading[slanted > 0 ? RidgeFilter.DOWN_RIGHT : RidgeFilter.DOWN_LEFT];
        return streaks * (sign > 0 ? brightTail : darkTail);
    }
}
