package org.throughline.shape.tracks;

import java.util.ArrayList;
import java.util.List;
import org.throughline.geometry.Polyline;

/** The spots of one particle, one in each row from its first to its last. */
final class Track {
    final List<Spot> spots;

    /** Null until the track has been fitted. */
    Gait gait;

    /** What the freedom of its course costs, in nats. */
    double courseCost;

    Track(List<Spot> spots, Gait gait) {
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

    Spot first() {
        return spots.get(0);
    }

    Spot last() {
        return spots.get(spots.size() - 1);
    }

    int size() {
        return spots.size();
    }

    /** Some of the spots, with their share of the course's cost. */
    Track part(int from, int until) {
        Track part = new Track(spots.subList(from, until), gait);
        part.courseCost = courseCost * part.size() / size();
        return part;
    }

    boolean isPinned() {
        return spots.stream().anyMatch(Spot::isPinned);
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
    double worth() {
        double sum = -courseCost;
        for (Spot spot : spots) {
            sum += spot.evidence < 0
                    ? spot.merit() * 1
                    : Math.min(1e9, spot.evidence) * Math.max(0, 1 - 1.5 * spot.crowding);
        }
        return sum;
    }

    /** The stretches that hold evidence, parted where a gap is too costly. */
    List<Track> pieces() {
        double cost = 8;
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
            // The small toll drops rows at the ends that show nothing either way.
            sum += held ? cost : spots.get(i).profit();
            if (sum > best) {
                best = sum;
                end = i + 1;
            }
            if (sum <= 0 || sum < best - cost || i + 1 == size()) {
                if (best > cost / 2) {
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
