package org.throughline.engine.shape.outline;

import java.util.AbstractMap.SimpleEntry;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.throughline.engine.evidence.Response;
import org.throughline.engine.frame.CurveFrame;
import org.throughline.engine.frame.GuideFrame;
import org.throughline.engine.frame.SourceImage;
import org.throughline.engine.locate.BinnedImage;
import org.throughline.engine.locate.Corridor;
import org.throughline.engine.locate.FeatureProbe;
import org.throughline.engine.locate.GuidedDetector;
import org.throughline.engine.plan.CurveRequest;
import org.throughline.engine.plan.FreeParameters;
import org.throughline.engine.plan.Plan;
import org.throughline.engine.plan.PlanCheck;
import org.throughline.engine.plan.ShapeDetector;
import org.throughline.engine.refine.FramedCurve;
import org.throughline.engine.refine.ImageCurve;
import org.throughline.engine.refine.RefinePlan;
import org.throughline.geometry.NearestPoint;
import org.throughline.geometry.Point;
import org.throughline.numeric.Workers;

/** Closed outlines: round points, or along a rough outline. */
public final class OutlineDetector implements ShapeDetector {
    /** So many of the points have a say in what {@code auto} chooses. */
    private static final int SAMPLED_SEEDS = 5;

    /** A rim counts this share of an edge, as the gaps between an object and its neighbours look like one. */
    private static final double RIM = 0.8;

    private final List<Point> given;
    private final GuidedDetector guided = new GuidedDetector();
    /** By feature and point: what choosing has located in a lone slice, so that its search need not do it again. */
    private final Map<Map.Entry<Response, Point>, CoarseOutline> located = new ConcurrentHashMap<>();

    /** Round each of these points; with none, round or along the plan's guide, or round the middle. */
    public OutlineDetector(List<Point> seeds) {
        this.given = seeds;
    }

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
        if (hasRoughOutline(draft)) {
            return guided.choose(count, sources, draft, open, workers, auto);
        }
        FeatureProbe.Source look = (source, feature, share) -> probe(source, draft, feature, count == 1, share);
        return FeatureProbe.choose(count, sources, draft, open, look, workers);
    }

    @Override
    public List<ImageCurve> find(SourceImage source, Plan plan, Workers workers, List<String> notes) {
        if (hasRoughOutline(plan)) {
            List<ImageCurve> curves =
                    guided.find(source, inFrame(plan, new Contour(plan.frame.guide).length()), workers, notes);
            return curves.stream()
                    .map(curve -> finished(curve, source, plan, workers))
                    .collect(Collectors.toList());
        }
        List<Point> seeds = seeds(source, plan);
        if (!BinnedImage.framed(source, workers).varies()) {
            notes.add("No outline: the image is constant.");
            return Collections.emptyList();
        }
        OutlineLocator locator =
                new OutlineLocator(source, seeds, plan.evidence.response, plan.frame.distance, workers);
        return seeds.size() > 1
                ? oneEach(source, locator, plan, workers, notes)
                : nested(source, locator, plan, workers, notes);
    }

    /** Along this slice's outline, and wide enough for it to shrink, grow and move in the others. */
    @Override
    public CurveFrame frame(SourceImage source, Plan plan, Workers workers) {
        if (hasRoughOutline(plan)) {
            return guided.frame(source, plan, workers);
        }
        List<Point> seeds = seeds(source, plan);
        OutlineConstraints constraints = new OutlineConstraints(source, seeds.get(0), seeds, plan);
        double reach = Math.min(plan.frame.distance, source.reachFrom(constraints.seed));
        Ellipse ellipse = new OutlineLocator(source, seeds, plan.evidence.response, plan.frame.distance, workers)
                .ellipses(constraints).stream()
                        .findFirst()
                        .map(best -> best.ellipse)
                        .orElse(Ellipse.withAxes(reach / 2, reach / 2, 0).centredOn(constraints.seed));
        return GuideFrame.across(
                        ellipse.contour(Contour.circle(360)).points,
                        0.8 * ellipse.minor(),
                        Math.max(1, reach - ellipse.minor()),
                        true)
                .withMarginsFor(plan.evidence.sigma);
    }

    private List<ImageCurve> oneEach(
            SourceImage source, OutlineLocator locator, Plan plan, Workers workers, List<String> notes) {
        List<Point> seeds = seeds(source, plan);
        List<Optional<ImageCurve>> found = workers.mapWithProgress(
                seeds.size(),
                (i, share) ->
                        trace(source, locator, new OutlineConstraints(source, seeds.get(i), seeds, plan), plan, share));
        List<ImageCurve> curves = new ArrayList<>();
        for (int i = 0; i < seeds.size(); i++) {
            if (!found.get(i)
                    .filter(curve -> isKept(curve, plan))
                    .map(curves::add)
                    .isPresent()) {
                notes.add("No outline was found round point " + (i + 1) + " at " + seeds.get(i) + ".");
            }
        }
        return Overlaps.removed(curves);
    }

    /** Each outline is sought in what the earlier ones leave. */
    private List<ImageCurve> nested(
            SourceImage source, OutlineLocator locator, Plan plan, Workers workers, List<String> notes) {
        List<Point> seeds = seeds(source, plan);
        List<ImageCurve> curves = new ArrayList<>();
        Plan next = plan;
        while (curves.size() < plan.request.maxCurves) {
            Optional<ImageCurve> curve = trace(
                            source, locator, new OutlineConstraints(source, seeds.get(0), seeds, next), next, workers)
                    .filter(one ->
                            isKept(one, plan) && curves.stream().allMatch(earlier -> isApart(one, earlier, plan)));
            if (!curve.map(curves::add).isPresent()) {
                break;
            }
            if (curves.size() < plan.request.maxCurves) {
                locator.erase(new Contour(curves.get(curves.size() - 1).points), plan.request.separation);
                CurveRequest unpinned = plan.request.times(1);
                unpinned.through = Collections.emptyList();
                next = plan.with(unpinned);
            }
        }
        if (curves.isEmpty()) {
            notes.add("No outline was found round " + seeds.get(0)
                    + ". Put a point inside the object, give its feature, or draw a rough outline.");
        } else if (plan.request.counted && curves.size() < plan.request.maxCurves) {
            notes.add("Only " + curves.size() + " of " + plan.request.maxCurves + " outlines have room and evidence.");
        }
        if (plan.request.ordered) {
            curves.sort(Comparator.comparingDouble(curve -> new Contour(curve.points).area()));
        }
        return curves;
    }

    private static boolean isKept(ImageCurve curve, Plan plan) {
        return !(curve.significance < plan.request.minSignificance);
    }

    /** Layers keep apart all round; other outlines must do so for most of the way. */
    private static boolean isApart(ImageCurve curve, ImageCurve earlier, Plan plan) {
        NearestPoint other = new Contour(earlier.points).projection();
        long near = curve.points.stream()
                .filter(point -> other.distance(point) < Math.max(1, plan.request.separation))
                .count();
        return plan.request.ordered ? near == 0 : 2 * near < curve.points.size();
    }

    private Optional<ImageCurve> trace(
            SourceImage source, OutlineLocator locator, OutlineConstraints constraints, Plan plan, Workers workers) {
        CoarseOutline known = located.remove(new SimpleEntry<>(locator.response, constraints.seed));
        return (known == null ? locator.outline(constraints) : Optional.of(known)).flatMap(whole -> {
            CoarseOutline coarse = ClumpSplitter.parted(whole, constraints, locator);
            Corridor corridor = coarse.corridor(source, plan.request.through, plan.evidence.sigma, workers);
            CurveFrame frame = corridor.framed.frame;
            // Nobody knows beforehand how long an outline will be, so too many links are no fault.
            Plan fitting =
                    plan.with(plan.limits.with(Math.min(plan.limits.links, frame.height() / 2), plan.limits.maxBend));
            Plan stiff = plan.refine.smoothness > 0
                    ? fitting
                    : fitting.with(withSmoothness(plan.refine, coarse.smoothness(source)));
            Optional<FramedCurve> curve = corridor.trace(inFrame(stiff, frame.height()), workers);
            if (!curve.isPresent() && !plan.request.through.isEmpty()) {
                throw PlanCheck.unreachable(plan.request.through);
            }
            return curve.map(found -> finished(found.inImage(frame), source, stiff, workers))
                    .map(found -> coarse.clipped(found, constraints.seed));
        });
    }

    /** Smoothing in the frame would draw a curve towards the rough outline, so it is kept within a link. */
    private static Plan inFrame(Plan plan, double length) {
        double smoothness = Math.min(plan.refine.smoothness, length / plan.limits.links / 2);
        return isSmoothed(plan) ? plan.with(withSmoothness(plan.refine, smoothness)) : plan;
    }

    private static RefinePlan withSmoothness(RefinePlan refine, double smoothness) {
        return new RefinePlan(refine.vertices, refine.centreline, smoothness, refine.confidence);
    }

    private static boolean isSmoothed(Plan plan) {
        return plan.refine.centreline && plan.refine.smoothness > 0 && plan.request.through.isEmpty();
    }

    private static ImageCurve finished(ImageCurve curve, SourceImage source, Plan plan, Workers workers) {
        if (isSmoothed(plan)) {
            Contour contour = new Contour(curve.points);
            Collections.copy(
                    curve.points, contour.smoothed(contour.length() / (2 * Math.PI * plan.refine.smoothness)).points);
        }
        if (plan.refine.centreline && plan.request.through.isEmpty() && !plan.evidence.response.isLine()) {
            CurvatureBias.undo(curve.points, source, workers);
        }
        return curve;
    }

    private Optional<FeatureProbe> probe(
            SourceImage source, Plan draft, Response feature, boolean keep, Workers workers) {
        List<Point> seeds = seeds(source, draft);
        int count = Math.min(seeds.size(), SAMPLED_SEEDS);
        OutlineLocator locator = new OutlineLocator(source, seeds, feature, draft.frame.distance, workers);
        Map<OutlineConstraints, CoarseOutline> screened = new LinkedHashMap<>();
        for (int i = 0; i < count; i++) {
            OutlineConstraints constraints =
                    new OutlineConstraints(source, seeds.get(i * seeds.size() / count), seeds, draft);
            locator.screened(constraints).ifPresent(ellipse -> screened.put(constraints, ellipse));
        }
        Supplier<FeatureProbe> exact = () -> {
            List<CoarseOutline> outlines = new ArrayList<>();
            screened.forEach((constraints, ellipse) -> {
                Optional<CoarseOutline> outline = locator.outline(constraints);
                outline.filter(any -> keep)
                        .ifPresent(whole -> located.put(new SimpleEntry<>(feature, constraints.seed), whole));
                outlines.add(outline.orElse(ellipse));
            });
            return new FeatureProbe(
                    merit(outlines, feature),
                    () -> outlines.stream()
                            .map(outline ->
                                    outline.corridor(source, draft.request.through, draft.evidence.sigma, workers))
                            .collect(Collectors.toList()));
        };
        return screened.isEmpty()
                ? Optional.empty()
                : Optional.of(FeatureProbe.estimated(merit(screened.values(), feature), exact));
    }

    private static double merit(Collection<CoarseOutline> outlines, Response feature) {
        return (feature.isLine() ? RIM : 1)
                * outlines.stream().mapToDouble(outline -> outline.merit).sum();
    }

    private List<Point> seeds(SourceImage source, Plan plan) {
        List<Point> points = given.isEmpty() ? plan.frame.guide : given;
        return points.isEmpty()
                ? Collections.singletonList(source.middle())
                : points.stream().distinct().map(source::requireInside).collect(Collectors.toList());
    }

    private static boolean hasRoughOutline(Plan plan) {
        return plan.frame.guide.stream().distinct().count() > 1;
    }
}
