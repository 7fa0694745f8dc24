package org.throughline.engine.tracking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.throughline.numeric.Gaussian;

/** The response of what is left of an image to a standing spot. */
public final class MatchedFilter {
    /** Each of the two rows of a short event must stand this many deviations high, and their sum twice as high. */
    private static final float ROW_SCORE = 2;

    private static final float PAIR_SCORE = 7;

    private MatchedFilter() {}

    /** At each pixel, in deviations of the noise. */
    public static float[][] scores(ResidualImage residual, double sigma) {
        Gaussian spot = new Gaussian(sigma);
        float[][] scores = new float[residual.height][];
        float[] weights = new float[residual.width];
        float[] weighted = new float[residual.width];
        // Single photons must not pass for tracks.
        double added = residual.ownVariance(residual.gain, 0) / 2;
        for (int y = 0; y < scores.length; y++) {
            residual.weigh(y, added, weights, weighted);
            scores[y] = spot.smooth(weighted);
            normalise(scores[y], spot.smooth(weights), (float) spot.noiseGain);
        }
        return scores;
    }

    private static void normalise(float[] row, float[] weights, float noiseGain) {
        for (int x = 0; x < row.length; x++) {
            row[x] /= (float) Math.sqrt(weights[x] * noiseGain + Float.MIN_NORMAL);
        }
    }

    /** Seeds of two rows for events that are over before a link is. */
    static List<Track> shortEvents(ResidualImage residual, double sigma) {
        float[][] scores = scores(residual, sigma);
        List<Track> seeds = new ArrayList<>();
        for (int y = 0; y + 1 < scores.length; y++) {
            for (int x = 0; x < residual.width; x++) {
                if (scores[y][x] > ROW_SCORE && scores[y + 1][x] > ROW_SCORE && isPeak(scores, x, y)) {
                    Spot spot = new Spot(y, x, 0, sigma, 1, residual.exposure);
                    Track seed = new Track(Arrays.asList(spot, spot.after(1)), null);
                    TrackFit.estimateHeight(seed, residual);
                    seeds.add(seed);
                }
            }
        }
        return seeds;
    }

    private static boolean isPeak(float[][] scores, int x, int y) {
        float sum = scores[y][x] + scores[y + 1][x];
        boolean peak = sum > PAIR_SCORE;
        for (int row = Math.max(0, y - 1); peak && row <= Math.min(scores.length - 2, y + 1); row++) {
            for (int column = Math.max(0, x - 1); column <= Math.min(scores[0].length - 1, x + 1); column++) {
                peak &= scores[row][column] + scores[row + 1][column] <= sum;
            }
        }
        return peak;
    }
}
