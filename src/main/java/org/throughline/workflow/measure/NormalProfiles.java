package org.throughline.workflow.measure;

import org.throughline.geometry.Point;
import org.throughline.numeric.Quantiles;

/** Profiles across a path, ready to be averaged over any stretch of it. */
final class NormalProfiles {
    static final int SAMPLES = 49;
    static final int CENTRE = SAMPLES / 2;
    /** Values further from the usual range than this many times its span are hot or dead pixels, and left out. */
    private static final double OUTLIER_SPANS = 20;

    private static final int PROBES = 48;
    private static final double MEDIAN_STEP_PER_DEVIATION = 0.954;

    private final Pixels pixels;
    private final double[] stations;
    private final Point[] centres;
    private final Point[] sideways;
    private final double spacing;
    private final double[][] profiles;
    private double lowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;

    /** Profiles at the stations that reach so many steps of the scale to either side. */
    NormalProfiles(ScaledPath path, Pixels pixels, double[] stations, double reach) {
        this.pixels = pixels;
        this.stations = stations;
        this.centres = new Point[stations.length];
        this.sideways = new Point[stations.length];
        this.spacing = reach / CENTRE;
        this.profiles = new double[stations.length][SAMPLES];
        for (int station = 0; station < stations.length; station++) {
            centres[station] = path.at(stations[station]);
            sideways[station] = path.sideways(stations[station]);
            sample(station, 0, SAMPLES);
        }
        findUsualRange();
    }

    /** Profiles that are twice as long. Their inner half has been sampled before. */
    NormalProfiles(NormalProfiles shorter) {
        this.pixels = shorter.pixels;
        this.stations = shorter.stations;
        this.centres = shorter.centres;
        this.sideways = shorter.sideways;
        this.spacing = 2 * shorter.spacing;
        this.profiles = new double[stations.length][SAMPLES];
        for (int station = 0; station < stations.length; station++) {
            lengthen(station, shorter.profiles[station]);
        }
        findUsualRange();
    }

    double[] stations() {
        return stations;
    }

    /** Steps of the scale from one sample of a profile to the next. */
    double spacing() {
        return spacing;
    }

    /** The standard deviation of one sample. */
    double noise() {
        double[] steps = new double[PROBES * 8];
        int lag = Math.min(2, profiles.length - 1);
        for (int i = 0; i < steps.length; i++) {
            int station = (int) ((long) i * (profiles.length - lag) / steps.length);
            int sample = i * 11 % SAMPLES;
            steps[i] = Math.abs(profiles[station + lag][sample] - profiles[station][sample]);
        }
        return Quantiles.of(steps, 0.5) / MEDIAN_STEP_PER_DEVIATION;
    }

    private void sample(int station, int from, int until) {
        Point centre = centres[station];
        Point across = sideways[station];
        for (int i = from; i < until; i++) {
            double offset = (i - CENTRE) * spacing;
            profiles[station][i] =
                    Interpolation.at(pixels, centre.x() + offset * across.x(), centre.y() + offset * across.y());
        }
    }

    private void lengthen(int station, double[] shorter) {
        sample(station, 0, CENTRE / 2);
        for (int i = 0; i <= CENTRE; i++) {
            profiles[station][CENTRE / 2 + i] = shorter[2 * i];
        }
        sample(station, CENTRE / 2 + CENTRE + 1, SAMPLES);
    }

    /** From the lowest tenth to the highest tenth at any distance from the path, and a wide margin. */
    private void findUsualRange() {
        float[] probes = new float[Math.min(PROBES, profiles.length)];
        for (int sample = 0; sample < SAMPLES; sample += 2) {
            int known = 0;
            for (int i = 0; i < probes.length; i++) {
                probes[known] = (float) profiles[i * profiles.length / probes.length][sample];
                known += Float.isNaN(probes[known]) ? 0 : 1;
            }
            if (known > 0) {
                // The rank is rounded outwards, so that a short curve's range takes in all its values.
                double tenth = (double) (known / 10) / Math.max(1, known - 1);
                lowest = Math.min(lowest, Quantiles.of(probes, known, tenth));
                highest = Math.max(highest, Quantiles.of(probes, known, 1 - tenth));
            }
        }
        double margin = highest > lowest ? OUTLIER_SPANS * (highest - lowest) : Double.POSITIVE_INFINITY;
        lowest -= margin;
        highest += margin;
    }

    /** Averages the profiles of a run of stations that only moves forwards. */
    final class Window {
        private final double[] sums = new double[SAMPLES];
        private final int[] counts = new int[SAMPLES];
        private int first;
        private int end;

        /** The mean profile of the stations {@code from} up to but not including {@code until}. */
        double[] mean(int from, int until) {
            while (end < until) {
                add(profiles[end++], 1);
            }
            while (first < from) {
                add(profiles[first++], -1);
            }
            double[] mean = new double[SAMPLES];
            for (int i = 0; i < SAMPLES; i++) {
                mean[i] = counts[i] == 0 ? Double.NaN : sums[i] / counts[i];
            }
            return mean;
        }

        private void add(double[] profile, int sign) {
            for (int i = 0; i < SAMPLES; i++) {
                if (profile[i] >= lowest && profile[i] <= highest) {
                    sums[i] += sign * profile[i];
                    counts[i] += sign;
                }
            }
        }
    }
}
