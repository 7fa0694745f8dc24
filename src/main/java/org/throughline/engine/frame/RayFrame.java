package org.throughline.engine.frame;

import java.util.Arrays;
import org.throughline.geometry.Point;
import org.throughline.numeric.RowImage;

/** A frame whose rows are straight rays across a line in the image, sampled a pixel apart. */
public final class RayFrame implements CurveFrame {
    // The margin in pixels and in sigmas: beyond the filters, and the windows that measure noise.
    private static final int MARGIN = 30;
    private static final int MARGIN_SIGMAS = 5;

    private final Point[] origins;
    private final Point[] headings;
    private final int width;
    private final int margin;
    private final boolean closed;

    RayFrame(Point[] origins, Point[] headings, int width, int margin, boolean closed) {
        this.origins = origins;
        this.headings = headings;
        this.width = width;
        this.margin = margin;
        this.closed = closed;
    }

    /** The same with longer rays, whose added ends are data for filters of this sigma but closed to curves. */
    public RayFrame withMarginsFor(double sigma) {
        int added = MARGIN + (int) Math.ceil(MARGIN_SIGMAS * sigma);
        Point[] further = new Point[origins.length];
        Arrays.setAll(further, row -> along(row, -added));
        return new RayFrame(further, headings, width + 2 * added, margin + added, closed);
    }

    /** How far a ray is from the next at some x, in pixels; zero where they have crossed. */
    public double spacing(double x, int y) {
        int row = Math.min(y, origins.length - 2);
        Point here = along(row, x);
        Point next = along(row + 1, x);
        return Math.max(0, (next.y() - here.y()) * headings[row].x() - (next.x() - here.x()) * headings[row].y());
    }

    @Override
    public int margin() {
        return margin;
    }

    @Override
    public int width() {
        return width;
    }

    @Override
    public int height() {
        return origins.length;
    }

    @Override
    public boolean isClosed() {
        return closed;
    }

    @Override
    public Point toImage(double x, double y) {
        int row = (int) Math.max(0, Math.min(origins.length - 2, y));
        return along(row, x).towards(along(row + 1, x), y - row);
    }

    @Override
    public Point fromImage(Point point) {
        Point best = null;
        double nearest = Double.POSITIVE_INFINITY;
        for (int row = 0; row < origins.length; row++) {
            double x = (point.x() - origins[row].x()) * headings[row].x()
                    + (point.y() - origins[row].y()) * headings[row].y();
            double distance = along(row, Math.max(margin, Math.min(width - 1 - margin, x)))
                    .distanceTo(point);
            if (distance < nearest) {
                nearest = distance;
                best = new Point(x, row);
            }
        }
        int row = (int) best.y();
        double spacing = along(row, best.x()).distanceTo(along(row == 0 ? 1 : row - 1, best.x()));
        return nearest <= 1 + spacing ? best : new Point(-1, -1);
    }

    @Override
    public RowImage view(PixelReader pixels) {
        return RowImage.of(width, height(), (y, row) -> {
            boolean missing = false;
            for (int x = 0; x < width; x++) {
                row[x] = interpolate(pixels, along(y, x));
                missing |= Float.isNaN(row[x]);
            }
            return missing;
        });
    }

    private Point along(int row, double x) {
        return new Point(origins[row].x() + x * headings[row].x(), origins[row].y() + x * headings[row].y());
    }

    private static float interpolate(PixelReader pixels, Point at) {
        if (at.x() < -0.5 || at.y() < -0.5 || at.x() > pixels.width() - 0.5 || at.y() > pixels.height() - 0.5) {
            return Float.NaN;
        }
        double x = Math.max(0, Math.min(pixels.width() - 1, at.x()));
        double y = Math.max(0, Math.min(pixels.height() - 1, at.y()));
        int left = (int) x;
        int top = (int) y;
        int right = (int) Math.ceil(x);
        int bottom = (int) Math.ceil(y);
        double upper = blend(pixels.get(left, top), pixels.get(right, top), x - left);
        double lower = blend(pixels.get(left, bottom), pixels.get(right, bottom), x - left);
        return (float) blend(upper, lower, y - top);
    }

    private static double blend(double from, double to, double share) {
        return from + share * (to - from);
    }
}
