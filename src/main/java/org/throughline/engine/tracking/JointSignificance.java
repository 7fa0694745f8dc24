package org.throughline.engine.tracking;

import java.util.ArrayList;
import java.util.List;
import org.throughline.engine.evidence.EvidencePlan;
import org.throughline.engine.frame.FramedImage;
import org.throughline.engine.shape.tracks.TrackletSample;
import org.throughline.geometry.Polyline;

/**
 * Judges lines as tracks, each in the image from which the others have been subtracted. A dim line beside a bright one
 * is then not measured against its neighbour's flanks.
 */
public final class JointSignificance {
    /** Heights, ground and noise depend on each other, and settle in this many rounds. */
    private static final int ROUNDS = 3;

    private JointSignificance() {}

    /** For each line, the significance of its best stretch.  */
    public static double[] significances(List<Polyline> lines, FramedImage scene, EvidencePlan plan) {
        float[][] pixels = ResidualImage.pixels(scene, plan);
        ResidualImage residue = new ResidualImage(pixels, Math.max(TrackletSample.FIRST_SIGMA, plan.sigma));
        List<Track> tracks = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            TrackPriors habits = new TrackPriors(tracks, residue);
            for (int i = 0; i < lines.size(); i++) {
                if (round == 0) {
                    tracks.add(Track.along(lines.get(i), habits.width, 1));
                    TrackFit.estimateHeight(tracks.get(i), residue);
                }
                Track track = tracks.get(i);
                track.spots.forEach(residue::putBack);
                TrackFit.improve(track, residue, habits, 2);
                track.spots.forEach(residue::subtract);
            }
            residue.remeasure();
        }
        return tracks.stream()
                .mapToDouble(track -> track.pieces().stream()
                        .mapToDouble(Track::logLikelihoodRatio)
                        .max()
                        .orElse(0))
                .map(TrackSignificance::of)
                .toArray();
    }
}
