package org.throughline.engine.shape.stack;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.throughline.geometry.Polyline;

/** Links the candidate curves of a stack's slices into tracks of limited motion, by a programme over time. */
final class SliceLinker {
    /** Candidates are kept as this many links, so that a long stack takes little memory. */
    private static final int SKETCH_LINKS = 48;

    /** What errors of position may add to a motion, in pixels. */
    private static final double JITTER = 3;

    /** Sightings further apart than this many slices are taken to be within reach of each other. */
    private static final int LOOK_BACK = 100;

    /** What using all the allowed motion costs, in sightings: of two ways on, the calmer wins. */
    private static final double MOTION_COST = 0.2;

    private final List<SliceCandidate> candidates = new ArrayList<>();
    private final double maxMotion;

    SliceLinker(double maxMotion) {
        this.maxMotion = maxMotion;
    }

    /** Adds a candidate. Slices must come in order. */
    void add(int slice, Polyline line, double significance) {
        int links = Math.min(SKETCH_LINKS, line.rowCount() - 1);
        int[] rows = new int[links + 1];
        Arrays.setAll(rows, vertex -> line.firstRow() + (int) ((long) vertex * (line.rowCount() - 1) / links));
        candidates.add(new SliceCandidate(slice, new Polyline(rows, vertex -> line.at(rows[vertex])), significance));
    }

    /** Takes the best track out of the candidates; it is empty if none is left. */
    Track takeBest() {
        double[] significances =
                candidates.stream().mapToDouble(s -> s.significance).sorted().toArray();
        SliceCandidate best = null;
        SliceCandidate bestLongAgo = null;
        int oldest = 0;
        for (int i = 0; i < candidates.size(); i++) {
            SliceCandidate candidate = candidates.get(i);
            for (; candidates.get(oldest).slice < candidate.slice - LOOK_BACK; oldest++) {
                bestLongAgo = better(bestLongAgo, candidates.get(oldest));
            }
            candidate.previous = bestLongAgo;
            candidate.total = bestLongAgo == null ? 0 : bestLongAgo.total;
            for (int j = i - 1; j >= oldest; j--) {
                link(candidates.get(j), candidate);
            }
            // No sighting counts more than a typical one, so a few bright slices cannot outweigh many ordinary ones.
            candidate.total += Math.min(1, candidate.significance / significances[significances.length / 2]);
            best = better(best, candidate);
        }
        Track track = new Track();
        for (SliceCandidate candidate = best; candidate != null; candidate = candidate.previous) {
            track.seen.put(candidate.slice, candidate.line);
        }
        candidates.removeIf(candidate -> track.seen.get(candidate.slice) == candidate.line);
        return track;
    }

    private void link(SliceCandidate earlier, SliceCandidate later) {
        if (earlier.slice < later.slice && earlier.total > later.total) {
            double motion =
                    later.line.farthestFrom(earlier.line) / (JITTER + maxMotion * (later.slice - earlier.slice));
            if (motion <= 1 && earlier.total - MOTION_COST * motion > later.total) {
                later.total = earlier.total - MOTION_COST * motion;
                later.previous = earlier;
            }
        }
    }

    private static SliceCandidate better(SliceCandidate best, SliceCandidate other) {
        return best == null || other.total > best.total ? other : best;
    }

    /** The slices in which one curve was seen. */
    final class Track {
        private final NavigableMap<Integer, Polyline> seen = new TreeMap<>();

        int candidates() {
            return seen.size();
        }

        boolean isSeenIn(int slice) {
            return seen.containsKey(slice);
        }

        /** Where the curve should be: between its sightings before and after, or at the nearest. */
        Polyline expectedIn(int slice) {
            Map.Entry<Integer, Polyline> before = seen.floorEntry(slice);
            Map.Entry<Integer, Polyline> after = seen.ceilingEntry(slice);
            if (before == null || after == null || before.getKey() == slice) {
                return (before == null ? after : before).getValue();
            }
            double share = (double) (slice - before.getKey()) / (after.getKey() - before.getKey());
            return before.getValue().towards(after.getValue(), share);
        }

        /** How far from there it may be. */
        double leewayIn(int slice) {
            Integer before = seen.floorKey(slice);
            Integer after = seen.ceilingKey(slice);
            int gap = Math.min(
                    before == null ? Integer.MAX_VALUE : slice - before,
                    after == null ? Integer.MAX_VALUE : after - slice);
            return JITTER + maxMotion * gap;
        }

        /** The mean x at half length, by which layers are ordered. */
        double position() {
            return seen.values().stream()
                    .mapToDouble(line -> line.x(line.size() / 2))
                    .average()
                    .orElse(0);
        }
    }

    private static final class SliceCandidate {
        final int slice;
        final Polyline line;
        final double significance;
        double total;
        SliceCandidate previous;

        SliceCandidate(int slice, Polyline line, double significance) {
            this.slice = slice;
            this.line = line;
            this.significance = significance;
        }
    }
}
