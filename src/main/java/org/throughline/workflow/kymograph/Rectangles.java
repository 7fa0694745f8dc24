package org.throughline.workflow.kymograph;

import ij.gui.Roi;
import ij.gui.RotatedRectRoi;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.throughline.geometry.Point;
import org.throughline.workflow.report.Rois;

/** A rectangle, upright or rotated, as a wide line along its longer side. */
final class Rectangles {
    /** The diagonals of a rectangle whose corners were rounded differ by less, in pixels. */
    private static final double SLACK = 1.5;

    private Rectangles() {}

    static boolean isLineOrRectangle(Roi roi) {
        return roi.isLine() || isRectangle(roi);
    }

    /** A rectangle's midline; any other selection as it is. */
    static Roi asLine(Roi roi) {
        return isRectangle(roi) ? midline(roi) : roi;
    }

    /** ImageJ's Rotate may have made a polygon of it. */
    private static boolean isRectangle(Roi roi) {
        if (roi.getType() != Roi.POLYGON) {
            return roi.getType() == Roi.RECTANGLE || roi instanceof RotatedRectRoi;
        }
        List<Point> at = Rois.pointsOf(roi).stream().distinct().collect(Collectors.toList());
        return at.size() == 4
                && Math.abs(at.get(0).distanceTo(at.get(2)) - at.get(1).distanceTo(at.get(3))) < SLACK
                && middle(at, 0, 2).distanceTo(middle(at, 1, 3)) < SLACK / 2;
    }

    /** From the first pixel's centre to the last one's: the way that it was drawn, or else to the right or down. */
    private static Roi midline(Roi roi) {
        List<Point> at = Rois.pointsOf(
                roi.getType() == Roi.RECTANGLE
                        ? new Roi(roi.getXBase(), roi.getYBase(), roi.getFloatWidth(), roi.getFloatHeight())
                        : roi);
        int side = at.get(0).distanceTo(at.get(1)) >= at.get(1).distanceTo(at.get(2)) ? 1 : 0;
        Point one = middle(at, side, side + 1);
        Point other = middle(at, side + 2, (side + 3) % 4);
        boolean forwards = isRightOrDown(one, other);
        if (roi instanceof RotatedRectRoi) {
            double[] drawn = ((RotatedRectRoi) roi).getParams();
            double along =
                    (drawn[2] - drawn[0]) * (other.x() - one.x()) + (drawn[3] - drawn[1]) * (other.y() - one.y());
            forwards = Math.abs(along) > Math.pow(one.distanceTo(other), 2) / 2 ? along > 0 : forwards;
        }
        double inset = 0.5 / Math.max(1, one.distanceTo(other));
        Roi line = Rois.through(
                Arrays.asList(
                        one.towards(other, forwards ? inset : 1 - inset),
                        one.towards(other, forwards ? 1 - inset : inset)),
                false);
        line.setStrokeWidth(at.get(side).distanceTo(at.get(side + 1)));
        return line;
    }

    /** Whether the way between two points leads to the right, or down if it is steep. */
    static boolean isRightOrDown(Point from, Point to) {
        double right = to.x() - from.x();
        double down = to.y() - from.y();
        return (Math.abs(right) >= Math.abs(down) ? right : down) > 0;
    }

    private static Point middle(List<Point> corners, int one, int other) {
        return corners.get(one).towards(corners.get(other), 0.5);
    }
}
