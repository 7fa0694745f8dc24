package org.throughline.workflow.report;

import ij.gui.Line;
import ij.gui.PointRoi;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.process.FloatPolygon;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.throughline.detect.Curve;
import org.throughline.geometry.Point;

/** Curves as ImageJ's ROIs. Lines count from pixel centres, as curves do; areas count from corners. */
public final class Rois {
    /** A ROI file drops any further points. */
    public static final int MOST_POINTS = 65_535;

    private static final Color DROPPED = new Color(255, 70, 70, 100);

    private Rois() {}

    public static Roi of(Curve curve) {
        return named(through(curve.points(), curve.isClosed()), curve, "");
    }

    /** A slice's curves and their markers. Those that are not kept are faint, and have none. */
    public static List<Roi> overlay(MeasuredSlice slice, Predicate<Curve> kept) {
        List<Roi> rois = new ArrayList<>();
        for (Curve curve : slice.detection.curves()) {
            if (kept.test(curve)) {
                addDrawn(slice, curve, rois);
            } else {
                Roi faint = named(of(curve), curve, "-dropped");
                faint.setStrokeColor(DROPPED);
                rois.add(faint);
            }
        }

        return rois;
    }

    private static void addDrawn(MeasuredSlice slice, Curve curve, List<Roi> rois) {
        List<CurveStroke> strokes = CurveStroke.strokes(slice, curve);
        for (CurveStroke stroke : strokes) {
            Roi roi = strokes.size() == 1 ? of(curve) : through(stroke.points, false);
            roi.setStrokeColor(stroke.colour);
            if (stroke.weak) {
                roi.setStroke(stroke.stroke(1));
            }
            rois.add(named(roi, curve, stroke.weak ? "-weak" : ""));
        }
        for (EventMarker marker : EventMarker.of(slice, curve)) {
            Roi outline = through(marker.outline(1), true);
            outline.setStrokeColor(marker.colour);
            rois.add(named(outline, curve, "-" + marker.name));
        }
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
