package org.throughline.measure;

/** The values of a grey image. NaN and infinite ones are missing. */
public interface Pixels {
    /** The number of columns. */
    int width();

    /** The number of rows. */
    int height();

    /** The value of a pixel inside the image. */
    double value(int x, int y);
}
