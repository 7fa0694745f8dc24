package org.throughline.workflow.measure;

import java.util.Arrays;

/** Immutable numbers along a curve, each standing for a length of it. Summaries skip NaN, and are NaN if all are. */
public final class Series {
    private final double[] places;
    private final double[] values;

    /** Values at places that do not decrease. */
    Series(double[] places, double[] values) {
        this.places = places;
        this.values = values;
    }

    /** How many values there are. */
    public int size() {
        return values.length;
    }

    /** One value. */
    public double value(int index) {
        return values[index];
    }

    /** How far along the curve a value was taken, in calibrated length. */
    public double place(int index) {
        return places[index];
    }

    /** The value at any place, interpolated; the nearer value where the other is NaN. */
    public double at(double place) {
        int before = indexBefore(places, place);
        int after = Math.min(before + 1, values.length - 1);
        double share = shareBetween(places[before], places[after], place);
        double value = values[before] + share * (values[after] - values[before]);
        return Double.isNaN(value) ? values[share < 0.5 ? before : after] : value;
    }

    /** The mean, weighted by length. */
    public double mean() {
        double sum = 0;
        double length = 0;
        for (int i = 0; i < values.length; i++) {
            if (!Double.isNaN(values[i])) {
                double weight = places[Math.min(i + 1, values.length - 1)] - places[Math.max(i - 1, 0)];
                sum += weight * values[i];
                length += weight;
            }
        }
        return length > 0 ? sum / length : max();
    }

    /** The least value. */
    public double min() {
        return -extreme(-1);
    }

    /** The greatest value. */
    public double max() {
        return extreme(1);
    }

    /** The same values without their signs. */
    public Series magnitudes() {
        double[] magnitudes = values.clone();
        for (int i = 0; i < values.length; i++) {
            magnitudes[i] = Math.abs(values[i]);
        }
        return new Series(places, magnitudes);
    }

    private double extreme(int sign) {
        double best = Double.NaN;
        for (double value : values) {
            if (Double.isNaN(best) || sign * value > best) {
                best = sign * value;
            }
        }
        return best;
    }

    /** The start of the interval of sorted places that holds a place, or of the nearest interval. */
    static int indexBefore(double[] places, double place) {
        int found = Arrays.binarySearch(places, place);
        return Math.max(0, Math.min(found >= 0 ? found : -found - 2, places.length - 2));
    }

    /** Where a place lies between two others, from 0 to 1. */
    static double shareBetween(double from, double to, double place) {
        return to > from ? Math.max(0, Math.min(1, (place - from) / (to - from))) : 0;
    }
}
