package org.throughline.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import org.throughline.detect.Curve;
import org.throughline.geometry.Point;

/** How a curve is drawn, in overlays and pictures alike: in its own colour, and dashed red where it is weak. */
final class Pen {
    static final double RING_RADIUS = 5;

    private static final Color WEAK = new Color(0xff3b30);
    private static final int[] COLOURS = {0xffd60a, 0x22d3ee, 0x4ade80, 0xf472d0, 0x7c9cff, 0xffffff};

    final List<Point> points = new ArrayList<>();
    final boolean weak;
    final Color colour;

    private Pen(Curve curve, boolean weak) {
        this.weak = weak;
        colour = weak ? WEAK : colourOf(curve);
    }

    static Color colourOf(Curve curve) {
        return new Color(COLOURS[(curve.number() - 1) % COLOURS.length]);
    }

    /** A curve's strong and weak stretches in order, which meet halfway between points. */
    static List<Pen> strokes(Curve curve) {
        List<Point> points = curve.points();
        List<Pen> strokes = new ArrayList<>();
        Pen pen = new Pen(curve, curve.isWeak(0));
        strokes.add(pen);
        for (int i = 0; i < points.size() + (curve.isClosed() ? 1 : 0); i++) {
            int index = i % points.size();
            if (curve.isWeak(index) != pen.weak) {
                Point halfway = points.get(i - 1).towards(points.get(index), 0.5);
                pen.points.add(halfway);
                pen = new Pen(curve, !pen.weak);
                pen.points.add(halfway);
                strokes.add(pen);
            }
            pen.points.add(points.get(index));
        }
        return strokes;
    }

    BasicStroke stroke(float width) {
        float[] dashes = weak ? new float[] {4 * width, 3 * width} : null;
        return new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0);
    }
}
