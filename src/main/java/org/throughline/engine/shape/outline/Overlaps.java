package org.throughline.engine.shape.outline;

import java.util.List;
import org.throughline.engine.refine.ImageCurve;
import org.throughline.geometry.NearestPoint;
import org.throughline.geometry.Point;

/** Gives what two outlines both enclose half to each. */
final class Overlaps {
    /** In pixels. Outlines that met exactly would still cross between their points. */
    private static final double GAP = 0.3;

    private Overlaps() {}

    /** The same curves, whose points have been moved where they must. */
    static List<ImageCurve> removed(List<ImageCurve> curves) {
        for (int second = 1; second < curves.size(); second++) {
            for (int first = 0; first < second; first++) {
                part(curves.get(first).points, curves.get(second).points);
            }
        }
        return curves;
    }

    private static void part(List<Point> first, List<Point> second) {
        double reach = (new Contour(first).length() + new Contour(second).length()) / 2 + GAP;
        if (first.get(0).distanceTo(second.get(0)) < reach) {
            retreat(first, second, 0.5);
            retreat(second, first, 1);
            retreat(first, second, 1);
        }
    }

    /** Moves points a share of the way out of another outline. */
    private static void retreat(List<Point> points, List<Point> outline, double share) {
        Contour other = new Contour(outline);
        NearestPoint projection = other.projection();
        points.replaceAll(point -> {
            Point border = projection.to(point);
            double depth = (other.contains(point) ? 1 : -1) * border.distanceTo(point);
            return depth <= -GAP || depth == 0 ? point : point.towards(border, share * (depth + GAP) / depth);
        });
    }
}
