package org.throughline.engine.tracking;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.throughline.geometry.Point;
import org.throughline.geometry.Polyline;

/** The spots of one particle, one in each row from its first to its last. */
public final class Track {
    /** A track is cut where its rows lose this much. Whether that was a blink is for the linker to say. */
    static final double GAP_COST = 5;

    /** The most rows for which a particle may be dark, hidden or not recorded. */
    static final int LONGEST_GAP = 32;

    /** A track that crosses another is hidden for up to this many rows. */
    private static final int CROSSING_ROWS = 6;

    public final List<Spot> spots;

    /** Null until the track has been fitted. */
    MotionModel motion;

    /** What the freedom of its path costs, in nats. */
    double pathCost;

    /** Its log-likelihood ratio when a fit last changed it little; NaN if it has changed since. */
    double convergedAt = Double.NaN;

    /** The offsets of the two peaks that it was last seen to run between; none if it has one. */
    int[] twoPeaks = {};

    Track(List<Spot> spots, MotionModel motion) {
        this.spots = new ArrayList<>(spots);
        this.motion = motion;
    }

    /** Spots like one along a line. */
    static Track along(Polyline line, Spot like) {
        List<Spot> spots = new ArrayList<>();
        for (int y = line.firstRow(); y <= line.lastRow(); y++) {
            spots.add(like.movedTo(y, line.at(y), line.at(y + 1) - line.at(y)));
        }
        return new Track(spots, null);
    }

    public Spot first() {
        return spots.get(0);
    }

    public Spot last() {
        return spots.get(spots.size() - 1);
    }

    public int size() {
        return spots.size();
    }

    /** Some of the spots, with their share of the path's cost. */
    public Track part(int from, int until) {
        if (until - from == size()) {
            return this;
        }
        Track part = new Track(spots.subList(from, until), motion);
        part.pathCost = pathCost * part.size() / size();
        return part;
    }

    /** Its spot in a row from its first to its last. */
    public Spot at(int y) {
        return spots.get(y - first().y);
    }

    /** Whether another track begins before this one ends and goes on from it, and no spot of its own lies between. */
    boolean handsOverTo(Track next) {
        if (next.first().y <= first().y || next.first().y > last().y || next.last().y <= last().y) {
            return false;
        }
        int middle = handOverRow(next);
        for (int y = next.first().y; y <= last().y; y++) {
            boolean together = Math.abs(at(y).x - next.at(y).x)
                    <= at(y).spread() + next.at(y).spread();
            if (!together && (y == middle || !(y < middle ? next : this).at(y).isHidden())) {
                return false;
            }
        }
        return !isPinned() && !next.isPinned();
    }

    /** The middle of the rows that it shares with a later track. */
    int handOverRow(Track next) {
        return (next.first().y + last().y + 1) / 2;
    }

    /** This track above a row, and another from there on. */
    Track followedBy(Track next, int row) {
        Track head = part(0, row - first().y);
        Track tail = next.part(row - next.first().y, next.size());
        Track both = new Track(head.spots, motion);
        both.spots.addAll(tail.spots);
        both.pathCost = head.pathCost + tail.pathCost;
        return both;
    }

    /** A track along each of its two peaks. */
    List<Track> split() {
        List<Track> pair = new ArrayList<>();
        // Two Gaussians show a dip from about this sigma down.
        double width = (twoPeaks[1] - twoPeaks[0]) / 3.0;
        for (int offset : twoPeaks) {
            Track one = new Track(Collections.emptyList(), motion);
            for (Spot spot : spots) {
                Spot moved = spot.movedTo(spot.y, spot.x + offset, spot.speed);
                moved.width = Math.min(spot.width, width);
                moved.evidence = spot.evidence;
                one.spots.add(moved);
            }
            pair.add(one);
        }
        return pair;
    }

    /** In pixels a row, whichever way. */
    public double meanSpeed() {
        return spots.stream()
                .mapToDouble(spot -> Math.abs(spot.speed))
                .average()
                .orElse(0);
    }

    public boolean isPinned() {
        return spots.stream().anyMatch(Spot::isPinned);
    }

    /** Whether a point lies on one of its spots. */
    boolean passes(Point point) {
        return spots.stream()
                .anyMatch(spot -> spot.y == Math.round(point.y()) && Math.abs(spot.x - point.x()) < 2 * spot.spread());
    }

    /** Drops the dark and the missing rows at either end. */
    void trim() {
        while (size() > 1 && isLoose(last())) {
            spots.remove(size() - 1);
        }
        while (size() > 1 && isLoose(first())) {
            spots.remove(0);
        }
    }

    /** Drops the rows at either end that lie on another track for longer than a crossing does. */
    void trimHidden() {
        int until = size();
        while (until > 1 && spots.get(until - 1).isHidden()) {
            until--;
        }
        if (size() - until > CROSSING_ROWS) {
            spots.subList(until, size()).clear();
        }
        int from = 0;
        while (from + 1 < size() && spots.get(from).isHidden()) {
            from++;
        }
        if (from > CROSSING_ROWS) {
            spots.subList(0, from).clear();
        }
    }

    private static boolean isLoose(Spot end) {
        return (end.inclusionGain() < -1 || end.isMissing()) && !end.isPinned();
    }

    /** How often it clearly goes dark. */
    int blinks() {
        int blinks = 0;
        double darkness = 0;
        for (Spot spot : spots) {
            if (spot.evidence > 0) {
                blinks += darkness > 2 * Spot.DARK_COST ? 1 : 0;
                darkness = 0;
            } else if (spot.overlap < 0.2) {
                darkness -= spot.evidence;
            }
        }
        return blinks;
    }

    /** The log-likelihood ratio of the track against none. Light that another track could explain does not count. */
    public double logLikelihoodRatio() {
        double sum = -pathCost;
        for (Spot spot : spots) {
            sum += spot.exclusiveScore();
        }
        return sum;
    }

    /** The stretches that hold evidence, parted where a gap is too costly. */
    List<Track> pieces() {
        List<Track> pieces = new ArrayList<>();
        int lastPin = -1;
        for (int i = 0; i < size(); i++) {
            lastPin = spots.get(i).isPinned() ? i : lastPin;
        }
        int start = 0;
        int end = 0;
        double sum = 0;
        double best = 0;
        boolean held = false;
        int missing = 0;
        for (int i = 0; i < size(); i++) {
            held = i <= lastPin && (held || spots.get(i).isPinned());
            missing = spots.get(i).isMissing() ? missing + 1 : 0;
            sum += held
                    ? GAP_COST
                    : missing > LONGEST_GAP ? -GAP_COST : spots.get(i).inclusionGain();
            if (sum > best) {
                best = sum;
                end = i + 1;
            }
            if (sum <= 0 || sum < best - GAP_COST || i + 1 == size()) {
                if (best > Spot.END_COST) {
                    pieces.add(part(start, end));
                }
                start = i + 1;
                sum = 0;
                best = 0;
            }
        }
        return pieces;
    }
}
