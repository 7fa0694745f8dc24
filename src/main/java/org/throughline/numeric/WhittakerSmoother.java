package org.throughline.numeric;

import java.util.Arrays;

/**
 * A smoothing spline on whole rows (Whittaker's smoother): the z that minimises the sum of {@code weight * (z -
 * target)^2} and {@code stiffness * (second difference of z)^2}. Solved by the LDL' factors of its five diagonals. One
 * smoother serves the many fits of a curve, so that they need no new memory.
 */
public final class WhittakerSmoother {
    private final int size;
    private final double[] fitted;
    private double[] weights;
    private double stiffness;
    private double[] bendShares;

    // Two zeros at either end of the factors spare the first and last rows their own code.
    private final double[] diagonal;
    private final double[] first;
    private final double[] second;

    public WhittakerSmoother(int size) {
        this.size = size;
        this.fitted = new double[size];
        this.diagonal = new double[size + 4];
        this.first = new double[size + 4];
        this.second = new double[size + 4];
    }

    /** Prepares the fits that follow. The weights must not change in between. */
    public WhittakerSmoother with(double[] rowWeights, double bendWeight) {
        return with(rowWeights, bendWeight, null);
    }

    /** The same with the bend in each row weighted by its own share, if not null. Not for {@link #deviance}. */
    public WhittakerSmoother with(double[] rowWeights, double bendWeight, double[] shares) {
        bendShares = shares;
        weights = rowWeights;
        stiffness = bendWeight;
        factorise();
        return this;
    }

    /** Each row waits for the one before, so what it needs of that is kept out of memory. */
    private void factorise() {
        double secondAbove = 0;
        // The parts of this row's and the next row's diagonal that the rows above have taken.
        double taken = 0;
        double takenFromNext = 0;
        double besideAbove = 0;
        for (int i = 0; i < size; i++) {
            // The stiffness of the second differences that start, are centred and end in this row.
            double starting = stiffnessAt(i + 1);
            double centred = stiffnessAt(i);
            double ending = stiffnessAt(i - 1);
            double own = weights[i] + ending + 4 * centred + starting - taken;
            double beside = -2 * (centred + starting) - secondAbove * besideAbove;
            first[i + 2] = beside / own;
            secondAbove = starting / own;
            besideAbove = beside;
            taken = first[i + 2] * beside + takenFromNext;
            takenFromNext = secondAbove * starting;
            diagonal[i + 2] = own;
            second[i + 2] = secondAbove;
        }
    }

    private double stiffnessAt(int row) {
        return row <= 0 || row >= size - 1 ? 0 : bendShares == null ? stiffness : stiffness * bendShares[row];
    }

    /** The fitted values, which the next fit overwrites. */
    public double[] fit(double[] targets) {
        double[] z = fitted;
        double last = 0;
        double beforeLast = 0;
        for (int i = 0; i < size; i++) {
            double value = weights[i] * targets[i] - second[i] * beforeLast - first[i + 1] * last;
            z[i] = value;
            beforeLast = last;
            last = value;
        }
        last = 0;
        beforeLast = 0;
        for (int i = size - 1; i >= 0; i--) {
            double value = z[i] / diagonal[i + 2] - second[i + 2] * beforeLast - first[i + 2] * last;
            z[i] = value;
            beforeLast = last;
            last = value;
        }
        return z;
    }

    /** Twice the negative log marginal likelihood of targets whose variance is {@code noise / weight}. */
    public double deviance(double[] targets, double noise) {
        double[] z = fit(targets);
        double misfit = 0;
        double logDeterminant = 0;
        double product = 1;
        for (int i = 0; i < size; i++) {
            double bend = i < 2 ? 0 : z[i] - 2 * z[i - 1] + z[i - 2];
            misfit += weights[i] * (z[i] - targets[i]) * (z[i] - targets[i]) + stiffness * bend * bend;
            // One logarithm serves several rows, whose product stays far inside a double's range.
            product *= diagonal[i + 2];
            if (i % 8 == 7 || i == size - 1) {
                logDeterminant += Math.log(product);
                product = 1;
            }
        }
        return misfit / noise + logDeterminant - (size - 2) * Math.log(stiffness);
    }

    /** The variance of each fitted value for unit noise: the diagonal of the inverse, by Takahashi's recursion. */
    public double[] variances() {
        double[] own = new double[size + 4];
        double withNext = 0;
        for (int i = size + 1; i >= 2; i--) {
            double withSecond = -first[i] * withNext - second[i] * own[i + 2];
            withNext = -first[i] * own[i + 1] - second[i] * withNext;
            own[i] = 1 / diagonal[i] - first[i] * withNext - second[i] * withSecond;
        }
        return Arrays.copyOfRange(own, 2, size + 2);
    }
}
