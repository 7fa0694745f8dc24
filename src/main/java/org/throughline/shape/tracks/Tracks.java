package org.throughline.shape.tracks;

import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.throughline.compute.Workers;
import org.throughline.confidence.Judge;
import org.throughline.frame.FramedImage;
import org.throughline.frame.SourceImage;
import org.throughline.refine.ImageCurve;
import org.throughline.shape.Figure;
import org.throughline.shape.Fit;
import org.throughline.shape.Freedom;
import org.throughline.shape.Plan;

/** Every track of a kymograph, judged as a set: they may cross, overlap, stand, reverse and blink. */
public final class Tracks implements Figure {
    @Override
    public Sketch sketch() {
        return Sketch.LINES;
    }

    @Override
    public Plan choose(
            int count,
            IntFunction<SourceImage> sources,
            Plan draft,
            Freedom open,
            Workers workers,
            BiFunction<Plan, Freedom, Plan> auto) {
        return new TrackChooser(count, sources, open, workers).choose(draft);
    }

    @Override
    public List<ImageCurve> find(SourceImage source, Plan plan, Workers workers, List<String> notes) {
        FramedImage scene = new FramedImage(source, frame(source, plan, workers), workers);
        notes.addAll(Fit.notes(scene, plan));
        Residue residue = Residue.of(scene, plan.evidence);
        Pace pace = new Pace(plan.limits, residue.height);
        double height = new Glimpses(residue, Pace.USUAL_FASTEST, workers).height();
        // Tracks that only fall short of a stricter demand still explain light that others would claim.
        double leastWorth = Significance.worth(Math.min(Judge.REAL, plan.demand.leastSignificance));
        List<Track> tracks =
                new Tracker(residue, pace, leastWorth, workers).run(height, scene.pins(plan.demand.through));
        List<ImageCurve> found = new TrackCurves(scene, plan, pace).of(tracks);
        if (new Glimpses(residue, Math.max(Pace.USUAL_FASTEST, 1.4 * pace.fastest), workers)
                .showsFasterThan(pace.fastest)) {
            notes.add(String.format(
                    Locale.ROOT,
                    "Some tracks seem faster than the %.1f pixels a row that max-slope allows, "
                            + "and may be broken or missing. Raise max-slope, or check the direction.",
                    pace.fastest));
        }
        if (found.isEmpty()) {
            notes.add(String.format(
                    Locale.ROOT,
                    "No track reaches a significance of %.1f. "
                            + "Check direction, feature and min-length, or lower min-significance.",
                    plan.demand.leastSignificance));
        }
        return found;
    }
}
