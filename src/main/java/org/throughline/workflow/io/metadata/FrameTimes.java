package org.throughline.workflow.io.metadata;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.throughline.numeric.Decimals;
import org.throughline.numeric.Quantiles;

/** When a movie's frames were taken, and where frames are missing between them. Time stamps win over an interval. */
public final class FrameTimes {
    /** The unit of all times here, as ImageJ spells it. */
    public static final String UNIT = "sec";
    /** Intervals that differ by a smaller share are the same. */
    public static final double TOLERANCE = 0.01;

    /** A step is judged by so many to either side, so that a change of rate is no run of dropped frames. */
    private static final int NEIGHBOURS = 10;
    /** Stamps that stray from an even clock by less than this share of a step are even. */
    private static final double JITTER = 0.02;
    /** Missing frames only ever lengthen steps. */
    private static final double LOWER_MEDIAN = 0.499;

    private final double[] times;
    private final int[] missing;
    private final double interval;
    private final List<String> notes = new ArrayList<>();

    /**
     * The times of some frames.
     *
     * @param stamps one for each frame; NaN if it has none
     * @param nominal the interval that counts if the stamps tell nothing, or 0
     */
    FrameTimes(double[] stamps, double nominal) {
        times = new double[stamps.length];
        missing = new int[stamps.length];
        int[] usable = usable(stamps);
        boolean ordered = IntStream.range(1, usable.length).allMatch(i -> stamps[usable[i]] > stamps[usable[i - 1]]);
        if (usable.length < 2 || !ordered) {
            interval = ordered ? nominal : 0;
            Arrays.setAll(times, frame -> frame * interval);
            if (!ordered) {
                notes.add("Warning: the time stamps run backwards, so the movie's time is unknown.");
            } else if (nominal > 0
                    && Arrays.stream(stamps).filter(Double::isFinite).count() > 1) {
                notes.add(
                        "Warning: the time stamps stand still, so the interval that was asked for stands in for them.");
            }
            return;
        }
        interpolate(stamps, usable);
        Arrays.setAll(missing, this::countMissing);
        interval = rounded(
                steps().filter(frame -> missing[frame] == 0)
                        .mapToDouble(this::step)
                        .average()
                        .orElse(step(1)),
                9);
        describe(nominal, Arrays.stream(stamps).filter(Double::isNaN).count());
    }

    /** So many frames without stamps, at an interval that may be 0. */
    public static FrameTimes even(int frames, double interval) {
        double[] none = new double[frames];
        Arrays.fill(none, Double.NaN);
        return new FrameTimes(none, interval);
    }

    /** The usual time from frame to frame; 0 if it is unknown. */
    public double interval() {
        return interval;
    }

    /** The time of a frame since the first. */
    public double time(int frame) {
        return times[frame];
    }

    /** How many frames would have fitted in between a frame and the one before it. */
    public int missingBefore(int frame) {
        return missing[frame];
    }

    /** Whether the interval tells every frame's time. */
    public boolean isEven() {
        return steps().allMatch(frame -> Math.abs(times[frame] - frame * interval) <= JITTER * interval);
    }

    /** What the user should know about the times. */
    public List<String> notes() {
        return Collections.unmodifiableList(notes);
    }

    /** A time in seconds, for a note. */
    public static String inWords(double seconds) {
        return Decimals.plain(rounded(seconds, 4)) + " s";
    }

    boolean isLike(FrameTimes other) {
        return Math.abs(interval - other.interval) <= TOLERANCE * interval
                && steps().allMatch(frame -> Math.abs(times[frame] - other.times[frame]) <= interval / 4);
    }

    /** Without those that a coarse clock repeats, the zeros of frames never taken, and single ones out of order. */
    private static int[] usable(double[] stamps) {
        int[] known = IntStream.range(0, stamps.length)
                .filter(frame ->
                        Double.isFinite(stamps[frame]) && (stamps[frame] != 0 || !(stamps[0] >= 0) || frame == 0))
                .toArray();
        int[] usable = new int[known.length];
        int count = 0;
        for (int i = 0; i < known.length; i++) {
            double last = count == 0 ? Double.NEGATIVE_INFINITY : stamps[usable[count - 1]];
            boolean stray = stamps[known[i]] < last && (i + 1 == known.length || stamps[known[i + 1]] > last);
            if (stamps[known[i]] != last && !stray) {
                usable[count++] = known[i];
            }
        }
        // A coarse clock had shown its first time for an unknown while.
        boolean late = count > 2 && usable[0] == 0 && stamps[1] == stamps[0];
        return Arrays.copyOfRange(usable, late ? 1 : 0, count);
    }

    private void interpolate(double[] stamps, int[] usable) {
        double[] rates = new double[usable.length - 1];
        Arrays.setAll(rates, i -> (stamps[usable[i + 1]] - stamps[usable[i]]) / (usable[i + 1] - usable[i]));
        double usual = Quantiles.of(rates, 0.5);
        for (int frame = 0, i = 0; frame < times.length; frame++) {
            i += i < rates.length && frame >= usable[i + 1] ? 1 : 0;
            double rate = frame < usable[0] || i == rates.length ? usual : rates[i];
            times[frame] = stamps[usable[i]] - stamps[usable[0]] + (frame - usable[i]) * rate;
        }
        double first = times[0];
        Arrays.setAll(times, frame -> times[frame] - first);
    }

    private int countMissing(int frame) {
        if (frame == 0) {
            return 0;
        }
        int from = Math.max(1, frame - NEIGHBOURS);
        int to = Math.min(times.length - 1, frame + NEIGHBOURS);
        double usual = Quantiles.of(
                IntStream.rangeClosed(from, to).mapToDouble(this::step).toArray(), LOWER_MEDIAN);
        // A frame that only came late is made up for by a short step beside it.
        double beside = Math.min(step(Math.max(from, frame - 1)), step(Math.min(to, frame + 1)));
        double lost = step(frame) + Math.min(0, beside - usual);
        return (int) Math.max(0, Math.min(Integer.MAX_VALUE, Math.round(lost / usual) - 1));
    }

    private void describe(double nominal, long unstamped) {
        if (nominal > 0 && Math.abs(interval / nominal - 1) > TOLERANCE) {
            notes.add("The time stamps are " + inWords(interval) + " apart, though the frame interval says "
                    + inWords(nominal) + ". The stamps count.");
        }
        double[] gaps = steps().filter(frame -> missing[frame] > 0)
                .mapToDouble(this::step)
                .sorted()
                .toArray();
        if (gaps.length > 0) {
            notes.add("Frames are missing in " + gaps.length + (gaps.length == 1 ? " place" : " places")
                    + ", for up to " + inWords(gaps[gaps.length - 1])
                    + ". The kymograph has empty rows there, and keeps the true times.");
        } else if (steps().anyMatch(frame -> Math.abs(times[frame] - frame * interval) > interval / 2)) {
            notes.add("The frames are unevenly spaced in time. The tables go by their time stamps.");
        }
        if (unstamped > 0) {
            notes.add(unstamped + " of " + times.length
                    + " frames have no time stamp, and are timed by their neighbours.");
        }
    }

    /** The frames that have one before them. */
    private IntStream steps() {
        return IntStream.range(1, times.length);
    }

    private double step(int frame) {
        return times[frame] - times[frame - 1];
    }

    private static double rounded(double value, int digits) {
        return new BigDecimal(value).round(new MathContext(digits)).doubleValue();
    }
}
