package org.throughline.imagej.dialog;

import ij.ImagePlus;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;

/** The parts of a large image that the preview searches before the whole: the middle of the view, then the view. */
final class PreviewParts {
    /** So many pixels are searched in about a second. */
    private static final int QUICK = 400 * 400;

    /** A part is worth its search if the next one is this many times as large. */
    private static final int GROWTH = 4;

    private PreviewParts() {}

    static List<Rectangle> of(ImagePlus image) {
        Rectangle whole = new Rectangle(image.getWidth(), image.getHeight());
        return of(whole, image.getCanvas() == null ? whole : image.getCanvas().getSrcRect());
    }

    static List<Rectangle> of(Rectangle whole, Rectangle view) {
        List<Rectangle> parts = new ArrayList<>();
        if (area(whole) >= GROWTH * Math.max(QUICK, area(view))) {
            parts.add(new Rectangle(view));
        }
        if (area(parts.isEmpty() ? whole : view) >= GROWTH * QUICK) {
            int width = Math.min(view.width, Math.max((int) Math.sqrt(QUICK), QUICK / view.height));
            int height = Math.min(view.height, QUICK / width);
            parts.add(
                    0,
                    new Rectangle(
                            view.x + (view.width - width) / 2, view.y + (view.height - height) / 2, width, height));
        }
        return parts;
    }

    /** A part as the option {@code region} takes it. */
    static String corners(Rectangle part) {
        return part.x + "," + part.y + ";" + (part.x + part.width - 1) + "," + (part.y + part.height - 1);
    }

    private static long area(Rectangle rectangle) {
        return (long) rectangle.width * rectangle.height;
    }
}
