package org.throughline.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.throughline.compute.Raster;
import org.throughline.compute.Rasters;
import org.throughline.compute.Workers;
import org.throughline.feature.Evidence;
import org.throughline.geometry.Bands;
import org.throughline.geometry.Point;
import org.throughline.geometry.Polyline;
import org.throughline.noise.Background;
import org.throughline.noise.Chance;
import org.throughline.refine.Strip;
import org.throughline.search.BendRule;
import org.throughline.search.Path;

/** Rough searches of one filtered image with different flexibility, each beside the same search of its noise. */
final class Trials {
    static final int MOST_CURVES = 3;

    final double sigma;
    private final Settings settings;
    private final Evidence evidence;
    private final Raster saturated;
    private final List<Point> pins;
    private final List<Trial> done = new ArrayList<>();
    private final Background background;
    private final Raster surrogate;
    private final double mean;

    /**
     * Filters an image and runs the first trial, whose curves are left out of the noise.
     *
     * @param sigma in the pixels of this image
     */
    Trials(Raster response, double sigma, Settings settings, List<Point> pins, Flexibility first, Workers workers) {
        this.sigma = sigma;
        this.settings = settings;
        this.pins = pins;
        this.evidence = Evidence.streamed(response, Resolved.saturation(settings));
        this.saturated = Rasters.stored(evidence.saturated(), workers);
        List<Path> paths = paths(finder(first, workers), Double.NaN);
        List<Polyline> curves = paths.stream().map(Path::polyline).collect(Collectors.toList());
        this.background = new Background(saturated, curves, Search.clearance(sigma), evidence.leastDeviation());
        this.surrogate = Rasters.stored(background.surrogate(0), workers);
        this.mean = background.mean();
        done.add(run(first, isPartial() ? null : paths, workers));
    }

    Trial first() {
        return done.get(0);
    }

    /** The trials of these rungs, side by side. */
    List<Trial> run(List<Flexibility> rungs, Workers workers) {
        List<Trial> trials = workers.map(
                rungs.size(),
                (index, share) -> done.stream()
                        .filter(trial -> trial.rung == rungs.get(index))
                        .findFirst()
                        .orElseGet(() -> run(rungs.get(index), null, share)));
        done.addAll(trials);
        return trials;
    }

    private Trial run(Flexibility rung, List<Path> known, Workers workers) {
        PathFinder finder = finder(rung, workers);
        int height = saturated.height();
        double chance = finder.fullValue(surrogate);
        double rowCost = isPartial() ? Search.rowCost(chance, finder.bands, evidence) : Double.NaN;
        List<Path> paths = known == null ? paths(finder, rowCost) : known;
        Trial trial = new Trial(rung, sigma);
        for (Path path : paths) {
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
        return settings.ends() == Ends.FREE || settings.shape() == Shape.PAGE;
    }

    private PathFinder finder(Flexibility rung, Workers workers) {
        int links = Math.min(rung.links, saturated.height() - 1);
        Bands bands = new Bands(saturated.width(), saturated.height(), links, settings.maxSlope());
        return new PathFinder(bands, new BendRule(rung.bend, settings.bendPenalty() * evidence.spread()), workers);
    }

    /** As many paths as there are to be curves, up to a few; with free ends if a row has a cost. */
    private List<Path> paths(PathFinder finder, double rowCost) {
        boolean pair = settings.shape() == Shape.FORK || settings.shape() == Shape.PAGE;
        int count = pair ? 2 : Math.min(MOST_CURVES, settings.curves().orElse(1));
        List<Path> paths = new ArrayList<>();
        Raster left = saturated;
        for (int i = 0; i < count; i++) {
            List<Point> own = i == 0 ? pins : Collections.emptyList();

            Optional<Path> path =
                    Double.isNaN(rowCost) ? finder.full(left, own) : finder.partial(left, rowCost, 0, own);
            if (!path.isPresent()) {
                break;
            }
            paths.add(path.get());
            left = without(left, path.get().polyline());
        }
        return paths;
    }

    private Raster without(Raster raster, Polyline curve) {
        double reach = Math.max(settings.separation(), Search.clearance(sigma) - 1);
        return raster.map((y, row, missing) -> {
            double middle = curve.at(y);
            for (int x = (int) Math.max(0, middle - reach + 1); x < middle + reach && x < row.length; x++) {
                row[x] = curve.covers(y) ? Math.min(row[x], 0) : row[x];
            }
            return missing;
        });
    }
}
