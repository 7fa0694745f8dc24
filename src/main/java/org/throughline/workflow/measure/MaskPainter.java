package org.throughline.workflow.measure;

import org.throughline.geometry.Point;

/** Paints curves at their measured width into a 16-bit image that is 0 elsewhere. */
public final class MaskPainter {
    private static final double BRUSH_SPACING = 0.25;

    private final int width;
    private final int height;
    private final short[] pixels;
    private short ink;

    /** An empty mask. */
    public MaskPainter(int width, int height) {
        this.width = width;
        this.height = height;
        pixels = new short[width * height];
    }

    /** Paints a path at its local width; in gaps at its overall width, and never thinner than a pixel. */
    public void paint(ScaledPath path, Width measured, int value) {
        ink = (short) value;
        Series widths = measured.widths();
        Scale scale = path.scale();
        for (double place : path.stations(BRUSH_SPACING)) {
            double local = widths.at(place);
            double radius = (Double.isNaN(local) ? measured.width() : local) / 2;
            dab(path.at(place), reach(radius, scale, CurveAxis.HORIZONTAL), reach(radius, scale, CurveAxis.VERTICAL));
        }
    }

    /** The pixels, row by row; not a copy. */
    public short[] pixels() {
        return pixels;
    }

    /** The brush's radius along an axis, in pixels. It has none to speak of in time. */
    private static double reach(double radius, Scale scale, CurveAxis axis) {
        return scale.timeAxis() == axis || Double.isNaN(radius) ? BRUSH_SPACING : radius / scale.along(axis);
    }

    private void dab(Point centre, double reachX, double reachY) {
        set((int) Math.round(centre.x()), (int) Math.round(centre.y()));
        for (int y = (int) Math.ceil(centre.y() - reachY); y <= centre.y() + reachY; y++) {
            double up = (y - centre.y()) / reachY;
            double half = reachX * Math.sqrt(Math.max(0, 1 - up * up));
            for (int x = (int) Math.ceil(centre.x() - half); x <= centre.x() + half; x++) {
                set(x, y);
            }
        }
    }

    private void set(int x, int y) {
        if (x >= 0 && x < width && y >= 0 && y < height) {
            pixels[y * width + x] = ink;
        }
    }
}
