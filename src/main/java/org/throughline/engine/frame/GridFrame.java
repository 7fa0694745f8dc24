package org.throughline.engine.frame;

import org.throughline.geometry.Point;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.RowImages;

/** A rectangle of the image's own pixels, upright or with rows and columns swapped. */
public final class GridFrame implements CurveFrame {
    private final int left;
    private final int top;
    private final int columns;
    private final int rows;
    private final boolean swapped;

    /** A rectangle in the image; {@code swapped} for curves that run from left to right. */
    public GridFrame(int left, int top, int columns, int rows, boolean swapped) {
        this.left = left;
        this.top = top;
        this.columns = columns;
        this.rows = rows;
        this.swapped = swapped;
    }

    @Override
    public int width() {
        return swapped ? rows : columns;
    }

    @Override
    public int height() {
        return swapped ? columns : rows;
    }

    @Override
    public Point toImage(double x, double y) {
        return swapped ? new Point(left + y, top + x) : new Point(left + x, top + y);
    }

    @Override
    public Point fromImage(Point point) {
        double x = point.x() - left;
        double y = point.y() - top;
        return swapped ? new Point(y, x) : new Point(x, y);
    }

    /** Whether the other frame is the same rectangle with rows and columns swapped. */
    boolean isTransposeOf(GridFrame other) {
        return swapped != other.swapped
                && left == other.left
                && top == other.top
                && columns == other.columns
                && rows == other.rows;
    }

    @Override
    public RowImage view(PixelReader pixels) {
        RowImage upright =
                RowImage.ofParts(columns, rows, (y, row, from, until) -> pixels.read(left, top + y, row, from, until));
        if (!swapped) {
            return upright;
        }
        if (RowImages.fits(columns, rows)) {
            return RowImages.transposed(upright);
        }
        return RowImage.ofParts(rows, columns, (y, row, from, until) -> {
            boolean missing = false;
            for (int x = from; x < until; x++) {
                row[x] = pixels.get(left + y, top + x);
                missing |= Float.isNaN(row[x]);
            }
            return missing;
        });
    }
}
