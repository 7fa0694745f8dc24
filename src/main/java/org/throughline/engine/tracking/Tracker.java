package org.throughline.engine.tracking;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.throughline.geometry.Point;
import org.throughline.numeric.Workers;

/**
 * Searches for the set of tracks that explains a kymograph best. From bright to faint it finds paths in what is left
 * of the image, takes them off it, and revises the set: it fits, cuts, links and drops.
 */
public final class Tracker {
    /** Each height sought is this many times lower than the last. A search finds what is above half its height. */
    private static final double LADDER = 2.2;

    /** The evidence in a row, in nats, down to which heights are sought: it takes a hundred rows to show that. */
    private static final double FAINTEST = 0.15;

    /** A piece of this worth is kept until it has had the chance to be linked. */
    private static final double PROMISING = 8;

    /** So is one with this much evidence on top of other tracks, which may be the middle of a longer one. */
    private static final double OVERLAID = 20;

    /** A path must be worth this much, as its fit never is as good as its search. */
    private static final double LEAST_PATH = 10;

    /** Tracks whose sigmas add up to this share of a row hide others, so the search for plain ones is repeated. */
    private static final double CROWDED = 0.035;

    private static final int CROWDED_ROUNDS = 3;

    /** Fewer rows are debris, or two hot pixels. */
    private static final int FEWEST_ROWS = 4;

    /** Revisions after the last search. More change little. */
    private static final int LAST_REVISIONS = 3;

    private final ResidualImage residue;
    private final SpeedLimits pace;
    private final double leastWorth;
    private final Workers workers;
    private List<Track> tracks = new ArrayList<>();
    private TrackPriors habits;

    public Tracker(ResidualImage residue, SpeedLimits pace, double leastWorth, Workers workers) {
        this.residue = residue;
        this.pace = pace;
        this.leastWorth = leastWorth;
        this.workers = workers;
        this.habits = new TrackPriors(tracks, residue);
    }

    /** The tracks, of which one passes through the pins; {@code height} is that of the brighter ones. */
    public List<Track> run(double height, List<Point> pins) {
        for (int round = 0; round == 0 || round < CROWDED_ROUNDS && isCrowded(); round++) {
            // Lower than this, a hopeful view of the noise would make tracks of real clutter.
            search(height, residue::remeasureHopefully);
            search(height / LADDER, residue::remeasureHopefully);
        }
        residue.remeasure();
        revise();
        if (!pins.isEmpty()) {
            pin(pins, height);
        }
        double level = height;
        do {
            search(level, residue::remeasure);
            level /= LADDER;
        } while (prospector(level).rowEvidence() > FAINTEST);
        residue.remeasure();
        for (int i = 0; i < LAST_REVISIONS; i++) {
            revise();
        }
        tracks.forEach(this::prolongPoint);
        return tracks;
    }

    /** A pin where nothing shows is still owed a curve, and a curve has two points. */
    private void prolongPoint(Track track) {
        if (track.size() == 1) {
            boolean down = track.first().y + 1 < residue.height;
            Spot next = track.first().after(down ? 1 : -1);
            residue.measureSpot(next);
            next.variance = next.width * next.width;
            track.spots.add(down ? 1 : 0, next);
        }
    }

    private boolean isCrowded() {
        return tracks.stream().mapToLong(Track::size).sum() * habits.width > CROWDED * residue.width * residue.height;
    }

    /** Puts back the tracks at the pins and searches through them. The others, still subtracted, cannot lure it. */
    private void pin(List<Point> pins, double height) {
        List<Track> near = tracks.stream()
                .filter(track -> pins.stream().anyMatch(track::passes))
                .collect(Collectors.toList());
        tracks.removeAll(near);
        near.forEach(track -> track.spots.forEach(residue::putBack));
        double level =
                near.stream().mapToDouble(track -> track.first().height).min().orElse(height);
        admit(prospector(level).through(pins, workers));
    }

    private TrackletSearch prospector(double height) {
        return new TrackletSearch(residue, pace, habits.width, height);
    }

    /** Searches for spots of one height, and revises the set if any are found. */
    private void search(double height, Runnable remeasure) {
        int before = tracks.size();
        each(prospector(height).paths(LEAST_PATH, workers), this::admit);
        if (tracks.size() > before) {
            remeasure.run();
            revise();
        }
    }

    /** One after another, as each changes the image for the next, and only until cancelled. */
    private void each(List<Track> some, Consumer<Track> action) {
        workers.atMost(1).forEach(some.size(), i -> action.accept(some.get(i)));
    }

    /** Takes the pieces of a path that the image, as it is by now, still supports. */
    private void admit(Track path) {
        path.spots.forEach(residue::measureSpot);
        for (Track piece : path.pieces()) {
            TrackFit.improve(piece, residue, habits, 3);
            boolean promising = piece.logLikelihoodRatio() + piece.courseCost > PROMISING
                    || piece.spots.stream().mapToDouble(Spot::merit).sum() > OVERLAID;
            if (piece.isPinned() || promising && !residue.isRim(piece)) {
                piece.spots.forEach(residue::subtract);
                tracks.add(piece);
            }
        }
    }

    private void revise() {
        habits = new TrackPriors(tracks, residue);
        List<Track> pieces = new ArrayList<>();
        each(tracks, track -> pieces.addAll(recut(track)));
        List<Track> linked = TrackLinker.relink(pieces, residue, pace, habits);
        // Of two tracks that explain the same light, the weaker is asked first, and goes.
        linked.sort(Comparator.comparingDouble(Track::logLikelihoodRatio));
        tracks = new ArrayList<>();
        each(linked, track -> {
            track.spots.forEach(residue::putBack);
            TrackFit.improve(track, residue, habits, 2);
            track.trim();
            if (track.isPinned()
                    || track.size() >= FEWEST_ROWS
                            && track.logLikelihoodRatio() > leastWorth
                            && !residue.isRim(track)) {
                track.spots.forEach(residue::subtract);
                tracks.add(track);
            }
        });
    }

    /** Lets a track grow at its ends, fits it, and cuts it at its gaps. */
    private List<Track> recut(Track track) {
        track.spots.forEach(residue::putBack);

        List<Spot> before = onward(track.first(), -1);
        Collections.reverse(before);
        track.spots.addAll(onward(track.last(), 1));
        track.spots.addAll(0, before);
        TrackFit.improve(track, residue, habits, 1);
        List<Track> pieces = track.pieces();
        pieces.forEach(piece -> piece.spots.forEach(residue::subtract));
        return pieces;
    }

    /** The spots straight on from an end, as far as they gain most. */
    private List<Spot> onward(Spot end, int direction) {
        List<Spot> spots = new ArrayList<>();
        double sum = 0;
        double best = 0;
        int kept = 0;
        while (sum > best - Track.GAP_COST) {
            Spot spot = end.after(direction * (spots.size() + 1));
            if (spot.y < 0 || spot.y >= residue.height || spot.x < -0.5 || spot.x > residue.width - 0.5) {
                break;
            }
            residue.measureSpot(spot);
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
