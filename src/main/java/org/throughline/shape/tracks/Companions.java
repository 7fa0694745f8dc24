package org.throughline.shape.tracks;

import java.util.ArrayList;
import java.util.List;
import org.throughline.evidence.EvidencePlan;
import org.throughline.frame.FramedImage;
import org.throughline.geometry.Polyline;

/**
 * Judges lines as tracks, each in the image from which the others have been subtracted. A dim line beside a bright one
 * is then not measured against its neighbour's flanks.
 */
public final class Companions {
    /** Heights, ground and noise depend on each other, and settle in this many rounds. */
    private static final int ROUNDS = 3;

    private Companions() {}

    /** For each line, the significance of its best stretch.  */
    public static double[] significances(List<Polyline> lines, FramedImage scene, EvidencePlan plan) {
        float[][] pixels = Residue.pixels(scene, plan);
        Residue residue = new Residue(pixels, Math.max(Glimpses.FIRST_SIGMA, plan.sigma));
        List<Track> tracks = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            Habits habits = new Habits(tracks, residue);
            for (int i = 0; i < lines.size(); i++) {
                if (round == 0) {
                    tracks.add(Track.along(lines.get(i), habits.width, 1));
                    TrackFit.guessHeight(tracks.get(i), residue);
                }
                Track track = tracks.get(i);
                track.spots.forEach(residue::putBack);
                TrackFit.improve(track, residue, habits, 2);
                track.spots.forEach(residue::subtract);
            }
            residue.remeasure();
        }
        return tracks.stream()
                .mapToDouble(track ->
                        track.pieces().stream().mapToDouble(Track::worth).max().orElse(0))
                .map(Significance::of)
                .toArray();
    }
}
