package org.throughline.shape.outline;

import java.util.List;
import org.throughline.compute.Workers;
import org.throughline.frame.Guide;
import org.throughline.frame.SourceImage;
import org.throughline.geometry.Point;
import org.throughline.shape.guide.Corridor;

/** An outline that has been located, and is yet to be traced. */
final class RoughOutline {
    /** How far the curve may lie from it, in half widths and at least in pixels. */
    private static final double TOLERANCE = 0.05;

    private static final double LEAST_TOLERANCE = 2;

    /** The ellipse that it grew from. */
    final Ellipse ellipse;

    final Ring ring;
    final double merit;

    /** The length in pixels over which it must be stiff: its longest gap, if it is no better known than as an ellipse. */
    final double stiffness;

    RoughOutline(Ellipse ellipse, Ring ring, double merit, double stiffness) {
        this.stiffness = stiffness;
        this.ellipse = ellipse;
        this.ring = ring;
        this.merit = merit;
    }

    /** The corridor along it, which is wide enough for the pins and has margins for this sigma. */
    Corridor corridor(SourceImage source, List<Point> pins, double sigma, Workers workers) {
        double toPins = pins.stream().mapToDouble(ring::distanceTo).max().orElse(0);
        double tolerance = Math.max(Math.max(LEAST_TOLERANCE, toPins), TOLERANCE * ellipse.minor());
        double reach = Corridor.REACH * tolerance;
        return Corridor.down(
                source, Guide.across(inside(source).points, reach, reach, true), tolerance, sigma, workers);
    }

    /** What the image's border cuts off is closed along that border. */
    private Ring inside(SourceImage source) {
        Ring dense = ring.evenly(1);
        Ring cut = dense.mapped(point -> new Point(
                Math.max(0, Math.min(source.width - 1, point.x())),
                Math.max(0, Math.min(source.height - 1, point.y()))));
        return cut.points.equals(dense.points) ? dense : cut.smoothed(cut.length() / (2 * Math.PI * LEAST_TOLERANCE));
    }
}
