package org.throughline.engine.tracking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.throughline.numeric.Samples;

/**
 * What a particle's spot has beyond its Gaussian core, such as a tail, a haze or a flat top. It is learned from the
 * particle's own track, and may have any form that falls from one peak to both sides. A second peak is a neighbour.
 */
final class SpotProfile {
    /** A profile ends within this many sigmas of its core. */
    static final double REACH = 20;

    /** Fewer rows in one direction take the profile of the other. */
    private static final int FEWEST_ROWS = 12;

    /** A section with more noise than this share of the peak shows nothing. */
    private static final double MOST_ERROR = 0.2;

    /** A profile is learned where its peak is known to this share. In a vaguer one a neighbour passes for a tail. */
    private static final double MOST_PEAK_ERROR = 0.06;

    /** The excess is kept if its chi-square exceeds twice its degrees of freedom by this much. */
    private static final double LEAST_CHI_SQUARE = 16;

    /** The particle is at the middle of what reaches this share of the peak. */
    private static final double TOP = 0.8;

    /** How far right of the core's centre the particle is. */
    private final double mode;

    private final int firstOffset;

    /** By offset, in units of the core's peak. It begins and ends with 0. */
    private final double[] excess;

    private SpotProfile(int firstOffset, double[] excess, double mode) {
        this.firstOffset = firstOffset;
        this.excess = excess;
        this.mode = mode;
    }

    /** Gives the spots of a track, whose cores are subtracted, a profile for each direction: a tail trails behind. */
    static void learn(Track track, ResidualImage residual) {
        List<Spot> leftwards = new ArrayList<>();
        List<Spot> rightwards = new ArrayList<>();
        track.spots.forEach(spot -> (spot.speed < 0 ? leftwards : rightwards).add(spot));
        track.twoPeaks = new int[0];
        boolean both = Math.min(leftwards.size(), rightwards.size()) >= FEWEST_ROWS;
        for (List<Spot> spots : both ? Arrays.asList(leftwards, rightwards) : Collections.singletonList(track.spots)) {
            MedianProfile section = new MedianProfile(spots, residual);
            if (section.error < MOST_ERROR && 2 * spots.size() > track.size()) {
                track.twoPeaks = section.twoPeaks();
            }
            SpotProfile profile = Math.sqrt(section.variance(1)) < MOST_PEAK_ERROR ? of(section) : null;
            spots.forEach(spot -> spot.profile = profile);
        }
    }

    /** Moves the spots from the centres of their cores to where the particle is, smoothly where it reverses. */
    static void moveToModes(Track track) {
        double[] modes = track.spots.stream()
                .mapToDouble(spot -> spot.profile == null ? 0 : spot.profile.mode)
                .toArray();
        double[] smoothed = Samples.movingMean(modes, FEWEST_ROWS / 2);
        for (int i = 0; i < smoothed.length; i++) {
            track.spots.get(i).x += smoothed[i];
        }
    }

    /** Null if the core explains the section. */
    private static SpotProfile of(MedianProfile section) {

        int near = (int) Math.round(section.spread);
        int peak = section.highest(-near, near);
        double[] left = flank(section, peak, -1);
        double[] right = flank(section, peak, 1);
        int first = peak - left.length;
        double[] excess = new double[left.length + right.length + 1];
        double chiSquare = 0;
        double mass = Double.MIN_NORMAL;
        double moment = 0;
        for (int i = 1; i + 1 < excess.length; i++) {
            int offset = first + i;
            double value = offset < peak ? left[peak - offset] : right[offset - peak];
            excess[i] = value - section.core(offset);
            chiSquare += excess[i] * excess[i] / section.variance(value);
            double top = Math.max(0, value - TOP * section.at(peak));
            mass += top;
            moment += top * offset;
        }
        return chiSquare > 2 * excess.length + LEAST_CHI_SQUARE ? new SpotProfile(first, excess, moment / mass) : null;
    }

    /** The section's running minimum from its peak to one side, until it is lost in the noise. */
    private static double[] flank(MedianProfile section, int peak, int side) {
        double[] flank = new double[section.reach - side * peak + 1];
        flank[0] = section.at(peak);
        for (int i = 1; i < flank.length; i++) {
            int offset = peak + side * i;
            if (section.rises(flank[i - 1], section.at(offset))) {
                // A neighbour that is not yet subtracted. How much of this flank is its light cannot be told.
                return IntStream.range(0, i)
                        .mapToDouble(j -> Math.min(flank[j], section.core(peak + side * j)))
                        .toArray();
            }
            flank[i] = Math.max(0, Math.min(flank[i - 1], section.at(offset)));
            if (Math.max(flank[i], section.core(offset)) < Math.max(section.error, 1e-3)) {
                return Arrays.copyOf(flank, i);
            }
        }
        return flank;
    }

    /** Adds the excess of a spot at x with this peak to a row. */
    void addTo(float[] row, double x, double peak) {
        int start = (int) Math.ceil(x) + firstOffset;
        double share = Math.ceil(x) - x;
        for (int i = Math.max(0, -start); i + 1 < excess.length && start + i < row.length; i++) {
            row[start + i] += (float) (peak * (excess[i] + share * (excess[i + 1] - excess[i])));
        }
    }
}
