package org.throughline.detect;

import java.util.Optional;
import java.util.function.IntFunction;
import org.throughline.auto.PlanChooser;
import org.throughline.compute.Workers;
import org.throughline.confidence.Judge;
import org.throughline.evidence.EvidencePlan;
import org.throughline.evidence.Response;
import org.throughline.frame.FramePlan;
import org.throughline.frame.SourceImage;
import org.throughline.refine.RefinePlan;
import org.throughline.search.Limits;
import org.throughline.shape.Demand;
import org.throughline.shape.Figure;
import org.throughline.shape.Freedom;
import org.throughline.shape.Plan;
import org.throughline.shape.fork.Branches;
import org.throughline.shape.guide.GuidedCurves;
import org.throughline.shape.layers.LayerSpec;
import org.throughline.shape.layers.Layers;
import org.throughline.shape.line.Lines;
import org.throughline.shape.outline.Outlines;
import org.throughline.shape.page.PageOutline;
import org.throughline.shape.tracks.Tracks;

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

    /** The borders that are sought, if any. */
    Optional<Layers> layers() {
        return Optional.of(LayerSpec.parse(settings.layers()))
                .filter(spec -> !spec.borders.isEmpty())
                .map(spec -> new Layers(spec, settings.layerScale().orElse(0.0)));
    }

    Figure figure() {
        return layers().map(Figure.class::cast).orElseGet(this::shape);
    }

    private Figure shape() {
        switch (settings.shape()) {
            case FORK:
                return new Branches(settings.opening() != Opening.BACKWARD, settings.opening() != Opening.FORWARD);
            case PAGE:
                return new PageOutline();
            case CLOSED:
                return new Outlines(settings.seeds());
            default:
                if (!settings.curves().isPresent() && settings.ends() == Ends.FREE && !settings.ordered()) {
                    return new Tracks();
                }
                return settings.guide().isEmpty() ? new Lines(Figure.Sketch.LINES) : new GuidedCurves();
        }
    }

    /** The plan for some slices, with what the settings leave to {@code auto} chosen from them. */
    Plan plan(int count, IntFunction<SourceImage> sources, Workers workers) {
        Freedom open = new Freedom(
                settings.direction() == Direction.AUTO && hasDirection(),
                settings.feature() == Feature.LINE
                        || settings.feature() == Feature.AUTO && settings.shape() != Shape.PAGE && !isThePapers(),
                !settings.sigma().isPresent(),
                !settings.links().isPresent(),
                !settings.maxBend().isPresent());
        Figure figure = figure();
        return figure.choose(
                count,
                sources,
                draft(),
                open,
                workers,
                (draft, rest) -> PlanChooser.choose(count, sources, draft, rest, figure, workers));
    }

    /** The settings that repeat a plan. */
    Settings chosen(Plan plan) {
        Direction direction = plan.frame.horizontal ? Direction.HORIZONTAL : Direction.VERTICAL;
        return settings.withDirection(hasDirection() ? direction : settings.direction())
                .withFeature(Feature.valueOf(plan.evidence.response.name()))
                .withSigma(plan.evidence.sigma)
                .withSaturation(plan.evidence.saturation)
                .withLinks(plan.limits.links)
                .withMaxBend(plan.limits.maxBend);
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
                        settings.maxSlope()),
                new RefinePlan(
                        refined,
                        settings.refine() == Refinement.CENTRELINE,
                        settings.smoothness().orElse(0.0),
                        settings.confidence()),
                demand());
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
        return frame().isGrid() && settings.shape() != Shape.PAGE;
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

    private Demand demand() {
        Demand demand = new Demand();
        demand.most = settings.curves().orElse(MOST_CURVES);
        demand.counted = settings.curves().isPresent();
        demand.leastSignificance =
                settings.minSignificance().orElse(demand.counted ? Double.NEGATIVE_INFINITY : Judge.REAL);
        demand.separation = settings.separation();
        demand.ordered = settings.ordered();
        demand.through = settings.through();
        demand.freeEnds = settings.ends() == Ends.FREE;
        demand.minLength = settings.minLength();
        demand.mayLeave = settings.shape() == Shape.LINE
                && settings.refine() != Refinement.NONE
                && !settings.ordered()
                && !settings.maxMotion().isPresent();
        return demand;
    }
}
