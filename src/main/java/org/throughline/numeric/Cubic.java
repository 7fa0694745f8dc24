package org.throughline.numeric;

/** The Catmull-Rom spline through four values a step apart. Linear interpolation would flatten and widen thin lines. */
public final class Cubic {
    private Cubic() {}

    /** The value {@code t} of the way from {@code b} to {@code c}. */
    public static double at(double a, double b, double c, double d, double t) {
        return b + t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a))) / 2;
    }

    /** Writes the four coefficients of that polynomial in {@code t}, the constant first. */
    public static void coefficients(double a, double b, double c, double d, double[] target, int start) {
        target[start] = b;
        target[start + 1] = (c - a) / 2;
        target[start + 2] = (2 * a - 5 * b + 4 * c - d) / 2;
        target[start + 3] = (3 * (b - c) + d - a) / 2;
    }
}
