package org.throughline.workflow.report;

import ij.gui.Line;
import ij.gui.OvalRoi;
import ij.gui.PointRoi;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.process.FloatPolygon;
import java.util.ArrayList;
import java.util.List;
import org.throughline.detect.Curve;
import org.throughline.geometry.Point;

/** Curves as ImageJ's ROIs. Lines count from pixel centres, as curves do; areas count from corners. */
public final class Rois {
    /** A ROI file drops any further points. */
    public static final int MOST_POINTS = 65_535;

    private Rois() {}

    public static Roi of(Curve curve) {
        return named(through(curve.points(), curve.isClosed()), curve, "");
    }

    public static List<Roi> drawn(MeasuredSlice slice, Curve curve) {
        List<Roi> rois = new ArrayList<>();
        List<CurveStroke> strokes = CurveStroke.strokes(slice, curve);
        for (CurveStroke pen : strokes) {
            Roi roi = strokes.size() == 1 ? of(curve) : through(pen.points, false);
            roi.setStrokeColor(pen.colour);
            if (pen.weak) {
                roi.setStroke(pen.stroke(1));
            }
            rois.add(named(roi, curve, pen.weak ? "-weak" : ""));
        }
        curve.branchPoint().ifPresent(point -> {
            double inset = CurveStroke.RING_RADIUS - 0.5;
            Roi ring = new OvalRoi(
                    point.x() - inset, point.y() - inset, 2 * CurveStroke.RING_RADIUS, 2 * CurveStroke.RING_RADIUS);
            ring.setStrokeColor(CurveStroke.colourOf(curve.number()));
            rois.add(named(ring, curve, "-branch"));
        });
        return rois;
    }

    public static Roi through(List<Point> points, boolean area) {
        int count = Math.min(points.size(), MOST_POINTS);
        float[] xs = new float[count];
        float[] ys = new float[count];
        for (int i = 0; i < count; i++) {
            Point point = points.get((int) ((long) i * (points.size() - 1) / Math.max(1, count - 1)));
            xs[i] = (float) (point.x() + (area ? 0.5 : 0));
            ys[i] = (float) (point.y() + (area ? 0.5 : 0));
        }
        return new PolygonRoi(xs, ys, count, area ? Roi.POLYGON : Roi.POLYLINE);
    }

    /** A ring at a point, in the colour and with the name of the curve with this number. */
    public static Roi marker(int number, Point point) {
        PointRoi marker = new PointRoi(point.x(), point.y(), "large circle");
        marker.setStrokeColor(CurveStroke.colourOf(number));
        marker.setName("curve-" + number);
        return marker;
    }

    /** The vertices of any selection, as {@link #through} takes them. Of a wide straight line, its two ends. */
    public static List<Point> pointsOf(Roi roi) {
        FloatPolygon polygon = roi instanceof Line ? ((Line) roi).getFloatPoints() : roi.getFloatPolygon();
        double shift = roi.isArea() ? 0.5 : 0;
        List<Point> points = new ArrayList<>();
        for (int i = 0; i < polygon.npoints; i++) {
            points.add(new Point(polygon.xpoints[i] - shift, polygon.ypoints[i] - shift));
        }
        return points;
    }

    private static Roi named(Roi roi, Curve curve, String suffix) {
        roi.setName("curve-" + curve.number() + (curve.name().isEmpty() ? "" : "-" + curve.name()) + suffix);
        return roi;
    }
}
