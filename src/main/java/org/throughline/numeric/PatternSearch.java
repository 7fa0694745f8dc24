package org.throughline.numeric;

import java.util.function.ToDoubleFunction;

/** Climbs to the nearest maximum of a function of a few lengths, by trying a step in each of them. */
public final class PatternSearch {
    private static final int STEP_SIZES = 3;

    /** A start is never so far off that it needs more steps of one size. */
    private static final int MOST_ROUNDS = 12;

    private PatternSearch() {}

    /** The best values that are reached with steps of this size, then of half and a quarter of it. */
    public static double[] maximise(double[] start, double step, ToDoubleFunction<double[]> merit) {
        double[] best = start;
        double highest = merit.applyAsDouble(start);
        for (int size = 0; size < STEP_SIZES; size++) {
            double before = Double.NaN;
            for (int round = 0; round < MOST_ROUNDS && highest != before; round++) {
                before = highest;
                for (int move = 0; move < 2 * start.length; move++) {
                    double[] tried = best.clone();
                    tried[move / 2] += (move % 2 == 0 ? step : -step) / (1 << size);
                    double value = merit.applyAsDouble(tried);
                    if (value > highest) {
                        highest = value;
                        best = tried;
                    }
                }
            }
        }
        return best;
    }
}
