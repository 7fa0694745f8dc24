package org.throughline.engine.tracking;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.throughline.geometry.Point;
import org.throughline.numeric.Samples;
import org.throughline.numeric.Workers;

/**
 * Searches for the set of tracks that explains a kymograph best. From bright to faint it finds paths in what is left
 * of the image, takes them off it, and revises the set: it fits, cuts, links and drops.
 */
final class Tracker {
    /** The greatest ratio between the heights sought. A search finds what is above half its height. */
    private static final double HEIGHT_RATIO = 3;

    /** Heights are adjusted in steps of this ratio. */
    private static final double HEIGHT_STEP = 1.1;

    /** Heights beyond this many times the usual one are sought first. Crossings reach half of it. */
    private static final double OUTLYING = 5;

    /** The evidence in a row, in nats, of the lowest height sought below the usual one. It finds half as much. */
    private static final double FAINTEST = 1;

    /** A piece with this much evidence is kept until it has had the chance to be linked. */
    private static final double PROMISING = 8;

    /** So is one with this much on top of other tracks, which may be the middle of a longer one. */
    private static final double OVERLAID = 20;

    /** A path must sum to this much, as its fit never is as good as its search. */
    private static final double LEAST_PATH = 10;

    /** The image is estimated again after a search that adds this share of the spots. */
    private static final double NOTABLE = 0.05;

    /** One that adds this share is repeated, a few times at most. */
    private static final double CROWD = 0.2;

    private static final int MOST_REPEATS = 2;

    /** The most revisions after the last search. More change little. */
    private static final int LAST_REVISIONS = 3;

    /** A track is not fitted again while its log-likelihood ratio stays within this many nats, and this share. */
    private static final double TOLERANCE = 1;

    private static final double RELATIVE_TOLERANCE = 0.02;

    private final ResidualImage residual;
    private final SpeedLimits limits;
    private final double leastRatio;
    private final Workers workers;
    private List<Track> tracks = new ArrayList<>();
    private TrackPriors priors;

    /** For tracks whose log-likelihood ratio exceeds {@code leastRatio}. */
    Tracker(ResidualImage residual, SpeedLimits limits, double leastRatio, Workers workers) {
        this.residual = residual;
        this.limits = limits;
        this.leastRatio = leastRatio;
        this.workers = workers;
        this.priors = new TrackPriors(tracks, residual);
    }

    /** The tracks, of which one passes through the pins. They are left subtracted. */
    List<Track> run(TrackletSample sample, List<Point> pins) {
        double[] heights = sample.usualAndGreatestHeight();
        double usual = heights[0];
        // Short links come first if any track is bright enough, or short tracks would be chained into faint ones.
        while (usual < heights[1] && !search(usual).hasShortLinks()) {
            usual *= HEIGHT_STEP;
        }

        for (double height = heights[1]; height > OUTLYING * usual; height /= HEIGHT_RATIO) {
            admitAll(search(height).paths(LEAST_PATH, workers));
        }
        workers.report(0.1);
        admitAll(search(usual).paths(LEAST_PATH, workers));
        // Only while the brighter tracks are sought may all clutter be taken for a crowd of them.
        residual.reestimate(true);
        revise();
        workers.report(0.4);
        if (!pins.isEmpty()) {
            pin(pins, usual);
        }
        double height = Math.max(lower(usual), usual / HEIGHT_RATIO);
        for (int repeats = 0; height > 0; ) {
            double share = admitAll(search(height).paths(LEAST_PATH, workers));
            if (share > NOTABLE || residual.isProvisional()) {
                residual.reestimate(false);
                revise();
            }
            // A crowd hides some of its tracks, and passes for noise.
            height = share > CROWD && repeats++ < MOST_REPEATS ? height : lower(height);
        }
        workers.report(0.8);
        admitAll(MatchedFilter.shortEvents(residual, priors.width));
        int revisions = 0;
        do {
            revise();
        } while (++revisions < LAST_REVISIONS && tracks.stream().anyMatch(track -> Double.isNaN(track.convergedAt)));
        tracks.forEach(this::finish);
        return tracks;
    }

    /** Puts back the tracks at the pins and searches through them. The others, still subtracted, cannot lure it. */
    private void pin(List<Point> pins, double usual) {
        List<Track> near = tracks.stream()
                .filter(track -> pins.stream().anyMatch(track::passes))
                .collect(Collectors.toList());
        tracks.removeAll(near);
        near.forEach(residual::restore);
        double height =
                near.stream().mapToDouble(track -> track.first().height).min().orElse(usual);
        admit(search(height).through(pins, workers));
    }

    /** The next height on a ladder of equal steps down to the faintest; 0 if that is about reached. */
    private double lower(double height) {
        double faintest = height;
        while (search(faintest).rowEvidence() > FAINTEST) {
            faintest /= HEIGHT_STEP;
        }
        double steps = Math.ceil(Math.log(height / faintest) / Math.log(HEIGHT_RATIO));
        return height < Math.sqrt(2) * faintest ? 0 : height * Math.pow(faintest / height, 1 / steps);
    }

    private TrackletSearch search(double height) {
        return new TrackletSearch(residual, limits, priors.width, height);
    }

    /** Tells which share of all spots is new. */
    private double admitAll(List<Track> paths) {

        int before = spotCount();
        each(paths, this::admit);
        return (spotCount() - before) / (spotCount() + 1.0);
    }

    private int spotCount() {
        return tracks.stream().mapToInt(Track::size).sum();
    }

    /** One after another, as each changes the image for the next, and only until cancelled. */
    private void each(List<Track> some, Consumer<Track> action) {
        workers.atMost(1).forEach(some.size(), i -> action.accept(some.get(i)));
    }

    /** Takes the pieces of a path that the image, as it is by now, still supports. */
    private void admit(Track path) {
        path.spots.forEach(residual::measure);
        for (Track piece : path.pieces()) {
            TrackFit.improve(piece, residual, priors, 3);
            if (piece.isPinned() || isPromising(piece)) {
                keep(piece, true);
                TimeWindows.checkCount(tracks.size(), residual.height);
            }
        }
    }

    /** A piece that is no peak may be the middle of a longer track, but the linker bridges short ones by itself. */
    private boolean isPromising(Track piece) {
        if (piece.logLikelihoodRatio() + piece.pathCost < PROMISING
                && piece.spots.stream().mapToDouble(Spot::score).sum() < OVERLAID) {
            return false;
        }
        return priors.areSteady() && piece.size() > Track.LONGEST_GAP / 2
                || Prominence.reaches(piece, residual, -piece.pathCost);
    }

    /** Subtracts a track that has a peak, or two in its place if it runs between two that both are clear. */
    private void keep(Track track, boolean isPeak) {
        residual.subtract(track);
        boolean maySplit = track.twoPeaks.length > 0 && !track.isPinned();
        if (maySplit || !isPeak) {
            residual.restore(track);
            if (!maySplit || keepPair(track.split())) {
                return;
            }
            residual.subtractAsBefore(track);
        }
        tracks.add(track);
    }

    private boolean keepPair(List<Track> pair) {
        pair.forEach(residual::subtractAsBefore);
        boolean arePeaks = true;
        for (Track one : pair) {
            residual.restore(one);
            one.spots.forEach(residual::measure);
            TrackFit.improve(one, residual, priors, 2);
            arePeaks &= Prominence.reaches(one, residual, PROMISING);
            residual.subtract(one);
        }
        pair.forEach(arePeaks ? tracks::add : residual::restore);
        return arePeaks;
    }

    private void revise() {
        priors = new TrackPriors(tracks, residual);
        residual.fluctuation = priors.fluctuation / Math.sqrt(2);
        each(tracks, this::grow);
        List<Track> pieces = new ArrayList<>();
        for (Track track : abutted(tracks)) {
            List<Track> parts = track.pieces();
            if (!parts.contains(track)) {
                residual.restore(track);
                parts.forEach(residual::subtractAsBefore);
            }
            pieces.addAll(parts);
        }
        List<Track> linked = TrackLinker.relink(pieces, residual, limits, priors);
        // Of two tracks that explain the same light, the weaker is asked first, and goes.
        linked.sort(Comparator.comparingDouble(Track::logLikelihoodRatio));
        tracks = new ArrayList<>();
        each(linked, this::refit);
    }

    /** Tracks that end on the beginning of another are cut back to meet it, so that the two can be linked. */
    private List<Track> abutted(List<Track> all) {
        List<Track> sorted = new ArrayList<>(all);
        sorted.sort(Comparator.comparingInt(track -> track.first().y));
        for (int i = 0; i < sorted.size(); i++) {
            for (int j = i + 1;
                    j < sorted.size()
                            && sorted.get(j).first().y <= sorted.get(i).last().y;
                    j++) {
                Track upper = sorted.get(i);
                Track lower = sorted.get(j);
                if (upper.handsOverTo(lower)) {
                    int row = upper.handOverRow(lower);
                    sorted.set(i, shortened(upper, 0, row - upper.first().y));
                    sorted.set(j, shortened(lower, row - lower.first().y, lower.size()));
                }
            }
        }
        return sorted;
    }

    private Track shortened(Track track, int from, int until) {
        residual.restore(track);
        Track part = track.part(from, until);
        part.spots.forEach(residual::measure);
        residual.subtractAsBefore(part);
        return part;
    }

    /** Lets a track grow at its ends, and fits it if that or its neighbours have changed it. */
    private void grow(Track track) {
        residual.restore(track);
        track.spots.forEach(residual::measure);
        TrackExtension.extend(track, residual);
        if (!isClose(track.logLikelihoodRatio(), track.convergedAt)) {
            track.convergedAt = Double.NaN;
            TrackFit.improve(track, residual, priors, 1);
        }
        residual.subtractAsBefore(track);
    }

    private void refit(Track track) {
        if (!Double.isNaN(track.convergedAt)) {
            tracks.add(track);
            return;
        }
        double before = track.logLikelihoodRatio();
        residual.restore(track);
        track.spots.forEach(residual::measure);
        TrackFit.improve(track, residual, priors, 2);
        track.trim();
        if (!priors.areSteady()) {
            track.trimHidden();
        }
        double after = track.logLikelihoodRatio();
        track.convergedAt = isClose(before, after) ? after : Double.NaN;
        if (track.isPinned() || track.size() > 1 && after > leastRatio) {
            keep(track, track.isPinned() || Prominence.reaches(track, residual, leastRatio));
        }
    }

    private static boolean isClose(double ratio, double other) {
        return Math.abs(ratio - other) < TOLERANCE + RELATIVE_TOLERANCE * Math.abs(ratio);
    }

    /** Moves the spots from their cores' centres to their profiles' peaks, and notes the height that shows there. */
    private void finish(Track track) {
        if (track.size() == 1) {
            // A pin where nothing shows is still owed a curve, and a curve has two points.
            boolean down = track.first().y + 1 < residual.height;
            Spot next = track.first().after(down ? 1 : -1);
            residual.measure(next);
            next.variance = next.width * next.width;
            track.spots.add(down ? 1 : 0, next);
        }
        if (!track.isPinned()) {
            SpotProfile.moveToModes(track);
        }
        for (Spot spot : track.spots) {
            int x = (int) Samples.clamp(Math.round(spot.x), 0, residual.width - 1);
            spot.visibleHeight = Math.min(spot.height, residual.kymograph.ceiling - residual.ground[spot.y][x]);
        }
    }
}
