package org.throughline.engine.shape.tracks;

import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.throughline.engine.confidence.ConfidenceEstimator;
import org.throughline.engine.frame.FramedImage;
import org.throughline.engine.frame.SourceImage;
import org.throughline.engine.plan.FreeParameters;
import org.throughline.engine.plan.Plan;
import org.throughline.engine.plan.PlanCheck;
import org.throughline.engine.plan.ShapeDetector;
import org.throughline.engine.refine.ImageCurve;
import org.throughline.engine.tracking.SpaceTimeImage;
import org.throughline.engine.tracking.SpeedLimits;
import org.throughline.engine.tracking.TimeWindows;
import org.throughline.engine.tracking.Track;
import org.throughline.engine.tracking.TrackSignificance;
import org.throughline.numeric.Workers;

/** Every track of a kymograph, judged as a set: they may cross, overlap, stand, reverse and blink. */
public final class TrackDetector implements ShapeDetector {
    @Override
    public CoarseModel coarseModel() {
        return CoarseModel.LINES;
    }

    @Override
    public Plan choose(
            int count,
            IntFunction<SourceImage> sources,
            Plan draft,
            FreeParameters open,
            Workers workers,
            BiFunction<Plan, FreeParameters, Plan> auto) {
        return new TrackChooser(count, sources, open, workers).choose(draft);
    }

    @Override
    public List<ImageCurve> find(SourceImage source, Plan plan, Workers workers, List<String> notes) {
        FramedImage image = new FramedImage(source, frame(source, plan, workers), workers);
        notes.addAll(PlanCheck.notes(image, plan));
        SpaceTimeImage kymograph = SpaceTimeImage.of(image, plan.evidence, workers);
        SpeedLimits limits = new SpeedLimits(plan.limits, kymograph.height(), plan.request.maxGap);
        // Tracks that only fall short of a stricter demand still explain light that others would claim.
        double leastRatio = TrackSignificance.logLikelihoodRatio(
                Math.min(ConfidenceEstimator.SIGNIFICANT, plan.request.minSignificance));
        TimeWindows tracker = new TimeWindows(kymograph, plan.evidence.sigma, limits, leastRatio);
        List<Track> tracks = tracker.tracks(image.pins(plan.request.through), workers);
        List<ImageCurve> found = new TrackCurves(image, plan, limits, workers).of(tracks, notes);
        if (tracker.showsFasterTracks()) {
            notes.add(String.format(
                    Locale.ROOT,
                    "Warning: Some tracks seem faster than the %.1f pixels a row that max-slope allows, "
                            + "and may be broken or missing. Raise max-slope, or check the direction.",
                    limits.maxSpeed));
        }
        if (tracker.showsRoughGround()) {
            notes.add("Warning: The ground has structure that is much stronger than the noise. Tracks on it may be "
                    + "missing, and broad ones may be part of it. Check the picture, and sigma.");
        }
        if (found.isEmpty()) {
            notes.add(String.format(
                    Locale.ROOT,
                    "No track reaches a significance of %.1f. "
                            + "Check direction, feature and min-length, or lower min-significance.",
                    plan.request.minSignificance));
        }
        return found;
    }
}
