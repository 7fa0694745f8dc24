package org.throughline.engine.tracking;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Continues a track beyond its ends, straight on and as far as that gains most. */
final class TrackExtension {
    /** The rows at an end that hold this evidence may have been bent, and brightened, by the noise. */
    private static final double DOUBTFUL = 8;

    /** A track with fewer such rows is bright enough to be followed from its end. */
    private static final int FEWEST_DOUBTFUL = 5;

    /** The trend begins this many times as far from the end. */
    private static final int TREND = 5;

    /** A faint path follows the noise, so its height is too great for rows that it has not been fitted to. */
    private static final double TREND_HEIGHT = 0.8;

    private final List<Spot> spots = new ArrayList<>();
    private double gain;

    private TrackExtension(Spot end, int direction, ResidualImage residual) {
        double sum = 0;
        int kept = 0;
        while (sum > gain - Track.GAP_COST) {
            Spot spot = end.after(direction * (spots.size() + 1));
            if (spot.y < 0 || spot.y >= residual.height || spot.x < -0.5 || spot.x > residual.width - 0.5) {
                break;
            }
            residual.measure(spot);
            spots.add(spot);
            sum += spot.inclusionGain();
            if (sum > gain) {
                gain = sum;
                kept = spots.size();
            }
        }
        spots.subList(kept, spots.size()).clear();
    }

    /** For a track that is measured and not subtracted. */
    static void extend(Track track, ResidualImage residual) {
        List<Spot> before = beyond(track, track.first(), -1, residual);
        Collections.reverse(before);
        track.spots.addAll(beyond(track, track.last(), 1, residual));
        track.spots.addAll(0, before);
    }

    /** A faint track often ends just because its last rows strayed, so the trend before them is tried too. */
    private static List<Spot> beyond(Track track, Spot end, int direction, ResidualImage residual) {
        TrackExtension onward = new TrackExtension(end, direction, residual);
        double rowEvidence = end.height * end.height * end.heightPrecision / 2;
        int doubtful = (int) Math.min(track.size() / 4.0, DOUBTFUL / rowEvidence);
        if (doubtful < FEWEST_DOUBTFUL) {
            return onward.spots;
        }
        Spot near = track.at(end.y - direction * doubtful);
        Spot far = track.at(end.y - direction * Math.min(track.size() - 1, TREND * doubtful));
        double speed = (near.x - far.x) / (near.y - far.y);
        Spot trend = end.movedTo(end.y, near.x + speed * (end.y - near.y), speed);
        trend.height = TREND_HEIGHT * Math.min(end.height, far.height);
        TrackExtension steady = new TrackExtension(trend, direction, residual);
        return steady.gain > onward.gain ? steady.spots : onward.spots;
    }
}
