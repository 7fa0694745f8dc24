package org.throughline.measure;

import org.throughline.geometry.Point;

/** A part of a track in a kymograph, in calibrated space and time. */
public final class Stretch {
    /** What the track does meanwhile. */
    public enum State {
        /** It moves towards greater positions. */
        FORWARD,
        /** It moves towards smaller positions. */
        BACKWARD,
        /** It is slower than the pause speed. */
        PAUSE
    }

    private final Point start;
    private final Point end;
    private final Scale scale;
    private final double pauseSpeed;

    Stretch(Point start, Point end, Scale scale, double pauseSpeed) {
        this.start = start;
        this.end = end;
        this.scale = scale;
        this.pauseSpeed = pauseSpeed;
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
        if (displacement() == 0 || Math.abs(velocity()) < pauseSpeed) {
            return State.PAUSE;
        }
        return displacement() > 0 ? State.FORWARD : State.BACKWARD;
    }

    /** From this stretch's start to the end of a later one. */
    Stretch through(Stretch later) {
        return new Stretch(start, later.end, scale, pauseSpeed);
    }
}
