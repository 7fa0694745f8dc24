package org.throughline.workflow.measure;

import org.throughline.numeric.Cubic;

/** Bicubic values between pixel centres, also at borders and beside missing pixels. */
public final class Interpolation {
    private Interpolation() {}

    /** NaN outside the image and in a missing pixel; beside a missing pixel, the nearest pixel's value. */
    public static double at(Pixels pixels, double x, double y) {
        int lastX = pixels.width() - 1;
        int lastY = pixels.height() - 1;
        if (!(x >= -0.5 && x <= lastX + 0.5 && y >= -0.5 && y <= lastY + 0.5)) {
            return Double.NaN;
        }
        int column = (int) (x + 1) - 1;
        int row = (int) (y + 1) - 1;
        double share = x - column;
        double value = column > 0 && row > 0 && column + 1 < lastX && row + 1 < lastY
                ? inside(pixels, column, row, share, y - row)
                : Cubic.at(pixels::value, lastX + 1, lastY + 1, x, y);
        if (!Double.isFinite(value)) {
            value = pixels.value(Math.min((int) (x + 0.5), lastX), Math.min((int) (y + 0.5), lastY));
        }
        return Double.isFinite(value) ? value : Double.NaN;
    }

    private static double inside(Pixels pixels, int x, int y, double right, double down) {
        return Cubic.at(
                pixels.between(x, y - 1, right),
                pixels.between(x, y, right),
                pixels.between(x, y + 1, right),
                pixels.between(x, y + 2, right),
                down);
    }
}
