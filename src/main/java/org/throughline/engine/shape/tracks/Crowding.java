package org.throughline.engine.shape.tracks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.throughline.engine.tracking.Spot;
import org.throughline.engine.tracking.Track;

/**
 * Tells how many particles were lost because they appeared on another one and stayed with it. Those cannot be seen, but
 * as many appear and stay in a lane of the same width beside a track, however unevenly the image is filled.
 */
final class Crowding {
    /** Spots within this many sigmas are one. */
    private static final double UNRESOLVED = 2;

    /** The middle of the lanes, in sigmas from the track. */
    private static final double LANE = 7;

    /** A particle that appears within so many rows of another's end continues it. */
    private static final int BRIDGED_ROWS = 2;

    /** From this share of lost particles, mean dwell times are about a twentieth too long. */
    private static final double NOTABLE_SHARE = 0.05;

    /** A count of fewer is mostly chance. */
    private static final int FEWEST_LOST = 5;

    private Crowding() {}

    static Optional<String> warning(List<Track> tracks) {
        double lost = pairsInLanes(tracks) / 2.0;
        double share = lost / (lost + tracks.size());
        if (lost < FEWEST_LOST || share < NOTABLE_SHARE) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "Warning: The image is so crowded that about %.0f%% of the particles appear on another "
                        + "and count as part of its track. The count is too low, "
                        + "and the mean dwell time too long, by about as much.",
                100 * share));
    }

    private static int pairsInLanes(List<Track> tracks) {
        List<Track> sorted = new ArrayList<>(tracks);
        sorted.sort(Comparator.comparingInt(track -> track.first().y));
        int pairs = 0;
        for (int i = 0; i < sorted.size(); i++) {
            Track earlier = sorted.get(i);
            for (int j = i + 1; j < sorted.size() && sorted.get(j).first().y <= earlier.last().y + BRIDGED_ROWS; j++) {
                Track later = sorted.get(j);
                int side = lane(earlier, later, later.first().y);
                boolean stays = side == lane(earlier, later, Math.min(earlier.last().y, later.last().y));
                // Tracks that were there before the recording did not appear.
                pairs += side != 0 && stays && later.first().y > 0 ? 1 : 0;
            }
        }
        return pairs;
    }

    /** The side of a track on whose lane another one lies in a row; 0 for neither. */
    private static int lane(Track track, Track other, int y) {
        Spot spot = track.at(Math.min(y, track.last().y));
        double offset = (other.at(Math.max(y, other.first().y)).x - spot.x) / spot.width;
        return Math.abs(Math.abs(offset) - LANE) < UNRESOLVED ? (int) Math.signum(offset) : 0;
    }
}
