package org.throughline.workflow.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.throughline.detect.Curve;
import org.throughline.geometry.Point;
import org.throughline.workflow.measure.Motion;
import org.throughline.workflow.measure.TrackSegment;

/** A stretch of a curve and how it is drawn, in overlays and pictures alike. It is dashed where it is weak. */
final class CurveStroke {

    private static final Color WEAK = new Color(0xff3b30);
    private static final int[] COLOURS = {
        0xffd60a, 0x22d3ee, 0x4ade80, 0xf472d0, 0x7c9cff, 0xff9f43, 0x14b8a6, 0xc084fc, 0xa3e635, 0xfda4af, 0x2f80ff
    };

    final List<Point> points = new ArrayList<>();
    final boolean weak;
    final Color colour;

    private CurveStroke(boolean weak, Color colour) {
        this.weak = weak;
        this.colour = colour;
    }

    static Color colourOf(int number) {
        return new Color(COLOURS[(number - 1) % COLOURS.length]);
    }

    /** Orange, sky blue and green, from Okabe and Ito's palette for colour-blind readers. */
    static Color colourOf(TrackSegment.State state) {
        return new Color(
                state == TrackSegment.State.FORWARD
                        ? 0xe69f00
                        : state == TrackSegment.State.BACKWARD ? 0x56b4e9 : 0x009e73);
    }

    /** A curve's stretches in order. Each step between two points is drawn as two halves, each like its own point. */
    static List<CurveStroke> strokes(MeasuredSlice slice, Curve curve) {
        Optional<Motion> motion =
                slice.contents.colouring == Colouring.DIRECTION ? slice.motionOf(curve) : Optional.empty();
        List<Point> points = curve.points();
        List<CurveStroke> strokes = new ArrayList<>();
        Color own = colourOf(curve.number());
        // Among many tracks or filaments, colour is needed to tell which is which.
        Color whereWeak = Double.isNaN(curve.extent()) ? WEAK : own;
        CurveStroke stroke = null;
        for (int half = 0; half < 2 * (points.size() - (curve.isClosed() ? 0 : 1)); half++) {
            Point from = points.get(half / 2);
            Point to = points.get((half / 2 + 1) % points.size());
            boolean weak = curve.isWeak((half + 1) / 2 % points.size());
            Color colour =
                    motion.isPresent() ? colourOf(motion.get().stateAt(from.towards(to, 0.5))) : weak ? whereWeak : own;
            if (stroke == null || stroke.weak != weak || !stroke.colour.equals(colour)) {
                Point halfway = from.towards(to, 0.5);
                if (half % 2 == 1) {
                    stroke.points.add(halfway);
                }
                stroke = new CurveStroke(weak, colour);
                stroke.points.add(half % 2 == 0 ? from : halfway);
                strokes.add(stroke);
            }
            if (half % 2 == 1) {
                stroke.points.add(to);
            }
        }
        return strokes;
    }

    BasicStroke stroke(float width) {
        float[] dashes = weak ? new float[] {4 * width, 3 * width} : null;
        return new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0);
    }
}
