package org.throughline.engine.tracking;

import java.util.ArrayList;
import java.util.List;
import org.throughline.numeric.Samples;
import org.throughline.numeric.TwoStateViterbi;

/**
 * Tells the dark rows of a track from those in which it shines, by the Viterbi path of a model with these two states. A
 * clear spot is thus judged row by row, and a faint one over as many rows as it takes.
 */
public final class Blinks {
    /** What going dark, or lighting up again, costs in nats. */
    private static final double SWITCH_COST = 3;

    /** A row, or a stretch that is pooled, usually has this support. It counts as dark below half of it. */
    private static final double USUAL_SUPPORT = 6;

    private final Track track;
    private final boolean[] dark;

    public Blinks(Track track) {
        this.track = track;
        this.dark = TwoStateViterbi.off(
                track.spots.stream().mapToDouble(Blinks::evidence).toArray(), SWITCH_COST, Double.POSITIVE_INFINITY);
    }

    /** For a spot that is just clear, so that a bright particle which dims is not dark. */
    private static double evidence(Spot spot) {
        double height = Math.min(spot.height, USUAL_SUPPORT / Math.sqrt(spot.heightPrecision));
        return height * spot.heightPrecision * (spot.measuredHeight - height / 2);
    }

    /** The parts between gaps of more than so many dark rows. Missing rows do not count. */
    public List<Track> partedAt(double longestGap) {
        List<Track> parts = new ArrayList<>();
        int from = 0;
        for (int start = 0; start < dark.length; start = endOfRun(start)) {
            if (dark[start]
                    && track.spots.subList(start, endOfRun(start)).stream()
                                    .filter(spot -> !spot.isMissing())
                                    .count()
                            > longestGap) {
                parts.add(track.part(from, start));
                from = endOfRun(start);
            }
        }
        parts.add(track.part(from, dark.length));
        parts.forEach(Track::trim);
        return parts;
    }

    /** By row, the measured height over its standard error, pooled over rows of the same state where it is faint. */
    public double[] support() {
        double perRow = track.spots.stream()
                .mapToDouble(spot -> spot.height * spot.height * spot.heightPrecision)
                .average()
                .orElse(0);
        int reach = (int) Math.min(track.size(), Math.ceil(USUAL_SUPPORT * USUAL_SUPPORT / perRow / 2));
        double[] sums = Samples.cumulative(track.spots.stream()
                .mapToDouble(spot -> spot.measuredHeight * spot.heightPrecision)
                .toArray());
        double[] precisions = Samples.cumulative(
                track.spots.stream().mapToDouble(spot -> spot.heightPrecision).toArray());
        double[] support = new double[track.size()];
        for (int start = 0; start < dark.length; start = endOfRun(start)) {
            int end = endOfRun(start);
            for (int i = start; i < end; i++) {
                int from = Math.max(start, Math.min(i - reach, end - 2 * reach - 1));
                int until = Math.min(end, from + 2 * reach + 1);
                support[i] = (sums[until] - sums[from])
                        / Math.sqrt(precisions[until] - precisions[from] + Double.MIN_NORMAL);
            }
        }
        return support;
    }

    private int endOfRun(int start) {
        int end = start;
        while (end < dark.length && dark[end] == dark[start]) {
            end++;
        }
        return end;
    }
}
