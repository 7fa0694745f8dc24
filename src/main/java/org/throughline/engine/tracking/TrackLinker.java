package org.throughline.engine.tracking;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.throughline.numeric.LinearAssignment;

/**
 * Decides anew which spots are one particle's. It goes down the image, and between every two rows pairs all that lies
 * above with all that lies below, by position, speed and brightness. That one assignment joins pieces, parts false
 * chains and exchanges the tails at crossings.
 */
final class TrackLinker {
    /** The most rows for which a particle may be dark or hidden. */
    private static final int LONGEST_GAP = 32;

    /** The gain of a link between pins, which nothing else may outbid. */
    private static final double HELD = 1e6;

    /** What a link gains for being there already, so that near ties do not flip. */
    private static final double INERTIA = 0.3;

    /** The cost of a row in which a particle is not seen, for whatever reason. */
    private static final double UNSEEN_COST = 0.1;

    private final ResidualImage residue;
    private final SpeedLimits pace;
    private final TrackPriors habits;
    private final List<Head> heads = new ArrayList<>();
    private final List<Tail> tails = new ArrayList<>();
    private final List<Track> linked = new ArrayList<>();

    private TrackLinker(ResidualImage residue, SpeedLimits pace, TrackPriors habits) {
        this.residue = residue;
        this.pace = pace;
        this.habits = habits;
    }

    /** The spots of these tracks as new tracks. Those that fill gaps are not yet subtracted. */
    static List<Track> relink(List<Track> tracks, ResidualImage residue, SpeedLimits pace, TrackPriors habits) {
        TrackLinker linker = new TrackLinker(residue, pace, habits);
        Deque<Track> waiting = tracks.stream()
                .sorted(Comparator.comparingInt(track -> track.first().y))
                .collect(Collectors.toCollection(ArrayDeque::new));
        for (int y = 0; y < residue.height; y++) {
            while (!waiting.isEmpty() && waiting.peek().first().y <= y + LONGEST_GAP) {
                linker.tails.add(linker.new Tail(waiting.poll()));
            }
            linker.enter(y);
        }
        return linker.linked;
    }

    private void enter(int y) {
        heads.removeIf(head -> head.track.last().y < y - LONGEST_GAP);
        Head[] partners = partners();
        for (int i = 0; i < partners.length; i++) {
            Tail tail = tails.get(i);
            if (tail.spot().y == y) {
                Head head = partners[i] == null ? new Head(tail) : partners[i];
                head.take(tail);
            }
        }
        tails.removeIf(tail -> tail.index == tail.track.size());
    }

    /** By tail, its head or null. Only those that have a choice go into the assignment. */
    private Head[] partners() {
        Head[] partners = new Head[tails.size()];
        double[][] gains = new double[heads.size()][tails.size()];
        int[] suitors = new int[tails.size()];
        for (int h = 0; h < gains.length; h++) {
            for (int t = 0; t < suitors.length; t++) {
                gains[h][t] = gain(heads.get(h), tails.get(t));
                suitors[t] += gains[h][t] > 0 ? 1 : 0;
            }
        }
        List<Integer> rivals = new ArrayList<>();
        for (int h = 0; h < gains.length; h++) {
            int best = -1;
            boolean contested = false;
            for (int t = 0; t < suitors.length; t++) {
                contested |= gains[h][t] > 0 && suitors[t] > 1;
                best = gains[h][t] > (best < 0 ? 0 : gains[h][best]) ? t : best;
            }
            if (contested) {
                rivals.add(h);
            } else if (best >= 0) {
                partners[best] = heads.get(h);
            }
        }
        if (!rivals.isEmpty()) {
            int[] chosen =
                    LinearAssignment.solve(rivals.stream().map(h -> gains[h]).toArray(double[][]::new));
            Arrays.setAll(partners, t -> chosen[t] < 0 ? partners[t] : heads.get(rivals.get(chosen[t])));
        }
        return partners;
    }

    /** A quick test, with room for the doubt in both speeds and positions. */
    private boolean canReach(Head head, Tail tail) {
        Spot from = head.track.last();
        Spot to = tail.spot();
        int rows = to.y - from.y;
        double fastest = Math.min(
                pace.maxSpeed, Math.max(Math.abs(head.heading.speed), Math.abs(tail.headings[tail.index].speed)));
        return rows <= LONGEST_GAP
                && Math.abs(to.x - from.x) <= rows * (fastest + 0.3) + 5 * from.width
                && !(rows > 1 && head.source.leadsUpTo(from, to));
    }

    /** The log odds that a tail goes on from a head, against that one particle ends and another begins. */
    private double gain(Head head, Tail tail) {
        Spot from = head.track.last();
        Spot to = tail.spot();
        int rows = to.y - from.y;
        boolean own = tail.index > 0 && tail.track.spots.get(tail.index - 1) == from;
        if (own && tail.isHeld()) {
            return HELD;
        }
        KalmanState coming = tail.headings[tail.index];
        if (!canReach(head, tail) || !own && !pace.allows(head.heading.speed, -coming.speed)) {
            return 0;
        }
        double odds = head.heading.odds(coming, rows, habits.between(head.gait, tail.gait))
                * head.glow.odds(tail.glows[tail.index], habits.unsteadiness);
        double gain = habits.renewal + Math.log(odds);
        // A stub that would be dropped if it stood alone saves no more than it is worth.
        double unearned = Math.max(0, habits.renewal - Math.min(head.merit, tail.merits[tail.index]));
        if (own) {
            return gain > 0 ? Math.max(0, gain - unearned) + INERTIA : 0;
        }
        gain -= unearned;
        return gain > 0 && rows > 1
                ? gain - head.gapCosts.computeIfAbsent(to, spot -> gapCost(bridge(head, tail)))
                : gain;
    }

    /** Rows in which other tracks or missing pixels hide the particle are free. */
    private double gapCost(List<Spot> gap) {
        double dark = 0;
        for (Spot spot : gap) {
            residue.measureSpot(spot);
            dark += Math.max(0, 1 - spot.crowding) * Math.max(-1, Math.min(1, -spot.evidence / Spot.DARK_COST));
        }
        return habits.blink(Math.max(0, dark)) + UNSEEN_COST * gap.size();
    }

    /** The spots between a head and a tail: on a straight line, or on two with a turn between. */
    private List<Spot> bridge(Head head, Tail tail) {
        Spot from = head.track.last();
        Spot to = tail.spot();
        int rows = to.y - from.y;
        KalmanState coming = tail.headings[tail.index];
        int turn = head.heading.turn(coming, rows, habits.between(head.gait, tail.gait));
        double corner =
                turn == 0 ? from.x : (from.x + turn * head.heading.speed + to.x + (rows - turn) * coming.speed) / 2;
        List<Spot> gap = new ArrayList<>();
        for (int row = 1; row < rows; row++) {
            double speed = row <= turn ? (corner - from.x) / turn : (to.x - corner) / (rows - turn);
            gap.add(new Spot(
                    from.y + row, corner + (row - turn) * speed, speed, from.width, Math.min(from.height, to.height)));
        }
        return gap;
    }

    /** Among other tracks a spot may have been fitted to their light, so its position says less. */
    private static KalmanState after(KalmanState heading, Spot spot, MotionModel gait) {
        double doubt = Spot.smeared(spot.width, spot.speed) * Math.min(1, 2 * spot.crowding);
        return heading.next(TrackFit.position(spot), TrackFit.variance(spot) + doubt * doubt, gait);
    }

    /** A new track down to the present row. */
    private final class Head {
        final Track track;
        Tail source;
        MotionModel gait;
        KalmanState heading;
        BrightnessFilter glow = BrightnessFilter.UNKNOWN;
        double merit;

        /** By the spot beyond the gap. They hold until the head moves on. */
        final Map<Spot, Double> gapCosts = new HashMap<>();

        Head(Tail tail) {
            this.track = new Track(Collections.emptyList(), tail.track.gait);
            this.heading = KalmanState.unknown(tail.spot().x, tail.gait);
            heads.add(this);
            linked.add(track);
        }

        void take(Tail tail) {
            Spot spot = tail.spot();
            if (track.size() > 0 && spot.y > track.last().y + 1) {
                for (Spot dark : bridge(this, tail)) {
                    track.spots.add(dark);
                    heading = heading.next(dark.x, 4 * dark.width * dark.width, gait);
                }
            }
            source = tail;
            gait = tail.gait;
            track.spots.add(spot);
            heading = after(heading, spot, gait);
            glow = glow.next(spot);
            merit = Math.max(0, merit + spot.ownMerit());
            tail.index++;
            gapCosts.clear();
        }
    }

    /** What is left of an old track, with what its rows say when they are read from the end. */
    private final class Tail {
        final Track track;
        final MotionModel gait;
        final KalmanState[] headings;
        final BrightnessFilter[] glows;
        final double[] merits;
        int index;
        private int firstPin = Integer.MAX_VALUE;
        private int lastPin = -1;

        Tail(Track track) {
            this.track = track;
            this.gait = habits.between(track.gait, track.gait);
            this.headings = new KalmanState[track.size()];
            this.glows = new BrightnessFilter[track.size()];
            this.merits = new double[track.size() + 1];
            KalmanState heading = KalmanState.unknown(track.last().x, gait);
            BrightnessFilter glow = BrightnessFilter.UNKNOWN;
            for (int i = track.size() - 1; i >= 0; i--) {
                Spot spot = track.spots.get(i);
                heading = after(heading, spot, gait);
                glow = glow.next(spot);
                headings[i] = heading;
                glows[i] = glow;
                merits[i] = Math.max(0, merits[i + 1] + spot.ownMerit());
                if (spot.isPinned()) {
                    firstPin = i;
                    lastPin = Math.max(lastPin, i);
                }
            }
        }

        Spot spot() {
            return track.spots.get(index);
        }

        /** Whether it goes on from one spot and ends before a later one, so that a leap would only skip it. */
        boolean leadsUpTo(Spot from, Spot to) {
            if (index == track.size() || spot().y != from.y + 1) {
                return false;
            }
            Spot end = track.last();
            return end.y <= to.y && Math.abs(end.after(to.y - end.y).x - to.x) < 2 * to.width;
        }

        /** Whether pins lie both above and below, so that the track must not be parted here. */
        boolean isHeld() {
            return index > firstPin && index <= lastPin;
        }
    }
}
