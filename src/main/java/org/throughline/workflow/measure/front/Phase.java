package org.throughline.workflow.measure.front;

import org.throughline.geometry.Point;
import org.throughline.workflow.measure.TrackSegment;

/** Consecutive runs of a front in one state, in calibrated space and time. */
public final class Phase {
    /** What the object does meanwhile. */
    public enum State {
        /** The front moves outwards. */
        GROWTH,
        /** The front moves inwards. */
        SHRINKAGE,
        /** The front stands, at the seed or elsewhere. */
        PAUSE
    }

    /** What ends a phase. */
    public enum Event {
        /** Shrinkage follows growth, at once or after this pause. */
        CATASTROPHE,
        /** Growth follows shrinkage, at once or after this pause, short of the seed. */
        RESCUE,
        /** Shrinkage reaches the seed. */
        RETURN_TO_SEED,
        /** Growth starts from the seed after this pause. */
        NUCLEATION,
        /** A pause begins, short of the seed. */
        PAUSE,
        /** After this pause the front moves as it did before, or for the first time. */
        RESUMPTION,
        /** Nothing that was seen: the curve ends, the movie breaks off, or the front leaves the image. */
        CENSORED
    }

    private final TrackSegment first;
    private final TrackSegment last;
    private final State state;
    private final int outwards;
    private final Event event;

    Phase(TrackSegment first, TrackSegment last, State state, int outwards, Event event) {
        this.first = first;
        this.last = last;
        this.state = state;
        this.outwards = outwards;
        this.event = event;
    }

    /** What the object does meanwhile. */
    public State state() {
        return state;
    }

    /** What ends it. */
    public Event event() {
        return event;
    }

    /** Its first point, in pixels. */
    public Point start() {
        return first.start();
    }

    /** Its last point, in pixels, where the event takes place. */
    public Point end() {
        return last.end();
    }

    /** When it begins. */
    public double startTime() {
        return first.startTime();
    }

    /** Where it begins. */
    public double startPosition() {
        return first.startPosition();
    }

    /** How long it lasts. */
    public double duration() {
        return last.startTime() + last.duration() - startTime();
    }

    /** How far the front moves outwards; negative in shrinkage. */
    public double lengthChange() {
        return outwards * (last.startPosition() + last.displacement() - startPosition());
    }

    /** The change of length over the duration. */
    public double velocity() {
        return lengthChange() / duration();
    }

    Phase until(TrackSegment run) {
        return new Phase(first, run, state, outwards, event);
    }

    Phase endedBy(Event other) {
        return new Phase(first, last, state, outwards, other);
    }
}
