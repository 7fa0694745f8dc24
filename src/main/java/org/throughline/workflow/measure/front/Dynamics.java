package org.throughline.workflow.measure.front;

import java.util.Arrays;
import java.util.Collection;
import org.throughline.workflow.measure.front.Phase.Event;
import org.throughline.workflow.measure.front.Phase.State;

/**
 * The immutable parameters of dynamic instability for any set of phases in the same units. They are kept as sums, so
 * fronts, images and batches pool exactly. What the phases cannot tell is NaN.
 */
public final class Dynamics {
    // The sums kept for each state, of durations t and distances d. The counts of the events follow them.
    private static final int COUNT = 0;
    private static final int T = 1;
    private static final int D = 2;
    private static final int TT = 3;
    private static final int TD = 4;
    private static final int DD = 5;
    private static final int PER_STATE = 6;
    private static final int EVENTS = PER_STATE * State.values().length;
    private static final int SIZE = EVENTS + Event.values().length;

    /** Of no phase. */
    public static final Dynamics NONE = new Dynamics(new double[SIZE]);

    private final double[] sums;

    private Dynamics(double[] sums) {
        this.sums = sums;
    }

    /** Of these phases. */
    public static Dynamics of(Collection<Phase> phases) {
        double[] sums = new double[SIZE];
        for (Phase phase : phases) {
            double time = phase.duration();
            double distance = Math.abs(phase.lengthChange());
            double[] terms = {1, time, distance, time * time, time * distance, distance * distance};
            for (int term = 0; term < PER_STATE; term++) {
                sums[PER_STATE * phase.state().ordinal() + term] += terms[term];
            }
            sums[EVENTS + phase.event().ordinal()]++;
        }
        return new Dynamics(sums);
    }

    /** From what {@link #toArray()} gave. */
    public static Dynamics of(double[] sums) {
        if (sums.length != SIZE) {
            throw new IllegalArgumentException("Dynamics take " + SIZE + " sums, not " + sums.length + ".");
        }
        return new Dynamics(sums.clone());
    }

    /** The sums, to be stored. */
    public double[] toArray() {
        return sums.clone();
    }

    /** Pooled with others. */
    public Dynamics plus(Dynamics other) {
        double[] both = new double[SIZE];
        Arrays.setAll(both, i -> sums[i] + other.sums[i]);
        return new Dynamics(both);
    }

    /** The number of phases in a state. */
    public int count(State state) {
        return (int) sum(state, COUNT);
    }

    /** How often an event took place. */
    public int count(Event event) {
        return (int) sums[EVENTS + event.ordinal()];
    }

    /** The time spent in a state. */
    public double time(State state) {
        return sum(state, T);
    }

    /** All distance over all time in a state, without a sign. */
    public double speed(State state) {
        return sum(state, D) / time(state);
    }

    /** The standard error of that ratio, from the scatter of two or more phases. */
    public double speedError(State state) {
        int count = count(state);
        double speed = speed(state);
        double scatter = sum(state, DD) - 2 * speed * sum(state, TD) + speed * speed * sum(state, TT);
        return count < 2 ? Double.NaN : Math.sqrt(Math.max(0, scatter) * count / (count - 1)) / time(state);
    }

    /** Catastrophes for each unit of time in growth. */
    public double catastropheFrequency() {
        return over(count(Event.CATASTROPHE), State.GROWTH);
    }

    /** Its Poisson error. */
    public double catastropheFrequencyError() {
        return poissonError(Event.CATASTROPHE, State.GROWTH);
    }

    /** Rescues for each unit of time in shrinkage. */
    public double rescueFrequency() {
        return over(count(Event.RESCUE), State.SHRINKAGE);
    }

    /** Its Poisson error. */
    public double rescueFrequencyError() {
        return poissonError(Event.RESCUE, State.SHRINKAGE);
    }

    /** Seeing no event does not make the frequency certain: it gets the error of one. */
    private double poissonError(Event event, State state) {
        return over(Math.sqrt(Math.max(1, count(event))), state);
    }

    private double over(double events, State state) {
        return time(state) > 0 ? events / time(state) : Double.NaN;
    }

    private double sum(State state, int term) {
        return sums[PER_STATE * state.ordinal() + term];
    }
}
