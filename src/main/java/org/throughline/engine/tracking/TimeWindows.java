package org.throughline.engine.tracking;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.throughline.engine.frame.InfeasibleException;
import org.throughline.geometry.Point;
import org.throughline.numeric.LinearAssignment;
import org.throughline.numeric.Workers;

/**
 * Tracks a long kymograph in overlapping windows of time, side by side, and splices the tracks that two windows share.
 * The windows depend on the image's length alone, so the number of threads changes nothing.
 */
public final class TimeWindows {
    /** The most rows that a window answers for. */
    public static final int ROWS = 512;

    /** The most tracks in that many rows. Crowded kymographs have a few hundred. */
    private static final int MOST_TRACKS = 5000;

    private final SpaceTimeImage kymograph;
    private final double sigma;
    private final SpeedLimits limits;
    private final double leastRatio;
    /** A window also sees this many rows beyond either end, so that it bridges a gap at the seam. */
    private final int margin;

    private volatile boolean showsFaster;
    private volatile boolean showsRoughGround;

    /** For spots of about this sigma, and tracks whose log-likelihood ratio exceeds {@code leastRatio}. */
    public TimeWindows(SpaceTimeImage kymograph, double sigma, SpeedLimits limits, double leastRatio) {
        this.kymograph = kymograph;
        this.sigma = sigma;
        this.limits = limits;
        this.margin = limits.longestStep;
        this.leastRatio = leastRatio;
    }

    /** All tracks, of which one passes through the pins. That one is sought as a whole, so pins leave one window. */
    public List<Track> tracks(List<Point> pins, Workers workers) {
        int height = kymograph.height();
        // An even number keeps two threads busy to the end.
        int count = height <= ROWS || !pins.isEmpty() ? 1 : 2 * ((height - 1) / (2 * ROWS) + 1);
        int[] seams = SpaceTimeImage.borders(height, count);
        List<List<Track>> windows = workers.mapWithProgress(count, (window, share) -> {
            int from = Math.max(0, seams[window] - margin);
            return track(from, Math.min(height, seams[window + 1] + margin), pins, share);
        });
        List<Track> finished = new ArrayList<>();
        List<Track> open = windows.get(0);
        for (int window = 1; window < count; window++) {
            open = splice(open, windows.get(window), seams[window], finished);
        }
        finished.addAll(open);
        return finished;
    }

    /** Whether {@link #tracks} saw tracks that are faster than the limit. */
    public boolean showsFasterTracks() {
        return showsFaster;
    }

    /** Whether {@link #tracks} met a ground whose structure far outweighs the noise. */
    public boolean showsRoughGround() {
        return showsRoughGround;
    }

    private List<Track> track(int from, int until, List<Point> pins, Workers workers) {
        ResidualImage residual = new ResidualImage(kymograph.part(from, until), sigma);
        double fastest = Math.max(SpeedLimits.USUAL_FASTEST, 1.4 * limits.maxSpeed);
        TrackletSample sample = new TrackletSample(residual, fastest, workers);
        List<Track> tracks = new Tracker(residual, limits, leastRatio, workers).run(sample, pins);
        if (residual.isRough()) {
            showsRoughGround = true;
        }
        // A track far beyond the limit is only found by luck, and often in pieces.
        if (sample.showsFasterThan(limits.maxSpeed)
                || tracks.stream().anyMatch(track -> track.size() > limits.linkRows && track.meanSpeed() > fastest)
                || FastStreaks.areLeft(residual, limits.maxSpeed, workers)) {
            showsFaster = true;
        }
        tracks.forEach(track -> track.spots.forEach(spot -> spot.y += from));

        return tracks;
    }

    /** Refuses more tracks in some rows than any kymograph has, as linking them would take very long. */
    static void checkCount(int tracks, int rows) {
        if (tracks > (long) MOST_TRACKS * Math.max(rows, ROWS) / ROWS) {
            throw new InfeasibleException(String.format(
                    Locale.ROOT,
                    "The image shows more than %,d tracks within %d rows. "
                            + "Check that it is a kymograph, or select a narrower part.",
                    MOST_TRACKS,
                    ROWS));
        }
    }

    /** The lower window's tracks with their beginnings from the upper one. Upper tracks that end go to the finished. */
    List<Track> splice(List<Track> upper, List<Track> lower, int seam, List<Track> finished) {
        List<Track> heads =
                upper.stream().filter(track -> track.last().y >= seam - margin).collect(Collectors.toList());
        List<Track> tails =
                lower.stream().filter(track -> track.first().y < seam + margin).collect(Collectors.toList());
        double[][] agreement = new double[heads.size()][tails.size()];
        for (int h = 0; h < heads.size(); h++) {
            for (int t = 0; t < tails.size(); t++) {
                agreement[h][t] = sharedRows(heads.get(h), tails.get(t), seam)
                        .mapToDouble(y -> margin + 1 - Math.abs(y - seam))
                        .sum();
            }
        }
        int[] partners = heads.isEmpty() ? new int[0] : LinearAssignment.solve(agreement);
        Map<Track, Track> spliced = new IdentityHashMap<>();
        for (int t = 0; t < partners.length; t++) {
            if (partners[t] >= 0) {
                Track head = heads.get(partners[t]);
                int joint = sharedRows(head, tails.get(t), seam)
                        .boxed()
                        .min(Comparator.comparingInt(y -> Math.abs(y - seam)))
                        .orElse(seam);
                spliced.put(head, head);
                spliced.put(tails.get(t), head.followedBy(tails.get(t), joint));
            }
        }
        upper.stream()
                .filter(track -> !spliced.containsKey(track) && track.first().y < seam)
                .forEach(track -> finished.add(track.part(0, Math.min(track.size(), seam - track.first().y))));
        return lower.stream()
                .filter(track -> spliced.containsKey(track) || track.last().y >= seam)
                .map(track -> spliced.containsKey(track)
                        ? spliced.get(track)
                        : track.part(Math.max(0, seam - track.first().y), track.size()))
                .collect(Collectors.toList());
    }

    /** The rows round a seam in which two tracks lie on one spot. */
    private IntStream sharedRows(Track head, Track tail, int seam) {
        int from = Math.max(seam - margin, Math.max(head.first().y, tail.first().y));
        return IntStream.rangeClosed(from, Math.min(head.last().y, tail.last().y))
                .filter(y -> Math.abs(head.at(y).x - tail.at(y).x) < head.at(y).spread());
    }
}
