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
    /** The gain of a link between pins, which nothing else may outbid. */
    private static final double HELD = 1e6;

    /** What a link gains for being there already, so that near ties do not flip. */
    private static final double HYSTERESIS = 0.3;

    /** The cost of a row in which a particle is not seen, for whatever reason. */
    private static final double UNSEEN_COST = 0.1;

    /** After so many assignments that chose a gap which was not yet measured, all gaps are. */
    private static final int LAZY_ROUNDS = 2;

    private final ResidualImage residual;
    private final SpeedLimits limits;
    private final TrackPriors priors;
    private final List<Head> heads = new ArrayList<>();
    private final List<Tail> tails = new ArrayList<>();
    private final List<Head> started = new ArrayList<>();

    private TrackLinker(ResidualImage residual, SpeedLimits limits, TrackPriors priors) {
        this.residual = residual;
        this.limits = limits;
        this.priors = priors;
    }

    /** The spots of these tracks as new tracks. Those that fill gaps are not yet subtracted. */
    static List<Track> relink(List<Track> tracks, ResidualImage residual, SpeedLimits limits, TrackPriors priors) {
        TrackLinker linker = new TrackLinker(residual, limits, priors);
        Deque<Track> waiting = tracks.stream()
                .sorted(Comparator.comparingInt(track -> track.first().y))
                .collect(Collectors.toCollection(ArrayDeque::new));
        for (int y = 0; y < residual.height; y++) {
            while (!waiting.isEmpty() && waiting.peek().first().y <= y + limits.longestStep) {
                linker.tails.add(linker.new Tail(waiting.poll()));
            }
            linker.enter(y);
        }
        return linker.started.stream().map(Head::result).collect(Collectors.toList());
    }

    private void enter(int y) {
        heads.removeIf(head -> head.spot.y < y - limits.longestStep);
        Head[] partners = partners();
        for (int i = 0; i < partners.length; i++) {
            Tail tail = tails.get(i);
            if (tail.spot.y == y) {
                Head head = partners[i] == null ? new Head(tail) : partners[i];
                head.take(tail);
            }
        }
        tails.removeIf(tail -> tail.index == tail.track.size());
    }

    /** By tail, its head or null. */
    private Head[] partners() {
        Head[] partners = new Head[tails.size()];
        for (List<Candidate> group : connectedComponents(candidates())) {
            choose(group).forEach(link -> partners[link.tail] = heads.get(link.head));
        }
        return partners;
    }

    private List<Candidate> candidates() {
        List<Candidate> candidates = new ArrayList<>();
        Tail[] waiting = tails.toArray(new Tail[0]);
        for (int h = 0; h < heads.size(); h++) {
            Head head = heads.get(h);
            for (int t = 0; t < waiting.length; t++) {
                double gain = isNear(head, waiting[t]) ? gain(head, waiting[t]) : 0;
                if (gain > 0) {
                    candidates.add(new Candidate(h, t, gain));
                }
            }
        }
        return candidates;
    }

    /** A gap is measured only once the assignment wants to bridge it. */
    private List<Candidate> choose(List<Candidate> group) {
        List<Candidate> chosen = assign(group);
        for (int round = 0; chargeGaps(chosen); round++) {
            if (round == LAZY_ROUNDS) {
                chargeGaps(group);
            }
            chosen = assign(group);
        }
        return chosen;
    }

    private static boolean chargeGaps(List<Candidate> links) {
        boolean any = false;
        for (Candidate link : links) {
            any |= link.chargeGap();
        }
        return any;
    }

    private List<List<Candidate>> connectedComponents(List<Candidate> candidates) {
        int[] parents = new int[heads.size() + tails.size()];
        Arrays.setAll(parents, node -> node);
        candidates.forEach(link -> parents[root(parents, link.head)] = root(parents, heads.size() + link.tail));
        List<List<Candidate>> groups = new ArrayList<>();
        int[] numbers = new int[parents.length];
        for (Candidate link : candidates) {
            int root = root(parents, link.head);
            if (numbers[root] == 0) {
                groups.add(new ArrayList<>(2));
                numbers[root] = groups.size();
            }
            groups.get(numbers[root] - 1).add(link);
        }
        return groups;
    }

    private static int root(int[] parents, int node) {
        int root = node;
        while (parents[root] != root) {
            parents[root] = parents[parents[root]];
            root = parents[root];
        }
        return root;
    }

    private List<Candidate> assign(List<Candidate> group) {
        if (group.size() == 1) {
            return group.get(0).gain > 0 ? group : Collections.emptyList();
        }
        int[] rows = new int[heads.size()];
        int[] columns = new int[tails.size()];
        int rowCount = 0;
        int columnCount = 0;
        for (Candidate link : group) {
            rows[link.head] = rows[link.head] > 0 ? rows[link.head] : ++rowCount;
            columns[link.tail] = columns[link.tail] > 0 ? columns[link.tail] : ++columnCount;
        }
        double[][] gains = new double[rowCount][columnCount];
        group.forEach(link -> gains[rows[link.head] - 1][columns[link.tail] - 1] = link.gain);
        int[] owners = LinearAssignment.solve(gains);
        List<Candidate> chosen = new ArrayList<>(group);
        chosen.removeIf(link -> owners[columns[link.tail] - 1] != rows[link.head] - 1);
        return chosen;
    }

    /** A quick test, with room for the doubt in both speeds and positions. */
    private boolean isNear(Head head, Tail tail) {
        int rows = tail.spot.y - head.spot.y;
        double speed = Math.abs(head.state.speed) > tail.speed ? Math.abs(head.state.speed) : tail.speed;
        double reach = rows * ((speed < limits.maxSpeed ? speed : limits.maxSpeed) + 0.3) + 5 * head.spot.width;
        return rows <= limits.longestStep && Math.abs(tail.spot.x - head.spot.x) <= reach
                || head.source == tail && tail.isHeld();
    }

    /** The log odds that a tail goes on from a head, against one ending and another beginning, but for blinks. */
    private double gain(Head head, Tail tail) {
        Spot from = head.spot;
        Spot to = tail.spot;
        int rows = to.y - from.y;
        boolean own = tail.index > 0 && tail.track.spots.get(tail.index - 1) == from;
        if (own && tail.isHeld()) {
            return HELD;
        }
        KalmanState backward = tail.states[tail.index];
        if (rows > 1 && head.source.leadsUpTo(from, to) || !own && !limits.allows(head.state.speed, -backward.speed)) {
            return 0;
        }
        double odds = head.state.odds(backward, rows, priors.between(head.motion, tail.motion))
                * head.brightness.odds(tail.brightnesses[tail.index], priors);
        double gain = priors.birthDeathCost + Math.log(odds);
        // A stub that would be dropped if it stood alone saves no more than it is log-likelihood ratio.
        double unearned = Math.max(0, priors.birthDeathCost - Math.min(head.score, tail.scores[tail.index]));
        if (own) {
            return gain > 0 ? Math.max(0, gain - unearned) + HYSTERESIS : 0;
        }
        return gain - unearned - UNSEEN_COST * Math.max(0, rows - 1 - limits.expectedGap);
    }

    private double gapCost(List<Spot> gap) {
        gap.forEach(residual::measure);
        return GapCost.of(gap, priors, limits.expectedGap);
    }

    /** The spots between a head and a tail: on a straight line, or on two with a turn between. */
    private List<Spot> bridge(Head head, Tail tail) {
        Spot from = head.spot;
        Spot to = tail.spot;
        int rows = to.y - from.y;
        KalmanState backward = tail.states[tail.index];
        int turn = head.state.turn(backward, rows, priors.between(head.motion, tail.motion));
        double corner =
                turn == 0 ? from.x : (from.x + turn * head.state.speed + to.x + (rows - turn) * backward.speed) / 2;
        List<Spot> gap = new ArrayList<>();
        for (int row = 1; row < rows; row++) {
            double speed = row <= turn ? (corner - from.x) / turn : (to.x - corner) / (rows - turn);
            Spot spot = from.movedTo(from.y + row, corner + (row - turn) * speed, speed);
            spot.height = Math.min(from.height, to.height);
            gap.add(spot);
        }
        return gap;
    }

    /** A position says less if spots fluctuate, and among other tracks, whose light it may have been fitted to. */
    private KalmanState after(KalmanState state, Spot spot, MotionModel motion) {
        double doubt = spot.spread() * Math.min(1, 2 * spot.overlap + priors.fluctuation);
        return state.next(TrackFit.position(spot), TrackFit.variance(spot) + doubt * doubt, motion);
    }

    /** A link that may be made, by the indices of its head and its tail. */
    private final class Candidate {
        final int head;
        final int tail;
        double gain;
        private boolean charged;

        Candidate(int head, int tail, double gain) {
            this.head = head;
            this.tail = tail;
            this.gain = gain;
        }

        /** Takes the cost of its dark rows off the gain, once, and tells whether it did so now. */
        boolean chargeGap() {
            Head from = heads.get(head);
            Tail to = tails.get(tail);
            if (charged || to.spot.y == from.spot.y + 1) {
                return false;
            }
            charged = true;
            gain -= from.gapCosts.computeIfAbsent(to.spot, spot -> gapCost(bridge(from, to)));
            return true;
        }
    }

    /** A new track down to the present row. */
    private final class Head {
        final Track track;

        /** The last so far. */
        Spot spot;

        Tail source;
        MotionModel motion;
        KalmanState state;
        BrightnessFilter brightness = BrightnessFilter.UNKNOWN;
        double score;

        /** By the spot beyond the gap. They hold until the head moves on. */
        final Map<Spot, Double> gapCosts = new HashMap<>();

        Head(Tail tail) {
            this.track = new Track(Collections.emptyList(), tail.track.motion);
            this.state = KalmanState.unknown(tail.spot.x, tail.motion);
            heads.add(this);
            started.add(this);
        }

        /** The old track itself if it has come through whole. */
        Track result() {
            return track.spots.equals(source.track.spots) ? source.track : track;
        }

        void take(Tail tail) {
            Spot spot = tail.spot;
            if (track.size() > 0 && spot.y > track.last().y + 1) {
                for (Spot dark : bridge(this, tail)) {
                    track.spots.add(dark);
                    state = state.next(dark.x, 4 * dark.width * dark.width, motion);
                }
            }
            source = tail;
            motion = tail.motion;
            track.spots.add(spot);
            state = after(state, spot, motion);
            brightness = brightness.next(spot);
            score = Math.max(0, score + spot.exclusiveScore());
            tail.advance();
            this.spot = spot;
            gapCosts.clear();
        }
    }

    /** What is left of an old track, with what its rows say when they are read from the end. */
    private final class Tail {
        final Track track;
        final MotionModel motion;
        final KalmanState[] states;
        final BrightnessFilter[] brightnesses;
        final double[] scores;
        int index = -1;

        /** The first that is left, and the magnitude of the speed there. */
        Spot spot;

        double speed;
        private int firstPin = Integer.MAX_VALUE;
        private int lastPin = -1;

        Tail(Track track) {
            this.track = track;
            this.motion = priors.between(track.motion, track.motion);
            this.states = new KalmanState[track.size()];
            this.brightnesses = new BrightnessFilter[track.size()];
            this.scores = new double[track.size() + 1];
            KalmanState state = KalmanState.unknown(track.last().x, motion);
            BrightnessFilter brightness = BrightnessFilter.UNKNOWN;
            for (int i = track.size() - 1; i >= 0; i--) {
                Spot spot = track.spots.get(i);
                state = after(state, spot, motion);
                brightness = brightness.next(spot);
                states[i] = state;
                brightnesses[i] = brightness;
                scores[i] = Math.max(0, scores[i + 1] + spot.exclusiveScore());
                if (spot.isPinned()) {
                    firstPin = i;
                    lastPin = Math.max(lastPin, i);
                }
            }
            advance();
        }

        /** Leaves the first spot behind. */
        void advance() {
            index++;
            if (index < track.size()) {
                spot = track.spots.get(index);
                speed = Math.abs(states[index].speed);
            }
        }

        /** Whether it goes on from one spot and ends before a later one, so that a leap would only skip it. */
        boolean leadsUpTo(Spot from, Spot to) {
            if (index == track.size() || spot.y != from.y + 1) {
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
