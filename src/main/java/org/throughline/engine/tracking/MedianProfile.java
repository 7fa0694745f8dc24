package org.throughline.engine.tracking;

import java.util.Arrays;
import java.util.List;
import org.throughline.numeric.Gaussian;
import org.throughline.numeric.Quantiles;

/**
 * The usual profile across some spots whose cores are subtracted, in units of their peak. It is a median over stretches
 * of rows, so that tracks which cross or come near for a while are no part of it.
 */
final class MedianProfile {
    private static final int MOST_STRETCHES = 9;

    /** A dip must be this many standard errors deep, and this share of the peak. */
    private static final double DIP_ERRORS = 4;

    private static final double LEAST_DIP = 0.06;

    /** The Gaussian core's sigma. */
    final double spread;

    /** The standard error of a value. */
    final double error;

    /** The offsets from here to either side can be asked for. */
    final int reach;

    private final List<Spot> spots;
    private final ResidualImage residual;
    private final double[] peaks;
    private final float[] stretches;

    /** By offset; NaN until asked for. */
    private final double[] excess;

    MedianProfile(List<Spot> spots, ResidualImage residual) {
        this.spots = spots;
        this.residual = residual;
        this.peaks = new double[spots.size()];
        this.stretches = new float[Math.min(MOST_STRETCHES, spots.size() / 3 | 1)];
        double squares = Double.MIN_NORMAL;
        double spreads = 0;
        for (int i = 0; i < peaks.length; i++) {
            peaks[i] = spots.get(i).subtracted * spots.get(i).peak();
            squares += peaks[i] * peaks[i];
            spreads += peaks[i] * peaks[i] * spots.get(i).spread();
        }
        this.spread = Math.max(ResidualImage.LEAST_SIGMA, spreads / squares);
        this.error = Math.sqrt(residual.usualVariance() / squares);
        this.reach = (int) Math.min(residual.width, Math.ceil(SpotProfile.REACH * spread));
        this.excess = new double[2 * reach + 1];
        Arrays.fill(excess, Double.NaN);
    }

    /** The profile at an offset in pixels. */
    double at(int offset) {
        return core(offset) + excess(offset);
    }

    double core(int offset) {
        return Gaussian.at(offset, spread);
    }

    /** Whether the profile rises clearly from one value to another. */
    boolean rises(double from, double to) {
        return to - from > Math.max(LEAST_DIP, DIP_ERRORS * Math.sqrt(variance(to)));
    }

    /** The variance of a value, with its own photon noise. */
    double variance(double value) {
        return error
                * error
                * (1 + residual.gain * Math.max(0, value) * peaks[peaks.length / 2] / residual.usualVariance());
    }

    /** The offset of the highest value from one offset to another. */
    int highest(int from, int to) {
        int highest = Math.max(from, -reach);
        for (int offset = highest; offset <= Math.min(to, reach); offset++) {
            highest = at(offset) > at(highest) ? offset : highest;
        }
        return highest;
    }

    /** The offsets of two peaks with a dip between, if the core covers both; else none. */
    int[] twoPeaks() {
        int far = (int) Math.min(reach, Math.ceil(1.5 * spread));
        for (int dip = 1 - far; dip < far; dip++) {
            int left = highest(-far, dip);
            int right = highest(dip, far);
            if (rises(at(dip), Math.min(at(left), at(right)))) {
                return new int[] {left, right};
            }
        }
        return new int[0];
    }

    private double excess(int offset) {
        if (Double.isNaN(excess[offset + reach])) {
            int count = 0;
            for (int stretch = 0; stretch < stretches.length; stretch++) {
                stretches[count] = fit(
                        offset,
                        stretch * peaks.length / stretches.length,
                        (stretch + 1) * peaks.length / stretches.length);
                count += Float.isNaN(stretches[count]) ? 0 : 1;
            }
            excess[offset + reach] = count == 0 ? 0 : Quantiles.of(stretches, count, 0.49);
        }
        return excess[offset + reach];
    }

    /** The least-squares multiple of the peaks that is left at an offset from some spots. */
    private float fit(int offset, int from, int until) {
        double products = 0;
        double squares = 0;
        for (int i = from; i < until; i++) {
            Spot spot = spots.get(i);
            double x = spot.x + offset;
            int left = (int) x;
            if (x >= 0 && left + 1 < residual.width) {
                double value = residual.at(left, spot.y);
                products += peaks[i] * (value + (x - left) * (residual.at(left + 1, spot.y) - value));
                squares += peaks[i] * peaks[i];
            }
        }
        return (float) (products / squares);
    }
}
