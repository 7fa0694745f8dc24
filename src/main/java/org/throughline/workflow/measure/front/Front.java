package org.throughline.workflow.measure.front;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.throughline.workflow.measure.AxisTrace;
import org.throughline.workflow.measure.CurveAxis;
import org.throughline.workflow.measure.Motion;
import org.throughline.workflow.measure.Pixels;
import org.throughline.workflow.measure.ScaledPath;

/** The moving border of an object in a kymograph, traced or drawn: which way is outwards, and its phases. */
public final class Front {
    private final int outwards;
    private final boolean guessed;
    private final List<Phase> phases;

    private Front(int outwards, boolean guessed, List<Phase> phases) {
        this.outwards = outwards;
        this.guessed = guessed;
        this.phases = Collections.unmodifiableList(phases);
    }

    /**
     * Measures the fronts of one kymograph, which are taken to border objects of one kind.
     *
     * @param motions the runs of each path
     * @param brightObject whether the object is the brighter side of its front; if empty, the image must tell
     */
    public static List<Front> of(
            List<ScaledPath> paths,
            List<Motion> motions,
            Pixels pixels,
            CurveAxis time,
            Optional<Boolean> brightObject) {
        List<Sides> sides = new ArrayList<>();
        paths.forEach(path -> sides.add(new Sides(new AxisTrace(path, time), pixels, time)));
        double[] votes = GrowthDirection.votes(motions, sides, time, brightObject);
        List<Front> fronts = new ArrayList<>();
        for (int i = 0; i < votes.length; i++) {
            int outwards = votes[i] < 0 ? -1 : 1;
            fronts.add(new Front(
                    outwards,
                    Math.abs(votes[i]) < GrowthDirection.SURE,
                    new PhaseSequence(motions.get(i), sides.get(i), time, outwards).phases()));
        }
        return fronts;
    }

    /** 1 if the object grows towards greater positions, else -1. */
    public int outwards() {
        return outwards;
    }

    /** The phases in the order of time. While the front is out of the image there is none. */
    public List<Phase> phases() {
        return phases;
    }

    /** The speeds and frequencies. */
    public Dynamics dynamics() {
        return Dynamics.of(phases);
    }

    /** A note for the user if it is a guess which way is outwards. */
    public Optional<String> warning() {
        return guessed
                ? Optional.of("Warning: It is a guess which side of a front is the object, so growth and shrinkage"
                        + " may be exchanged. Give feature=bright for a bright object, or feature=dark.")
                : Optional.empty();
    }
}
