package org.throughline.engine.shape.tracks;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.throughline.engine.tracking.Spot;
import org.throughline.engine.tracking.Track;
import org.throughline.numeric.Quantiles;

/** Judges a track by the others of its image. They count by their light, so no speck or dim crowd sets the scale. */
final class TrackPopulation {
    /** Fewer rows may be debris, and are kept only on request. */
    static final int FEWEST_ROWS = 4;

    /** The brightest tracks are those that hold this share of all light. */
    private static final double BRIGHTEST_SHARE = 0.1;

    // A stripe has less than this share of the usual moving track's height, and lasts this many times as long.
    private static final double STRIPE_HEIGHT = 0.25;
    private static final double STRIPE_DURATION = 1.5;

    /** A spot that stands this many errors high in a single row is a particle, however bright the others are. */
    private static final double PLAIN = 6;

    private final List<Track> tracks;
    private final double brightest;

    TrackPopulation(List<Track> tracks) {
        this.tracks = tracks;
        this.brightest = exceededBy(BRIGHTEST_SHARE, tracks, TrackPopulation::height);
    }

    /** A track's height as a share of that of the brightest ones. */
    double brightness(Track track) {
        return Math.min(1, height(track) / brightest);
    }

    /** The tracks that are more likely part of the specimen that the particles pass over than particles themselves. */
    Set<Track> stripes() {
        Map<Boolean, List<Track>> byStanding =
                tracks.stream().collect(Collectors.partitioningBy(TrackPopulation::stands));
        List<Track> moving = byStanding.get(false);
        // Where most light stands, as in a binding assay, standing tracks are what is sought.
        if (light(moving) < light(byStanding.get(true))) {
            return Collections.emptySet();
        }
        double highest = STRIPE_HEIGHT * exceededBy(0.5, moving, track -> median(track, spot -> spot.height));
        double fewestRows = STRIPE_DURATION * exceededBy(0.5, moving, Track::size);
        Map<Track, Double> places = byStanding.get(true).stream()
                .filter(track -> !track.isPinned() && height(track) < highest)
                .filter(track -> median(track, spot -> spot.height * Math.sqrt(spot.heightPrecision)) < PLAIN)
                .collect(Collectors.toMap(track -> track, TrackPopulation::place));
        // So dim a track is often found in pieces.
        return places.keySet().stream()
                .filter(track -> places.keySet().stream()
                                .filter(other -> Math.abs(places.get(other) - places.get(track)) < track.first().width)
                                .mapToInt(Track::size)
                                .sum()
                        > fewestRows)
                .collect(Collectors.toSet());
    }

    private static boolean stands(Track track) {
        double place = place(track);
        return median(track, spot -> Math.abs(spot.x - place) / spot.width) < 0.5;
    }

    private static double place(Track track) {
        return median(track, spot -> spot.x);
    }

    private static double height(Track track) {
        return Math.max(Float.MIN_NORMAL, median(track, spot -> spot.visibleHeight));
    }

    private static double median(Track track, ToDoubleFunction<Spot> measure) {
        return Quantiles.median(track.spots.stream().mapToDouble(measure));
    }

    /** Debris counts only where there is nothing else. */
    private static double light(Track track) {
        return height(track) * (track.size() < FEWEST_ROWS ? 1e-9 : track.size());
    }

    private static double light(List<Track> tracks) {
        return tracks.stream().mapToDouble(TrackPopulation::light).sum();
    }

    /** The value of a measure that the tracks with this share of the light reach. */
    private static double exceededBy(double share, List<Track> tracks, ToDoubleFunction<Track> measure) {
        List<double[]> valuesAndLight = tracks.stream()
                .map(track -> new double[] {measure.applyAsDouble(track), light(track)})
                .sorted(Comparator.comparingDouble(pair -> -pair[0]))
                .collect(Collectors.toList());
        double left = share * light(tracks);
        for (double[] pair : valuesAndLight) {
            left -= pair[1];
            if (left <= 0) {
                return pair[0];
            }
        }
        return 1;
    }
}
