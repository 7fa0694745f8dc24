package org.throughline.engine.shape.front;

import org.throughline.numeric.Samples;

/** How much each column changes when a front passes it: an analysis of variance between its two regions. */
final class ColumnSteps {
    /** A column with less than this share of the usual step is one that the front does not cross. */
    static final double LEAST_SHARE = 0.35;

    /** By column: the number of pixels that the step is as certain as, and the step. Both 0 if a region is unseen. */
    final double[] counts;

    final double[] steps;

    /** From the weights and the weighted sums of each column's pixels, before and after a front with this sign. */
    ColumnSteps(double[][] masses, double[][] sums, int sign) {
        counts = new double[masses[0].length];
        steps = new double[counts.length];
        for (int x = 0; x < counts.length; x++) {
            if (masses[0][x] > 0 && masses[1][x] > 0) {
                counts[x] = 1 / (1 / masses[0][x] + 1 / masses[1][x]);
                steps[x] = sign * (sums[0][x] / masses[0][x] - sums[1][x] / masses[1][x]);
            }
        }
    }

    /** The mean step, where a prior one counts as some more pixels. */
    double meanStep(double prior, double priorCount) {
        double sum = prior * priorCount;
        for (int x = 0; x < counts.length; x++) {
            sum += counts[x] * steps[x];
        }
        return sum / (Samples.sum(counts) + priorCount);
    }

    /** The root of the sum of squares that one step in all columns explains. Crossing in vain lowers it. */
    double explained() {
        return meanStep(0, 1) * Math.sqrt(Samples.sum(counts));
    }

    /** The first and last of the run of columns that most exceeds a step; all if none does by the least sum. */
    int[] strongestRun(double step, double leastSum) {
        int[] best = {0, counts.length - 1};
        double most = leastSum;
        double sum = 0;
        for (int x = 0, start = 0; x < counts.length; x++) {
            if (sum <= 0) {
                sum = 0;
                start = x;
            }
            sum += counts[x] * (steps[x] - step);
            if (sum > most) {
                most = sum;
                best = new int[] {start, x};
            }
        }
        return best;
    }
}
