package org.throughline.measure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.throughline.geometry.Point;

/** A track in a kymograph as links of constant velocity, and as the runs and pauses that they form. */
public final class Motion {
    private final List<Stretch> links = new ArrayList<>();
    private final List<Stretch> runs = new ArrayList<>();

    /**
     * Measures a polyline with the scale of a kymograph, in the order of time whichever way it was drawn.
     *
     * @param pauseSpeed links slower than this calibrated speed are pauses
     */
    public Motion(ScaledPath polyline, double pauseSpeed) {
        Scale scale = polyline.scale();
        int count = polyline.segments();
        boolean forwards = scale.timeOf(polyline.point(0)) <= scale.timeOf(polyline.point(count));
        for (int i = 0; i < count; i++) {
            Point start = polyline.point(forwards ? i : count - i);
            Point end = polyline.point(forwards ? i + 1 : count - i - 1);
            Stretch link = new Stretch(start, end, scale, pauseSpeed);
            boolean continues = i > 0 && links.get(i - 1).state() == link.state();
            runs.add(continues ? runs.remove(runs.size() - 1).through(link) : link);
            links.add(link);
        }
    }

    /** The polyline's links. */
    public List<Stretch> links() {
        return Collections.unmodifiableList(links);
    }

    /** The longest sequences of links that are in one state. */
    public List<Stretch> runs() {
        return Collections.unmodifiableList(runs);
    }

    /** From the track's first point to its last. */
    public Stretch whole() {
        return links.get(0).through(links.get(links.size() - 1));
    }

    /** The distance covered, forwards and backwards alike. */
    public double travel() {
        return links.stream().mapToDouble(link -> Math.abs(link.displacement())).sum();
    }

    /** The mean speed outside pauses; NaN if the track never runs. */
    public double runSpeed() {
        return runs(false).mapToDouble(run -> Math.abs(run.displacement())).sum()
                / runs(false).mapToDouble(Stretch::duration).sum();
    }

    /** How many pauses there are. */
    public int pauses() {
        return (int) runs(true).count();
    }

    /** How long the pauses last together. */
    public double pauseTime() {
        return runs(true).mapToDouble(Stretch::duration).sum();
    }

    /** How often a run goes the other way than the run before it. */
    public int reversals() {
        List<Stretch.State> ways = runs(false).map(Stretch::state).collect(Collectors.toList());
        return (int) IntStream.range(1, ways.size())
                .filter(i -> ways.get(i) != ways.get(i - 1))
                .count();
    }

    private Stream<Stretch> runs(boolean paused) {
        return runs.stream().filter(run -> (run.state() == Stretch.State.PAUSE) == paused);
    }
}
