package org.throughline.workflow.report;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.throughline.detect.Curve;
import org.throughline.geometry.Point;

/** A point of note on a curve and how it is drawn, in overlays and pictures alike. */
final class Mark {
    /** In widths of a line. */
    static final double RADIUS = 5;

    final String name;
    final Point at;
    final Color colour;

    private Mark(String name, Point at, Color colour) {
        this.name = name;
        this.at = at;
        this.colour = colour;
    }

    /** The marks of those of a slice's curves that are shown. */
    static List<Mark> all(MeasuredSlice slice, Predicate<Curve> shown) {
        List<Mark> marks = new ArrayList<>();
        for (Curve curve : slice.detection.curves()) {
            if (shown.test(curve)) {
                curve.branchPoint()
                        .ifPresent(point -> marks.add(
                                new Mark(Rois.nameOf(curve) + "-branch", point, CurveStroke.colourOf(curve.number()))));
            }
        }
        return marks;
    }
}
