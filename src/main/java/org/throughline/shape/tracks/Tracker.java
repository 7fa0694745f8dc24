package org.throughline.shape.tracks;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.throughline.compute.Workers;
import org.throughline.geometry.Point;

/**
 * Searches for the set of tracks that explains a kymograph best. From bright to faint it finds paths in what is left
 * of the image, takes them off it, and revises the set: it fits, cuts, links and drops.
 */
final class Tracker {
    private final Residue residue;
    private final Pace pace;
    private final double leastWorth;
    private final Workers workers;
    private List<Track> tracks = new ArrayList<>();
    private Habits habits;

    Tracker(Residue residue, Pace pace, double leastWorth, Workers workers) {
        this.residue = residue;
        this.pace = pace;
        this.leastWorth = leastWorth;
        this.workers = workers;
        this.habits = new Habits(tracks, residue);
    }

    /** The tracks, of which one passes through the pins; {@code height} is that of the brighter ones. */
    List<Track> run(double height, List<Point> pins) {
        if (!pins.isEmpty()) {
            admit(new Prospector(residue, pace, habits.width, height).through(pins, workers));
        }
        for (int pass = 0; pass < 2; pass++) {
            double level = height;
            do {
                search(level);
                level /= 2.2;
            } while (new Prospector(residue, pace, habits.width, level).rowEvidence() > (pass == 0 ? 2 : 0.15));
            residue.remeasure();
            revise();
        }
        for (int i = 0; i < 1; i++) {
            revise();
        }
        return tracks;
    }

    private void search(double level) {
        BitSet rows = new BitSet();
        rows.set(0, residue.height);
        int before = tracks.size();
        List<Track> paths = new Prospector(residue, pace, habits.width, level).paths(rows, 10, workers);
        workers.atMost(1).forEach(paths.size(), i -> admit(paths.get(i)));
        if (tracks.size() > before) {
            residue.remeasure();
            revise();
        }
    }

    /** Takes the pieces of a path that the image, as it is by now, still supports. */
    private void admit(Track path) {
        path.spots.forEach(residue::look);
        for (Track piece : path.pieces()) {
            TrackFit.improve(piece, residue, habits, 3);
            if (piece.isPinned()
                    || piece.worth() + piece.courseCost > 8
                    || piece.spots.stream().mapToDouble(Spot::merit).sum() > 20) {
                piece.spots.forEach(residue::subtract);
                tracks.add(piece);
            }
        }
    }

    private void revise() {
        habits = new Habits(tracks, residue);
        List<Track> pieces = new ArrayList<>();
        workers.atMost(1).forEach(tracks.size(), i -> pieces.addAll(refit(tracks.get(i), true)));
        List<Track> linked = Linker.relink(pieces, residue, pace, habits);
        linked.sort(Comparator.comparingDouble(Track::worth));
        tracks = new ArrayList<>();
        workers.atMost(1).forEach(linked.size(), i -> {
            Track track = linked.get(i);
            track.spots.forEach(residue::putBack);
            TrackFit.improve(track, residue, habits, 2);
            if (track.isPinned() || track.size() > 2 && track.worth() > leastWorth) {
                track.spots.forEach(residue::subtract);
                tracks.add(track);
            }
        });
    }

    private List<Track> refit(Track track, boolean grow) {
        track.spots.forEach(residue::putBack);
        int rows = 8;
        List<Spot> before = onward(track.first(), -1, rows);
        Collections.reverse(before);
        track.spots.addAll(onward(track.last(), 1, rows));
        track.spots.addAll(0, before);
        TrackFit.improve(track, residue, habits, 1);
        List<Track> pieces = track.pieces();
        pieces.forEach(piece -> piece.spots.forEach(residue::subtract));
        return pieces;
    }

    /** The spots straight on from an end, as far as they gain most. */
    private List<Spot> onward(Spot end, int direction, int rows) {
        List<Spot> spots = new ArrayList<>();
        double sum = 0;
        double best = 0;
        int kept = 0;
        while (sum > best - rows) {
            Spot spot = end.after(direction * (spots.size() + 1));
            if (spot.y < 0 || spot.y >= residue.height || spot.x < -0.5 || spot.x > residue.width - 0.5) {
                break;
            }
            residue.look(spot);
            spots.add(spot);
            sum += spot.profit();
            if (sum > best) {
                best = sum;
                kept = spots.size();
            }
        }
        return new ArrayList<>(spots.subList(0, kept));
    }
}
