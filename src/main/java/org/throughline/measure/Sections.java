package org.throughline.measure;

import java.util.Arrays;

/** Cuts across a path, ready to be averaged over any stretch of it. */
final class Sections {
    static final int SAMPLES = 49;
    static final int CENTRE = SAMPLES / 2;

    /** Values further from the usual range than this many times its span are hot or dead pixels, and left out. */
    private static final double OUTLIER_SPANS = 20;

    private static final int PROBES = 48;
    private static final double MEDIAN_STEP_PER_DEVIATION = 0.954;

    private final double[] stations;
    private final double spacing;
    private final double noise;
    // Running totals over the stations.
    private final double[][] sums;
    private final int[][] counts;

    /** Cuts at the stations that reach so many steps of the scale to either side. */
    Sections(ScaledPath path, Pixels pixels, double[] stations, double reach) {
        this.stations = stations;
        spacing = reach / CENTRE;
        Straightened strip = new Straightened(path, pixels, stations, SAMPLES, spacing);
        noise = noiseOf(strip);
        double[] usual = usualRange(strip);
        double margin = usual[1] > usual[0] ? OUTLIER_SPANS * (usual[1] - usual[0]) : Double.POSITIVE_INFINITY;
        sums = new double[stations.length + 1][SAMPLES];
        counts = new int[stations.length + 1][SAMPLES];
        for (int station = 0; station < stations.length; station++) {
            add(strip, station, usual[0] - margin, usual[1] + margin);
        }
    }

    private void add(Straightened strip, int station, double lowest, double highest) {
        for (int i = 0; i < SAMPLES; i++) {
            double value = strip.value(station, i);
            boolean counted = value >= lowest && value <= highest;
            sums[station + 1][i] = sums[station][i] + (counted ? value : 0);
            counts[station + 1][i] = counts[station][i] + (counted ? 1 : 0);
        }
    }

    double[] stations() {
        return stations;
    }

    /** Steps of the scale from one sample of a cut to the next. */
    double spacing() {
        return spacing;
    }

    /** The standard deviation of one sample. */
    double noise() {
        return noise;
    }

    /** The mean cut of the stations {@code from} up to but not including {@code to}. */
    double[] mean(int from, int to) {
        double[] mean = new double[SAMPLES];
        for (int i = 0; i < SAMPLES; i++) {
            mean[i] = (sums[to][i] - sums[from][i]) / (counts[to][i] - counts[from][i]);
        }
        return mean;
    }

    /** From the lowest tenth to the highest tenth of any row of the strip. */
    private static double[] usualRange(Straightened strip) {
        double[] range = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
        double[] row = new double[Math.min(PROBES, strip.width())];
        for (int y = 0; y < SAMPLES; y += 2) {
            for (int i = 0; i < row.length; i++) {
                row[i] = strip.value(i * strip.width() / row.length, y);
            }
            int known = sortKnownFirst(row);
            if (known > 0) {
                range[0] = Math.min(range[0], row[known / 10]);
                range[1] = Math.max(range[1], row[known - 1 - known / 10]);
            }
        }
        return range;
    }

    private static double noiseOf(Straightened strip) {
        double[] steps = new double[PROBES * 8];
        int lag = Math.min(2, strip.width() - 1);
        for (int i = 0; i < steps.length; i++) {
            int x = (int) ((long) i * (strip.width() - lag) / steps.length);
            int y = i * 11 % SAMPLES;
            steps[i] = Math.abs(strip.value(x + lag, y) - strip.value(x, y));
        }
        return steps[sortKnownFirst(steps) / 2] / MEDIAN_STEP_PER_DEVIATION;
    }

    /** Sorts, which puts NaN last, and counts the others. */
    private static int sortKnownFirst(double[] values) {
        Arrays.sort(values);
        int known = values.length;
        while (known > 0 && Double.isNaN(values[known - 1])) {
            known--;
        }
        return known;
    }
}
