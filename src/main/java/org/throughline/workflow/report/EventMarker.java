package org.throughline.workflow.report;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.throughline.detect.Curve;
import org.throughline.geometry.Point;
import org.throughline.option.ValueType;
import org.throughline.workflow.measure.front.Front;
import org.throughline.workflow.measure.front.Phase;

/** A point of note on a curve, drawn as a regular polygon round it in overlays and pictures alike. */
final class EventMarker {
    /** In widths of a line. */
    private static final double RADIUS = 5;

    private static final int RING = 24;

    final String name;
    final Color colour;
    private final Point centre;
    private final int corners;

    private EventMarker(String name, Point centre, Color colour, int corners) {
        this.name = name;
        this.centre = centre;
        this.colour = colour;
        this.corners = corners;
    }

    /** A fork's branch point, and a front's events. They differ in form too, for those who cannot tell the colours. */
    static List<EventMarker> of(MeasuredSlice slice, Curve curve) {
        List<EventMarker> markers = new ArrayList<>();
        curve.branchPoint()
                .ifPresent(point ->
                        markers.add(new EventMarker("branch", point, CurveStroke.colourOf(curve.number()), RING)));
        Front front = slice.fronts().get(curve);
        for (Phase phase : front == null ? Collections.<Phase>emptyList() : front.phases()) {
            String name = ValueType.word(phase.event());
            if (phase.event() == Phase.Event.CATASTROPHE) {
                markers.add(new EventMarker(name, phase.end(), new Color(0xff3b30), 3));
            } else if (phase.event() == Phase.Event.RESCUE) {
                markers.add(new EventMarker(name, phase.end(), new Color(0x4ade80), RING));
            } else if (phase.event() == Phase.Event.RETURN_TO_SEED) {
                markers.add(new EventMarker(name, phase.end(), new Color(0x7c9cff), 4));
            }
        }
        return markers;
    }

    /** The corners, in pixels, for lines of this width. */
    List<Point> outline(double lineWidth) {
        List<Point> outline = new ArrayList<>();
        for (int corner = 0; corner < corners; corner++) {
            double angle = 2 * Math.PI * corner / corners;
            outline.add(new Point(
                    centre.x() + RADIUS * lineWidth * Math.sin(angle),
                    centre.y() + RADIUS * lineWidth * Math.cos(angle)));
        }
        return outline;
    }
}
