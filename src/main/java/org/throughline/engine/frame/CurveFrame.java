package org.throughline.engine.frame;

import org.throughline.geometry.Point;
import org.throughline.numeric.RowImage;

/** A view of an image whose x runs across the curves that are sought, and whose y runs along them. */
public interface CurveFrame {
    /** The number of columns. */
    int width();

    /** The number of rows. */
    int height();

    /** Where a position in the frame lies in the image. */
    Point toImage(double x, double y);

    /** Where a position in the image lies in the frame; possibly outside it. */
    Point fromImage(Point point);

    /** The image as seen in the frame; NaN outside the image. */
    RowImage view(PixelReader pixels);

    /** Whether the last row is the first again. */
    default boolean isClosed() {
        return false;
    }

    /** How many columns at either side are data for filters and noise, but closed to curves. */
    default int margin() {
        return 0;
    }
}
