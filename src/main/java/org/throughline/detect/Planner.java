package org.throughline.detect;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.throughline.engine.auto.PlanChooser;
import org.throughline.engine.confidence.ConfidenceEstimator;
import org.throughline.engine.evidence.EvidencePlan;
import org.throughline.engine.evidence.Response;
import org.throughline.engine.frame.FramePlan;
import org.throughline.engine.frame.SourceImage;
import org.throughline.engine.locate.GuidedDetector;
import org.throughline.engine.plan.CurveRequest;
import org.throughline.engine.plan.FreeParameters;
import org.throughline.engine.plan.Plan;
import org.throughline.engine.plan.ShapeDetector;
import org.throughline.engine.refine.RefinePlan;
import org.throughline.engine.search.Limits;
import org.throughline.engine.shape.filament.FilamentDetector;
import org.throughline.engine.shape.fork.ForkDetector;
import org.throughline.engine.shape.front.FrontDetector;
import org.throughline.engine.shape.layers.LayerDetector;
import org.throughline.engine.shape.layers.LayerSpec;
import org.throughline.engine.shape.outline.OutlineDetector;
import org.throughline.engine.shape.page.PageDetector;
import org.throughline.engine.shape.tracks.TrackDetector;
import org.throughline.engine.trace.LineDetector;
import org.throughline.numeric.Workers;

/** Translates settings into a plan of decided values, and what was chosen back into settings. */
final class Planner {
    private static final double SATURATION = 0.3;
    private static final double GUIDE_DISTANCE = 15;
    private static final int MOST_CURVES = 100;
    // What is reported for images in which nothing varies, where every choice is as good.
    private static final double IDLE_SIGMA = 1.5;
    private static final double IDLE_BEND = 10;

    private final Settings settings;

    Planner(Settings settings) {
        this.settings = settings;
    }

    Workers workers(Progress progress) {
        return Workers.of(
                settings.threads().orElseGet(Runtime.getRuntime()::availableProcessors), progress::isCancelled);
    }

    SourceImage source(Slice slice) {
        // Zeros cannot pass for a bright curve, and the plain method takes every pixel as it is.
        boolean plain = response() == Response.BRIGHT && settings.refine() == Refinement.NONE;
        SourceImage source = new SourceImage(
                slice.channels(), slice.region().map(region -> region::contains), settings.keepMargins() || plain);
        settings.through().forEach(source::requireInside);
        return source;
    }

    /** About what share of one slice's time goes into choosing the plan. */
    double choosingShare() {
        return Combinations.seeksTracks(settings) ? 0.05 : settings.shape().choosingShare();
    }

    /** The borders that are sought, if any. */
    Optional<LayerDetector> layers() {
        return Optional.of(LayerSpec.parse(settings.layers()))
                .filter(spec -> !spec.borders.isEmpty())
                .map(spec -> new LayerDetector(spec, settings.layerScale().orElse(0.0)));
    }

    ShapeDetector detector() {
        return layers().map(ShapeDetector.class::cast).orElseGet(this::shape);
    }

    private ShapeDetector shape() {
        switch (settings.shape()) {
            case FORK:
                return new ForkDetector(settings.opening() != Opening.BACKWARD, settings.opening() != Opening.FORWARD);
            case PAGE:
                return new PageDetector();
            case FRONT:
                return new FrontDetector();
            case FILAMENTS:
                return new FilamentDetector();
            case CLOSED:
                return new OutlineDetector(settings.seeds());
            default:
                if (Combinations.seeksTracks(settings)) {
                    return new TrackDetector();
                }
                return settings.guide().isEmpty()
                        ? new LineDetector(ShapeDetector.CoarseModel.LINES)
                        : new GuidedDetector();
        }
    }

    /** The plan for some slices, with what the settings leave to {@code auto} chosen from them. */
    Plan plan(ShapeDetector detector, int count, IntFunction<SourceImage> sources, Workers workers) {
        return detector.choose(
                count,
                sources,
                draft(),
                open(),
                workers,
                (draft, rest) -> PlanChooser.choose(count, sources, draft, rest, detector, workers));
    }

    /** Warnings of those choices in a plan that the numbers hang on. Of all curves, only tracks have a speed here. */
    List<String> guesses(Plan plan) {
        return Combinations.seeksTracks(settings) && open().direction && plan.frame.horizontal
                ? Collections.singletonList(
                        "Warning: Time was taken to run to the right, from the look of the image alone."
                                + " If it runs down, every speed is wrong: give direction=vertical.")
                : Collections.emptyList();
    }

    /** The settings that repeat a plan. */
    Settings chosen(Plan plan) {
        Settings seen = settings.withFeature(Feature.valueOf(plan.evidence.response.name()))
                .withSigma(plan.evidence.sigma);
        if (settings.shape() == Shape.FILAMENTS) {
            return seen;
        }
        Direction direction = plan.frame.horizontal ? Direction.HORIZONTAL : Direction.VERTICAL;
        return seen.withDirection(hasDirection() ? direction : settings.direction())
                .withSaturation(plan.evidence.saturation)
                .withLinks(plan.limits.links)
                .withMaxBend(plan.limits.maxBend)
                .withMaxSlope(plan.limits.maxSlope);
    }

    private FreeParameters open() {
        return new FreeParameters(
                settings.direction() == Direction.AUTO && hasDirection(),
                settings.feature() == Feature.LINE
                        || settings.feature() == Feature.AUTO && settings.shape() != Shape.PAGE && !isThePapers(),
                !settings.sigma().isPresent(),
                !settings.links().isPresent(),
                !settings.maxBend().isPresent(),
                settings.isMaxSlopeAuto() && !isThePapers());
    }

    /** The plan with a stand-in for each value that is left to choose. */
    Plan draft() {
        boolean refined = settings.refine() != Refinement.NONE;
        return new Plan(
                frame(),
                new EvidencePlan(
                        response(),
                        settings.sigma().orElse(IDLE_SIGMA),
                        settings.saturation().orElse(refined ? SATURATION : 0)),
                new Limits(
                        settings.links().orElse(1),
                        settings.maxBend().orElse(IDLE_BEND),
                        settings.bendPenalty(),
                        settings.shape() == Shape.FRONT && settings.isMaxSlopeAuto()
                                ? Options.STEEPEST
                                : settings.maxSlope()),
                new RefinePlan(
                        refined,
                        settings.refine() == Refinement.CENTRELINE,
                        settings.smoothness().orElse(0.0),
                        settings.confidence()),
                request());
    }

    FramePlan frame() {
        boolean guided = settings.guide().stream().distinct().count() > 1;
        return new FramePlan(
                settings.direction() == Direction.HORIZONTAL,
                settings.shape() == Shape.CLOSED,
                settings.guide(),
                settings.distance().orElse(guided ? GUIDE_DISTANCE : Double.POSITIVE_INFINITY));
    }

    /** The paper's method, which sums bright pixels and chooses nothing. */
    private boolean isThePapers() {
        return settings.refine() == Refinement.NONE
                && settings.sigma().isPresent()
                && settings.links().isPresent()
                && settings.maxBend().isPresent();
    }

    private boolean hasDirection() {
        return frame().isGrid() && settings.shape().hasDirection();
    }

    private Response response() {
        if (settings.feature() == Feature.LINE) {
            return Response.RIDGE;
        }
        if (settings.feature() != Feature.AUTO) {
            return Response.valueOf(settings.feature().name());
        }
        return settings.shape() == Shape.PAGE ? Response.EDGE : Response.BRIGHT;
    }

    private CurveRequest request() {
        CurveRequest request = new CurveRequest();
        request.maxCurves = settings.curves().orElse(MOST_CURVES);
        request.counted = settings.curves().isPresent() && settings.shape() != Shape.FILAMENTS;
        request.minSignificance = settings.minSignificance()
                .orElse(request.counted ? Double.NEGATIVE_INFINITY : ConfidenceEstimator.SIGNIFICANT);
        request.separation = settings.separation();
        request.ordered = settings.ordered();
        request.through = settings.through();
        request.freeEnds = settings.ends() == Ends.FREE;
        request.maxGap = settings.maxGap().map(Integer::doubleValue).orElse(Double.POSITIVE_INFINITY);
        request.open = open();
        request.minLength = settings.minLength();
        request.mayLeave = settings.shape() == Shape.LINE
                && settings.refine() != Refinement.NONE
                && !settings.ordered()
                && !settings.maxMotion().isPresent();
        return request;
    }
}
