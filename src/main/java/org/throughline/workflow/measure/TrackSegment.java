package org.throughline.workflow.measure;

import org.throughline.geometry.Point;

/** A part of a track in a kymograph, in calibrated space and time. */
public final class TrackSegment {
    /** What the track does meanwhile. */
    public enum State {
        /** It moves towards greater positions. */
        FORWARD,
        /** It moves towards smaller positions. */
        BACKWARD,
        /** It stays where it is. */
        PAUSE
    }

    /** A spot this near the border, in pixels, is partly outside, and its track may end unseen. */
    private static final double BORDER = 2;

    final Point start;
    final Point end;

    private final Scale scale;
    private final boolean paused;

    TrackSegment(Point start, Point end, Scale scale, boolean paused) {
        this.start = start;
        this.end = end;
        this.scale = scale;
        this.paused = paused;
    }

    /** Its first point, in pixels. */
    public Point start() {
        return start;
    }

    /** Its last point, in pixels. */
    public Point end() {
        return end;
    }

    /** When it begins. */
    public double startTime() {
        return scale.timeOf(start);
    }

    /** Where it begins. */
    public double startPosition() {
        return scale.positionOf(start);
    }

    /** How long it lasts. */
    public double duration() {
        return scale.timeOf(end) - startTime();
    }

    /** The change of position, with its sign. */
    public double displacement() {
        return scale.positionOf(end) - startPosition();
    }

    /** Displacement over duration; NaN if no time passes. */
    public double velocity() {
        return duration() > 0 ? displacement() / duration() : Double.NaN;
    }

    /** What the track does meanwhile. */
    public State state() {
        if (paused) {
            return State.PAUSE;
        }
        return displacement() > 0 ? State.FORWARD : State.BACKWARD;
    }

    /** Whether the particle may well have stayed on: it leaves by a side, or the next row was not recorded. */
    public boolean isCensored(Pixels pixels) {
        CurveAxis time = scale.timeAxis();
        Point last = new Point(pixels.width() - 1, pixels.height() - 1);
        double moved = time.across(end) - time.across(start);
        double way = moved > 0 ? time.across(last) - time.across(end) : time.across(end);
        double speed = Math.abs(moved) / Math.max(1, time.along(end) - time.along(start));
        Point next = time.point(Math.round(time.along(end)) + 1.0, time.across(end));
        return Double.isNaN(Interpolation.at(pixels, next.x(), next.y()))
                || Math.abs(moved) > BORDER && way <= BORDER + speed;
    }

    /** Whether it begins or ends at the border of an image of this size, so that only a part of it may be seen. */
    public boolean reachesBorder(int width, int height) {
        CurveAxis time = scale.timeAxis();
        Point last = new Point(width - 1, height - 1);
        // A fast spot is last seen up to one row's way from the side.
        double rows = Math.max(1, time.along(end) - time.along(start));
        double side = BORDER + Math.abs(time.across(end) - time.across(start)) / rows;
        return time.along(start) <= BORDER
                || time.along(end) >= time.along(last) - BORDER
                || Math.min(time.across(start), time.across(end)) <= side
                || Math.max(time.across(start), time.across(end)) >= time.across(last) - side;
    }
}
