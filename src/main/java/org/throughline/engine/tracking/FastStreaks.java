package org.throughline.engine.tracking;

import java.util.stream.IntStream;
import org.throughline.engine.hough.BandSums;
import org.throughline.engine.hough.FastHoughTransform;
import org.throughline.engine.hough.ShiftRows;
import org.throughline.geometry.Bands;
import org.throughline.numeric.Quantiles;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.Rows;
import org.throughline.numeric.Samples;
import org.throughline.numeric.Workers;

/**
 * Looks in what the tracks have left for a particle that was far too fast for them. It is a slow one once the image is
 * binned across and transposed.
 */
final class FastStreaks {
    /** The pixels of a row that make one bin. It is the least speed seen, too. */
    private static final int BIN = 8;

    private static final int LINK_BINS = 16;

    /** A streak that spans fewer rows in a link is a flash, or a fault of the scanner. */
    private static final int LEAST_SHIFT = 2;

    /** A bin counts up to so many deviations, so that a few specks make no streak. */
    private static final double MOST_SCORE = 5;

    // A streak stands so many deviations high, and so many above the best flash.
    private static final double CLEAR = 7.5;
    private static final double MARGIN = 1;

    private FastStreaks() {}

    /** Whether a streak is left that is faster than this speed. */
    static boolean areLeft(ResidualImage residual, double speed, Workers workers) {
        int bins = residual.width / BIN;
        if (bins <= LINK_BINS / 2) {
            return false;
        }
        double slope = Math.toDegrees(Math.atan2(BIN, Math.max(BIN, speed)));
        Bands bands = new Bands(residual.height, bins, Math.max(1, bins / LINK_BINS), slope);
        FastHoughTransform transform = FastHoughTransform.streamed(scores(residual, bins), bands);
        return IntStream.range(0, bands.count()).anyMatch(band -> holdsStreak(transform, band, workers.atMost(1)));
    }

    /** By bin and row, in deviations. */
    private static RowImage scores(ResidualImage residual, int bins) {
        float[][] sums = new float[bins][residual.height];
        float[] weights = new float[residual.width];
        float[] weighted = new float[residual.width];
        for (int y = 0; y < residual.height; y++) {
            // Single photons must not pass for a streak.
            residual.weigh(y, residual.ownVariance(residual.gain, 0), weights, weighted);
            for (int bin = 0; bin < bins; bin++) {
                float sum = 0;
                float weight = Float.MIN_NORMAL;
                for (int x = BIN * bin; x < BIN * (bin + 1); x++) {
                    sum += weighted[x];
                    weight += weights[x];
                }
                sums[bin][y] = (float) Samples.clamp(sum / Math.sqrt(weight), -MOST_SCORE, MOST_SCORE);
            }
        }
        return RowImage.of(residual.height, bins, (bin, row) -> {
            System.arraycopy(sums[bin], 0, row, 0, row.length);
            return false;
        });
    }

    private static boolean holdsStreak(FastHoughTransform transform, int band, Workers workers) {
        Bands bands = transform.bands();
        float[] streaks = new float[bands.width()];
        float[] flashes = new float[bands.width()];
        float[] row = new float[bands.width()];
        try (BandSums sums = transform.band(band, workers);
                ShiftRows links = sums.open()) {
            for (int shift = -bands.maxShift(band); shift <= bands.maxShift(band); shift++) {
                float[] best = Math.abs(shift) < LEAST_SHIFT ? flashes : streaks;
                links.copyTo(row, shift);
                Rows.confine(row, -shift, row.length - 1 - shift);
                Rows.max(best, best, row);
            }
        }
        double deviation = Math.sqrt(bands.rows(band));
        double streak = Quantiles.of(streaks, streaks.length, 1) / deviation;
        double flash = Quantiles.of(flashes, flashes.length, 1) / deviation;
        return streak > Math.max(CLEAR, flash + MARGIN);
    }
}
