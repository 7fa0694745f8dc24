package org.throughline.engine.tracking;

import java.util.ArrayList;
import java.util.List;
import org.throughline.geometry.Point;
import org.throughline.geometry.Polyline;

/** The spots of one particle, one in each row from its first to its last. */
public final class Track {
    /** A track is cut where its rows lose this much. Whether that was a blink is for the linker to say. */
    static final double GAP_COST = 8;

    public final List<Spot> spots;

    /** Null until the track has been fitted. */
    MotionModel gait;

    /** What the freedom of its course costs, in nats. */
    double courseCost;

    public Track(List<Spot> spots, MotionModel gait) {
        this.spots = new ArrayList<>(spots);
        this.gait = gait;
    }

    /** Spots of one width and height along a line. */
    static Track along(Polyline line, double width, double height) {
        List<Spot> spots = new ArrayList<>();
        for (int y = line.firstRow(); y <= line.lastRow(); y++) {
            spots.add(new Spot(y, line.at(y), line.at(y + 1) - line.at(y), width, height));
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

    /** Some of the spots, with their share of the course's cost. */
    public Track part(int from, int until) {
        Track part = new Track(spots.subList(from, until), gait);
        part.courseCost = courseCost * part.size() / size();
        return part;
    }

    public boolean isPinned() {
        return spots.stream().anyMatch(Spot::isPinned);
    }

    /** Whether a point lies on one of its spots. */
    boolean passes(Point point) {
        return spots.stream()
                .anyMatch(spot -> spot.y == Math.round(point.y())
                        && Math.abs(spot.x - point.x()) < 2 * Spot.smeared(spot.width, spot.speed));
    }

    /** Drops the dark rows at either end. */
    void trim() {
        while (size() > 1 && last().profit() < -1 && !last().isPinned()) {
            spots.remove(size() - 1);
        }
        while (size() > 1 && first().profit() < -1 && !first().isPinned()) {
            spots.remove(0);
        }
    }

    /** How often it clearly goes dark. */
    int blinks() {
        int blinks = 0;
        double darkness = 0;
        for (Spot spot : spots) {
            if (spot.evidence > 0) {
                blinks += darkness > 2 * Spot.DARK_COST ? 1 : 0;
                darkness = 0;
            } else if (spot.crowding < 0.2) {
                darkness -= spot.evidence;
            }
        }
        return blinks;
    }

    /** The log-likelihood ratio of the track against none. Light that another track could explain does not count. */
    public double logLikelihoodRatio() {
        return spots.stream().mapToDouble(Spot::ownMerit).sum() - courseCost;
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
        for (int i = 0; i < size(); i++) {
            held = i <= lastPin && (held || spots.get(i).isPinned());
            sum += held ? GAP_COST : spots.get(i).profit();
            if (sum > best) {
                best = sum;
                end = i + 1;
            }
            if (sum <= 0 || sum < best - GAP_COST || i + 1 == size()) {
                if (best > GAP_COST / 2) {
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
