package org.throughline.frame;

import org.throughline.compute.RowImage;
import org.throughline.geometry.Point;

/** A frame whose rows are straight rays through the image, sampled a pixel apart: across a guide or from a centre. */
public final class RayFrame implements CurveFrame {
    /** The radius of the first column round a centre. */
    public static final double NEAREST = 2;

    /** The radius below which a ring has too few pixels to count in full. */
    private static final double FULL_RADIUS = 12;

    private final Point[] origins;
    private final Point[] headings;
    private final int width;
    private final boolean closed;
    private final boolean radial;

    RayFrame(Point[] origins, Point[] headings, int width, boolean closed, boolean radial) {
        this.origins = origins;
        this.headings = headings;
        this.width = width;
        this.closed = closed;
        this.radial = radial;
    }

    /**
     * Rays from a centre, clockwise on screen from the right.
     *
     * @param farthest the radius of the last column
     * @param typical the radius at which the rays are a pixel apart
     */
    public static RayFrame around(Point centre, double farthest, double typical) {
        int rays = (int) Math.max(16, Math.round(2 * Math.PI * typical));
        Point[] origins = new Point[rays + 1];
        Point[] headings = new Point[rays + 1];
        for (int ray = 0; ray <= rays; ray++) {
            double angle = 2 * Math.PI * (ray % rays) / rays;
            headings[ray] = new Point(StrictMath.cos(angle), StrictMath.sin(angle));
            origins[ray] =
                    new Point(centre.x() + NEAREST * headings[ray].x(), centre.y() + NEAREST * headings[ray].y());
        }
        return new RayFrame(origins, headings, (int) Math.max(2, farthest - NEAREST + 1), true, true);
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
            double distance = along(row, Math.max(0, Math.min(width - 1, x))).distanceTo(point);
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

    /** Near the centre the rays read the same pixels again and again, which would make tiny rings look strong. */
    @Override
    public RowImage weighted(RowImage response) {
        return response.map((y, row, missing) -> {
            for (int x = 0; radial && x < Math.min(width, FULL_RADIUS - NEAREST); x++) {
                row[x] *= (float) Math.sqrt((x + NEAREST) / FULL_RADIUS);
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
