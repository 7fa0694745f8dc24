package org.throughline.engine.tracking;

import java.util.ArrayList;
import java.util.List;
import org.throughline.engine.evidence.EvidencePlan;
import org.throughline.engine.frame.FramedImage;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.Workers;

/**
 * Judges lines as tracks, each in the image from which the others have been subtracted. A dim line beside a bright one
 * is then not measured against its neighbour's flanks.
 */
public final class JointSignificance {
    /** Heights, ground and noise depend on each other, and settle in this many rounds. */
    private static final int ROUNDS = 3;

    private JointSignificance() {}

    /** For each line, the significance of its best stretch.  */
    public static double[] significances(List<Polyline> lines, FramedImage image, EvidencePlan plan) {
        SpaceTimeImage kymograph = SpaceTimeImage.of(image, plan, Workers.of(1, () -> false));
        ResidualImage residual = new ResidualImage(kymograph, Math.max(TrackletSample.FIRST_SIGMA, plan.sigma));
        List<Track> tracks = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            TrackPriors priors = new TrackPriors(tracks, residual);
            for (int i = 0; i < lines.size(); i++) {
                if (round == 0) {
                    tracks.add(Track.along(lines.get(i), new Spot(0, 0, 0, priors.width, 1, residual.exposure)));
                    TrackFit.estimateHeight(tracks.get(i), residual);
                }
                Track track = tracks.get(i);
                residual.restore(track);
                track.spots.forEach(residual::measure);
                TrackFit.improve(track, residual, priors, 2);
                residual.subtract(track);
            }
            residual.reestimate(false);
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
