package org.throughline.detect;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.throughline.compute.Raster;
import org.throughline.compute.Rasters;
import org.throughline.compute.Workers;
import org.throughline.geometry.Bands;
import org.throughline.geometry.Point;
import org.throughline.hough.Transforms;
import org.throughline.search.BendRule;
import org.throughline.search.ClosedSearch;
import org.throughline.search.Fork;
import org.throughline.search.ForkSearch;
import org.throughline.search.FullSearch;
import org.throughline.search.PartialSearch;
import org.throughline.search.Path;
import org.throughline.search.Programme;

/** Runs each kind of search on some evidence, with one division into bands and one rule for bends. */
final class PathFinder {
    private static final List<Point> NO_PINS = Collections.emptyList();

    final Bands bands;
    final BendRule rule;
    private final Workers workers;

    PathFinder(Bands bands, BendRule rule, Workers workers) {
        this.bands = bands;
        this.rule = rule;
        this.workers = workers;
    }

    PathFinder using(Workers others) {
        return new PathFinder(bands, rule, others);
    }

    Optional<Path> full(Raster evidence, List<Point> pins) {
        return run(Transforms.streamed(Rasters.filled(evidence), bands), pins, FullSearch::best);
    }

    double fullValue(Raster evidence) {
        return run(Transforms.streamed(Rasters.filled(evidence), bands), NO_PINS, FullSearch::bestValue);
    }

    Optional<Path> closed(Raster evidence, List<Point> pins) {
        return run(Transforms.stored(Rasters.filled(evidence), bands, workers), pins, ClosedSearch::best);
    }

    /** The best fork that opens downwards, where each row of trunk or branch costs {@code rowCost}. */
    Optional<Fork> fork(Raster evidence, double rowCost, int separation) {
        Transforms transforms = Transforms.stored(Rasters.plus(Rasters.filled(evidence), -rowCost), bands, workers);
        return run(transforms, NO_PINS, programme -> ForkSearch.best(programme, separation));
    }

    /** The best path with free ends that passes the pins, where each row costs {@code rowCost}. */
    Optional<Path> partial(Raster evidence, double rowCost, double minLength, List<Point> pins) {
        int margin = bands.maxShift(0);
        Raster padded = Rasters.padded(Rasters.plus(Rasters.filled(evidence), -rowCost), margin);
        Bands wider = bands.withWidth(padded.width());
        int[] pinBands = pins.stream().mapToInt(pin -> bands.bandOf(pin.y())).toArray();
        int latestStart = Arrays.stream(pinBands).min().orElse(bands.count() - 1);
        int earliestEnd = Arrays.stream(pinBands).max().orElse(0);
        int minLinks = (int) Math.max(1, Math.min(bands.count(), Math.ceil(minLength / bands.meanRows())));
        return run(
                minLinks > 1 ? Transforms.stored(padded, wider, workers) : Transforms.streamed(padded, wider),
                pins.stream().map(pin -> new Point(pin.x() + margin, pin.y())).collect(Collectors.toList()),
                programme -> new PartialSearch(programme, margin, latestStart, earliestEnd).best(minLinks));
    }

    private <T> T run(Transforms transforms, List<Point> pins, Function<Programme, T> search) {
        try (Transforms closing = transforms) {
            return search.apply(new Programme(closing, rule, pins, workers));
        }
    }
}
