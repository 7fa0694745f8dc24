package org.throughline.engine.shape.outline;

import java.util.Collections;
import java.util.List;
import org.throughline.engine.frame.GuideFrame;
import org.throughline.engine.frame.SourceImage;
import org.throughline.engine.locate.Corridor;
import org.throughline.engine.refine.ImageCurve;
import org.throughline.geometry.Point;
import org.throughline.numeric.Workers;

/** An outline that has been located, and is yet to be traced. */
final class CoarseOutline {
    /** How far the curve may lie from it, in half widths and at least in pixels. */
    private static final double TOLERANCE = 0.05;

    private static final double LEAST_TOLERANCE = 2;

    /** Smoothed over this share of a gap, an outline has no wave that fits into the gap. */
    private static final double OVER_GAP = 0.7;

    /** A shorter gap, in pixels, is bridged by any centreline. */
    private static final double LEAST_GAP = 5;

    /** The ellipse that it grew from. */
    final Ellipse ellipse;

    final Contour contour;
    final double merit;

    /** The objects from which it has been parted. */
    final List<Ellipse> neighbours;

    /** In pixels: its longest stretch without support, if it is an ellipse. A free outline has none. */
    private final double gap;

    CoarseOutline(Ellipse ellipse, Contour contour, double merit, double gap) {
        this(ellipse, contour, merit, gap, Collections.emptyList());
    }

    private CoarseOutline(Ellipse ellipse, Contour contour, double merit, double gap, List<Ellipse> neighbours) {
        this.neighbours = neighbours;
        this.ellipse = ellipse;
        this.contour = contour;
        this.merit = merit;
        this.gap = gap;
    }

    /** The same, but a slightly different ellipse. */
    CoarseOutline movedTo(Ellipse other) {
        return new CoarseOutline(other, other.contour(), merit, gap);
    }

    CoarseOutline beside(List<Ellipse> others) {
        return new CoarseOutline(ellipse, contour, merit, gap, others);
    }

    /** The curve that was traced along it, drawn back towards the seed wherever it enters a neighbour. */
    ImageCurve clipped(ImageCurve curve, Point seed) {
        neighbours.forEach(other -> curve.points.replaceAll(point -> other.stop(seed, point)));
        return curve;
    }

    /** Points well inside it. */
    List<Point> core() {
        return contour.mapped(point -> point.towards(ellipse.centre(), 2.0 / 3)).points;
    }

    /** The length over which to smooth it, unless one is given; 0 leaves that to the centreline. */
    double smoothness(SourceImage source) {
        boolean whole = contour.points.stream().allMatch(point -> source.passes(point, (x, y) -> true));
        return whole && gap >= LEAST_GAP ? OVER_GAP * gap : 0;
    }

    /** The corridor along it, which is wide enough for the pins and has margins for this sigma. */
    Corridor corridor(SourceImage source, List<Point> pins, double sigma, Workers workers) {
        double toPins = pins.stream().mapToDouble(contour::distanceTo).max().orElse(0);
        double tolerance = Math.max(Math.max(LEAST_TOLERANCE, toPins), TOLERANCE * ellipse.minor());
        double reach = Corridor.REACH * tolerance;
        return Corridor.down(
                source, GuideFrame.across(inside(source).points, reach, reach, true), tolerance, sigma, workers);
    }

    /** What the image's border cuts off is closed along that border. */
    private Contour inside(SourceImage source) {
        Contour dense = contour.evenly(1);
        Contour cut = dense.mapped(point -> new Point(
                Math.max(0, Math.min(source.width - 1, point.x())),
                Math.max(0, Math.min(source.height - 1, point.y()))));
        return cut.points.equals(dense.points) ? dense : cut.smoothed(cut.length() / (2 * Math.PI * LEAST_TOLERANCE));
    }
}
