package org.throughline.workflow.measure;

import org.throughline.numeric.Cubic;

/** The values of a grey image. NaN and infinite ones are missing. */
public interface Pixels {
    /** The number of columns. */
    int width();

    /** The number of rows. */
    int height();

    /** The value of a pixel inside the image. */
    double value(int x, int y);

    /** The value some share of the way to the next pixel on the right. The two must have neighbours in their row. */
    default double between(int x, int y, double share) {
        return Cubic.at(value(x - 1, y), value(x, y), value(x + 1, y), value(x + 2, y), share);
    }
}
