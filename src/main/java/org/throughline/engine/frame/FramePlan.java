package org.throughline.engine.frame;

import java.util.List;
import org.throughline.geometry.Point;

/** How to look at an image so that its curves run down. */
public final class FramePlan {
    public final boolean horizontal;
    public final boolean closed;
    /** A rough line or outline, one point inside an outline, or nothing. */
    public final List<Point> guide;
    /** How far from the guide curves may lie; infinite for as far as the sides. */
    public final double distance;

    public FramePlan(boolean horizontal, boolean closed, List<Point> guide, double distance) {
        this.horizontal = horizontal;
        this.closed = closed;
        this.guide = guide;
        this.distance = distance;
    }

    /** Whether the frame is the image's own grid, so that the direction matters. */
    public boolean isGrid() {
        return guide.isEmpty() && !closed;
    }

    public FramePlan turned(boolean toHorizontal) {
        return new FramePlan(toHorizontal, closed, guide, distance);
    }
}
