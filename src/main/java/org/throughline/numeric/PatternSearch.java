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
        int moves = 2 * start.length;
        for (int size = 0; size < STEP_SIZES; size++) {
            // Once every move has failed in turn, none will succeed.
            for (int trial = 0, failures = 0; failures < moves && trial < MOST_ROUNDS * moves; trial++) {
                int move = trial % moves;
                double[] tried = best.clone();
                tried[move / 2] += (move % 2 == 0 ? step : -step) / (1 << size);
                boolean back = move % 2 == 1 && failures == 0;
                double value = back ? Double.NEGATIVE_INFINITY : merit.applyAsDouble(tried);
                failures++;
                if (value > highest) {
                    highest = value;
                    best = tried;
                    failures = 0;
                }
            }
        }
        return best;
    }
}
