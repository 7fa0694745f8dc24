package org.throughline.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.throughline.compute.RowImage;
import org.throughline.compute.RowImages;
import org.throughline.compute.Workers;
import org.throughline.confidence.Background;
import org.throughline.confidence.Chance;
import org.throughline.confidence.RowCost;
import org.throughline.evidence.Evidence;
import org.throughline.geometry.Bands;
import org.throughline.geometry.Point;
import org.throughline.geometry.Polyline;
import org.throughline.refine.Footprint;
import org.throughline.refine.Strip;
import org.throughline.search.BendRule;
import org.throughline.search.Route;
import org.throughline.search.RouteFinder;
import org.throughline.shape.Figure;
import org.throughline.shape.Plan;

/** Rough searches of one filtered image with different flexibility, each beside the same search of its noise. */
final class RoughSearch {
    static final int MOST_CURVES = 3;

    final double sigma;
    private final Plan plan;
    private final Figure.Sketch sketch;
    private final Evidence evidence;
    private final RowImage saturated;
    private final List<Point> pins;
    private final List<RoughResult> done = new ArrayList<>();
    private final Background background;
    private final RowImage surrogate;
    private final double mean;

    /**
     * Filters an image and runs the first trial, whose curves are left out of the noise.
     *
     * @param sigma in the pixels of this image
     */
    RoughSearch(
            RowImage response,
            double sigma,
            Plan plan,
            Figure.Sketch sketch,
            List<Point> pins,
            Flexibility first,
            Workers workers) {
        this.sigma = sigma;
        this.plan = plan;
        this.sketch = sketch;
        this.pins = pins;
        this.evidence = Evidence.streamed(response, plan.evidence.saturation);
        this.saturated = RowImages.stored(evidence.saturated(), workers);
        List<Route> paths = paths(finder(first, workers), Double.NaN);
        List<Polyline> curves = paths.stream().map(Route::polyline).collect(Collectors.toList());
        this.background = new Background(saturated, curves, Background.clearance(sigma), evidence.leastDeviation());
        this.surrogate = RowImages.stored(background.surrogate(0), workers);
        this.mean = background.mean();
        done.add(run(first, isPartial() ? null : paths, workers));
    }

    RoughResult first() {
        return done.get(0);
    }

    /** The trials of these rungs, side by side. */
    List<RoughResult> run(List<Flexibility> rungs, Workers workers) {
        List<RoughResult> trials = workers.map(
                rungs.size(),
                (index, share) -> done.stream()
                        .filter(trial -> trial.rung == rungs.get(index))
                        .findFirst()
                        .orElseGet(() -> run(rungs.get(index), null, share)));
        done.addAll(trials);
        return trials;
    }

    private RoughResult run(Flexibility rung, List<Route> known, Workers workers) {
        RouteFinder finder = finder(rung, workers);
        int height = saturated.height();
        double chance = finder.fullValue(surrogate);
        double rowCost = isPartial() ? RowCost.above(chance, finder.bands, evidence) : Double.NaN;
        List<Route> paths = known == null ? paths(finder, rowCost) : known;
        RoughResult trial = new RoughResult(rung, sigma);
        for (Route path : paths) {
            int rows = path.polyline().rowCount();
            double sum = path.value() + (isPartial() ? rows * rowCost : 0);
            double expected = Chance.expected(chance, background.deviation(), rows, (double) rows / height);
            double unit = background.deviation() * Math.sqrt(rows);
            double[] heights = new Strip(saturated, path.polyline(), 1).along(path.pixels());
            Arrays.setAll(heights, i -> evidence.unsaturated(heights[i]));
            trial.add(path.polyline(), heights, (sum - rows * mean) / unit, (expected - rows * mean) / unit);
        }
        return trial;
    }

    private boolean isPartial() {
        return plan.demand.freeEnds || sketch == Figure.Sketch.BORDERS;
    }

    private RouteFinder finder(Flexibility rung, Workers workers) {
        int links = Math.min(rung.links, saturated.height() - 1);
        Bands bands = new Bands(saturated.width(), saturated.height(), links, plan.limits.maxSlope);
        return new RouteFinder(bands, new BendRule(rung.bend, plan.limits.bendPenalty * evidence.spread()), workers);
    }

    /** As many paths as there are to be curves, up to a few; with free ends if a row has a cost. */
    private List<Route> paths(RouteFinder finder, double rowCost) {
        boolean pair = sketch == Figure.Sketch.BRANCHES || sketch == Figure.Sketch.BORDERS;
        int count = pair ? 2 : Math.min(MOST_CURVES, plan.demand.counted ? plan.demand.most : 1);
        List<Route> paths = new ArrayList<>();
        RowImage left = saturated;
        for (int i = 0; i < count; i++) {
            List<Point> own = i == 0 ? pins : Collections.emptyList();

            (Double.isNaN(rowCost) ? finder.full(left, own) : finder.partial(left, rowCost, 0, own))
                    .ifPresent(paths::add);
            if (paths.size() == i) {
                break;
            }
            left = without(left, paths.get(i).polyline());
        }
        return paths;
    }

    private RowImage without(RowImage evidence, Polyline curve) {
        double reach = Math.max(plan.demand.separation, Background.clearance(sigma) - 1);
        return Footprint.even(curve, reach).changed(evidence, 0, value -> Math.min(value, 0));
    }
}
