package org.throughline.numeric;

/** The Catmull-Rom spline through four values a step apart. Linear interpolation would flatten and widen thin lines. */
public final class Cubic {
    private Cubic() {}

    /** The value {@code t} of the way from {@code b} to {@code c}. */
    public static double at(double a, double b, double c, double d, double t) {
        return b + t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a))) / 2;
    }

    /** The bicubic value in a grid, whose outermost values go on beyond its borders. */
    public static double at(Grid grid, int width, int height, double x, double y) {
        int top = (int) Math.floor(y);
        return at(
                inRow(grid, width, x, within(top - 1, height)),
                inRow(grid, width, x, within(top, height)),
                inRow(grid, width, x, within(top + 1, height)),
                inRow(grid, width, x, within(top + 2, height)),
                y - top);
    }

    /** Writes the four coefficients of that polynomial in {@code t}, the constant first. */
    public static void coefficients(double a, double b, double c, double d, double[] target, int start) {
        target[start] = b;
        target[start + 1] = (c - a) / 2;
        target[start + 2] = (2 * a - 5 * b + 4 * c - d) / 2;
        target[start + 3] = (3 * (b - c) + d - a) / 2;
    }

    private static double inRow(Grid grid, int width, double x, int y) {
        int left = (int) Math.floor(x);
        return at(
                grid.value(within(left - 1, width), y),
                grid.value(within(left, width), y),
                grid.value(within(left + 1, width), y),
                grid.value(within(left + 2, width), y),
                x - left);
    }

    private static int within(int index, int size) {
        return Math.max(0, Math.min(size - 1, index));
    }

    /** Values at whole coordinates. */
    public interface Grid {
        /** The value in a column and a row. */
        double value(int x, int y);
    }
}
