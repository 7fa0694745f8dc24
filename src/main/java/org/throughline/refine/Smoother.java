package org.throughline.refine;

import java.util.Arrays;

/**
 * A smoothing spline on whole rows (Whittaker's smoother): the z that minimises the sum of {@code weight * (z -
 * target)^2} and {@code stiffness * (second difference of z)^2}. Solved by the LDL' factors of its five diagonals.
 */
final class Smoother {
    private static final double[] SECOND_DIFFERENCE = {1, -2, 1};

    private final double[] weights;
    private final double stiffness;
    private final int size;

    // Two zeros at either end of the factors spare the first and last rows their own code.
    private final double[] diagonal;
    private final double[] first;
    private final double[] second;

    Smoother(double[] weights, double stiffness) {
        this.weights = weights;
        this.stiffness = stiffness;
        this.size = weights.length;
        this.diagonal = new double[size + 4];
        this.first = new double[size + 4];
        this.second = new double[size + 4];
        System.arraycopy(weights, 0, diagonal, 2, size);
        for (int i = 2; i < size; i++) {
            for (int j = 0; j < 3; j++) {
                diagonal[i + j] += stiffness * SECOND_DIFFERENCE[j] * SECOND_DIFFERENCE[j];
            }
            first[i] -= 2 * stiffness;
            first[i + 1] -= 2 * stiffness;
            second[i] += stiffness;
        }
        for (int i = 2; i < size + 2; i++) {
            diagonal[i] -=
                    first[i - 1] * first[i - 1] * diagonal[i - 1] + second[i - 2] * second[i - 2] * diagonal[i - 2];
            first[i] = (first[i] - second[i - 1] * first[i - 1] * diagonal[i - 1]) / diagonal[i];
            second[i] /= diagonal[i];
        }
    }

    double[] fit(double[] targets) {
        double[] z = new double[size + 4];
        for (int i = 2; i < size + 2; i++) {
            z[i] = weights[i - 2] * targets[i - 2] - first[i - 1] * z[i - 1] - second[i - 2] * z[i - 2];
        }
        for (int i = size + 1; i >= 2; i--) {
            z[i] = z[i] / diagonal[i] - first[i] * z[i + 1] - second[i] * z[i + 2];
        }
        return Arrays.copyOfRange(z, 2, size + 2);
    }

    /** Twice the negative log marginal likelihood of targets whose variance is {@code noise / weight}. */
    double deviance(double[] targets, double noise) {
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
    double[] variances() {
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
