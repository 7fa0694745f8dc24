package org.throughline.workflow.report;

import ij.ImagePlus;
import ij.process.ColorProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.util.ArrayList;
import java.util.List;
import org.throughline.detect.Curve;
import org.throughline.geometry.Point;
import org.throughline.workflow.measure.ArrayPixels;
import org.throughline.workflow.measure.Interpolation;
import org.throughline.workflow.measure.Pixels;

/** The picture of a page without its perspective and bends. */
final class FlattenedPage {
    private FlattenedPage() {}

    /** RGB from red, green and blue planes, and 32-bit from one. What lies outside the photograph is black or NaN. */
    static ImagePlus of(Curve outline, List<? extends Pixels> planes) {
        Flattening page = new Flattening(
                borders(outline), planes.get(0).width(), planes.get(0).height());
        ImageProcessor flat = planes.size() == 1
                ? new FloatProcessor(page.width, page.height)
                : new ColorProcessor(page.width, page.height);
        for (int y = 0; y < page.height; y++) {
            for (int x = 0; x < page.width; x++) {
                Point at = page.toPhoto(x, y);
                if (planes.size() == 1) {
                    flat.setf(x, y, (float) Interpolation.at(planes.get(0), at.x(), at.y()));
                } else {
                    flat.set(x, y, colour(planes, at));
                }
            }
        }
        if (planes.size() == 1) {
            new DisplayRange(new ArrayPixels(flat.getPixels(), page.width, page.height)).applyTo(flat);
        }
        return new ImagePlus("flattened", flat);
    }

    private static int colour(List<? extends Pixels> planes, Point at) {
        int colour = 0xff;
        for (Pixels plane : planes) {
            colour =
                    colour << 8 | (int) Math.max(0, Math.min(255, Math.round(Interpolation.at(plane, at.x(), at.y()))));
        }
        return colour;
    }

    /** A page's polyline starts at a corner, and has as many vertices on each side. */
    private static List<List<Point>> borders(Curve outline) {
        List<Point> vertices = outline.polyline();
        List<Point> round = new ArrayList<>(outline.points());
        round.add(round.get(0));
        List<List<Point>> borders = new ArrayList<>();
        for (int side = 1, start = 0; side <= 4; side++) {
            int end = round.lastIndexOf(vertices.get(side * vertices.size() / 4 % vertices.size()));
            borders.add(round.subList(start, end + 1));
            start = end;
        }
        return borders;
    }
}
