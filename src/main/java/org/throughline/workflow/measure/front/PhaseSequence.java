package org.throughline.workflow.measure.front;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.throughline.geometry.Point;
import org.throughline.workflow.measure.CurveAxis;
import org.throughline.workflow.measure.Motion;
import org.throughline.workflow.measure.TrackSegment;
import org.throughline.workflow.measure.front.Phase.Event;
import org.throughline.workflow.measure.front.Phase.State;

/** Joins the runs of a front into phases, finds its seed, and names the event that ends each phase. */
final class PhaseSequence {
    /** A front is at the seed within this many pixels, which the blur of both hides... */
    private static final double SEED_PIXELS = 2.5;

    /** ...or this share of its range, since finer pixels resolve no more. */
    private static final double SEED_SHARE = 0.04;

    /** The least of that where the visits agree. */
    private static final double EXACT_PIXELS = 1.2;

    /** A front that stands within this many pixels of a side has left the image. */
    private static final double BORDER = 1.5;

    private final List<Phase> joined = new ArrayList<>();
    private final Sides sides;
    private final CurveAxis time;
    private final int outwards;

    /** The length up to which the front is at the seed; minus infinity if it shows none. */
    private final double seed;

    PhaseSequence(Motion motion, Sides sides, CurveAxis time, int outwards) {
        this.sides = sides;
        this.time = time;
        this.outwards = outwards;
        for (TrackSegment run : motion.runs()) {
            State state = run.state() == TrackSegment.State.PAUSE
                    ? State.PAUSE
                    : outwards * run.displacement() > 0 ? State.GROWTH : State.SHRINKAGE;
            int last = joined.size() - 1;
            if (last >= 0 && joined.get(last).state() == state && meets(joined.get(last), run.start())) {
                joined.set(last, joined.get(last).until(run));
            } else {
                joined.add(new Phase(run, run, state, outwards, Event.CENSORED));
            }
        }
        this.seed = seed();
    }

    List<Phase> phases() {
        List<Phase> phases = new ArrayList<>();
        for (int i = 0; i < joined.size(); i++) {
            if (isSeen(i)) {
                phases.add(joined.get(i).endedBy(eventAfter(i)));
            }
        }
        return phases;
    }

    private Event eventAfter(int index) {
        Phase phase = joined.get(index);
        if (!isSeen(index + 1) || !meets(phase, joined.get(index + 1).start())) {
            return Event.CENSORED;
        }
        State next = joined.get(index + 1).state();
        if (phase.state() == State.SHRINKAGE && (isAtSeed(phase) || isAtSeed(joined.get(index + 1)))) {
            return Event.RETURN_TO_SEED;
        }
        if (next == State.PAUSE) {
            return Event.PAUSE;
        }
        int lastMove = phase.state() == State.PAUSE ? index - 1 : index;
        boolean known = lastMove == index || lastMove >= 0 && meets(joined.get(lastMove), phase.start());
        boolean turns = known && joined.get(lastMove).state() != next;
        if (next == State.SHRINKAGE) {
            return turns ? Event.CATASTROPHE : Event.RESUMPTION;
        }
        if (isAtSeed(phase)) {
            return Event.NUCLEATION;
        }
        return turns ? Event.RESCUE : Event.RESUMPTION;
    }

    /**
     * The seed ends where the front is shortest, if the front is there more than once or the object looks different
     * behind that place. Otherwise that is only its deepest rescue.
     */
    private double seed() {
        List<Double> troughs = new ArrayList<>();
        double longest = Double.NEGATIVE_INFINITY;
        State lastMove = State.SHRINKAGE;
        for (Phase phase : joined) {
            if (phase.state() == State.GROWTH && lastMove == State.SHRINKAGE) {
                troughs.add(length(phase.start()));
            }
            lastMove = phase.state() == State.PAUSE ? lastMove : phase.state();
            longest = Math.max(longest, Math.max(length(phase.start()), length(phase.end())));
        }
        if (lastMove == State.SHRINKAGE) {
            troughs.add(length(joined.get(joined.size() - 1).end()));
        }
        List<Double> sorted = troughs.stream().sorted().collect(Collectors.toList());
        double shortest = sorted.get(0);
        double reach = Math.max(SEED_PIXELS, SEED_SHARE * (longest - shortest));
        // The median of the visits, since the deepest has the greatest error.
        int visits = (int)
                sorted.stream().filter(trough -> trough <= shortest + 2 * reach).count();
        double level = sorted.get((visits - 1) / 2);
        if (visits == 1 && sides.objectContinuesBehind(outwards * shortest, outwards)) {
            return Double.NEGATIVE_INFINITY;
        }
        // Several visits show how exact they are, by how far the deepest overshoots.
        return level + (visits < 3 ? reach : Math.min(reach, EXACT_PIXELS + 2 * (level - shortest)));
    }

    /** Whether a phase touches the seed. A wait there may creep either way. */
    private boolean isAtSeed(Phase phase) {
        return Math.min(length(phase.start()), length(phase.end())) <= seed;
    }

    /** Whether no break in the movie lies between a phase and a point. */
    private boolean meets(Phase phase, Point next) {
        return time.along(next) <= time.along(phase.end());
    }

    private boolean isSeen(int index) {
        if (index >= joined.size()) {
            return false;
        }
        Phase phase = joined.get(index);
        double side = outwards > 0 ? sides.lastPosition() : 0;
        return phase.state() != State.PAUSE || side - (length(phase.start()) + length(phase.end())) / 2 > BORDER;
    }

    /** A position in pixels that grows outwards. */
    private double length(Point point) {
        return outwards * time.across(point);
    }
}
