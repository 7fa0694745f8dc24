package org.throughline.engine.shape.front;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.throughline.engine.evidence.EvidencePlan;
import org.throughline.engine.evidence.Response;
import org.throughline.engine.frame.FramedImage;
import org.throughline.engine.frame.SourceImage;
import org.throughline.engine.plan.FreeParameters;
import org.throughline.engine.plan.Plan;
import org.throughline.engine.plan.PlanCheck;
import org.throughline.engine.plan.ShapeDetector;
import org.throughline.engine.refine.ImageCurve;
import org.throughline.numeric.Samples;
import org.throughline.numeric.Workers;

/** The moving border of an object in a kymograph, or both its ends, traced by the regions on either side. */
public final class FrontDetector implements ShapeDetector {
    /** Links this short follow a catastrophe. Faint fronts get longer ones. */
    private static final int LINK_ROWS = 2;

    /** A front is a rival from this share of the best one's merit. */
    private static final double RIVAL_SHARE = 0.7;

    private static final int[] FALLING = {1};
    private static final int[] RISING = {-1};
    private static final int[] EITHER = {1, -1};

    @Override
    public CoarseModel coarseModel() {
        return CoarseModel.LINES;
    }

    /** The sign and the scale are left to each slice, since the fronts of a stack may face either way. */
    @Override
    public Plan choose(
            int count,
            IntFunction<SourceImage> sources,
            Plan draft,
            FreeParameters open,
            Workers workers,
            BiFunction<Plan, FreeParameters, Plan> auto) {
        int rows = frame(sources.apply(0), draft, workers).height() - 1;
        EvidencePlan evidence = open.feature ? draft.evidence.withResponse(Response.EDGE) : draft.evidence;
        return draft.with(open.sigma ? evidence.withSigma(1) : evidence)
                .with(draft.limits.with(
                        open.links ? Math.max(1, rows / LINK_ROWS) : draft.limits.links,
                        open.bend ? 90 : draft.limits.maxBend));
    }

    @Override
    public List<ImageCurve> find(SourceImage source, Plan plan, Workers workers, List<String> notes) {
        FramedImage image = new FramedImage(source, frame(source, plan, workers), workers);
        List<String> remarks = PlanCheck.notes(image, plan);
        if (!image.varies()) {
            notes.add("No front: every row is constant. Check the channel, the direction and the selection.");
            return Collections.emptyList();
        }
        notes.addAll(remarks);
        FrontLimits limits = new FrontLimits(image, plan.limits, plan.request.through);
        List<FrontChannel> channels = FrontChannel.of(image.channels);
        Response feature = plan.evidence.response;
        int[] signs = feature == Response.FALLING ? FALLING : feature == Response.RISING ? RISING : EITHER;
        List<CoarseFront> found = new FrontLocator(signs, limits, workers).fronts(channels, channels.get(0));
        workers.report(0.4);
        List<TracedFront> fronts = new ArrayList<>();
        fronts.add(new TracedFront(found.get(0), limits, plan, workers));
        if (plan.request.maxCurves > 1) {
            fronts.add(OppositeFront.of(fronts.get(0), channels.get(0), limits, plan, workers));
            fronts.sort(Comparator.comparingDouble(front -> Samples.mean(front.positions)));
        } else if (limits.pins.isEmpty() && hasRival(found)) {
            notes.add("Warning: Another front faces the other way. Give curves=2 to trace both, or feature=rising"
                    + " or falling to choose.");
        }
        double least = plan.request.minSignificance;
        if (fronts.removeIf(front -> front.coarse.significance < least) && fronts.isEmpty()) {
            notes.add(String.format(Locale.ROOT, "No moving front reaches a significance of %.1f.", least));
        }
        fronts.stream().flatMap(front -> front.notes().stream()).distinct().forEach(notes::add);
        return fronts.stream().map(front -> front.inImage(image.frame)).collect(Collectors.toList());
    }

    /** Whether a front elsewhere, of the other sign, explains nearly as much as the best. */
    private static boolean hasRival(List<CoarseFront> found) {
        CoarseFront best = found.get(0);
        return found.stream()
                .anyMatch(other -> other.channel == best.channel
                        && other.sign != best.sign
                        && Math.abs(Samples.mean(other.positions) - Samples.mean(best.positions)) > best.depth
                        && other.merit() > RIVAL_SHARE * best.merit());
    }
}
