package org.throughline.detect;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.throughline.compute.Raster;
import org.throughline.compute.Rasters;
import org.throughline.compute.Rows;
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
    final Bands bands;
    final BendRule rule;
    private final Workers workers;

    PathFinder(Bands bands, BendRule rule, Workers workers) {
        this.bands = bands;
        this.rule = rule;
        this.workers = workers;
    }

    /** The evidence with everything but the pin forbidden in each pin's row. */
    static Raster pinned(Raster evidence, List<Point> pins) {
        return evidence.map((y, row, missing) -> {
            for (Point pin : pins) {
                if (Math.round(pin.y()) == y) {
                    Rows.confine(row, (int) Math.round(pin.x()), (int) Math.round(pin.x()));
                }
            }
            return missing;
        });
    }

    PathFinder using(Workers others) {
        return new PathFinder(bands, rule, others);
    }

    Optional<Path> full(Raster evidence) {
        return FullSearch.best(streamed(evidence));
    }

    double fullValue(Raster evidence) {
        return FullSearch.bestValue(streamed(evidence));
    }

    Optional<Path> closed(Raster evidence) {
        return withStored(Rasters.filled(evidence), bands, ClosedSearch::best);
    }

    /** The best fork that opens downwards, where each row of trunk or branch costs {@code rowCost}. */
    Optional<Fork> fork(Raster evidence, double rowCost, int separation) {
        return withStored(
                Rasters.plus(Rasters.filled(evidence), -rowCost),
                bands,
                programme -> ForkSearch.best(programme, separation));
    }

    /** The best path with free ends that spans the pins' rows, where each row costs {@code rowCost}. */
    Optional<Path> partial(Raster evidence, double rowCost, double minLength, List<Point> pins) {
        int margin = (int) Math.min(bands.width(), Math.ceil(bands.maxShift(0) * (1 + 1.0 / bands.rows(0))));
        Raster padded = Rasters.padded(Rasters.plus(Rasters.filled(evidence), -rowCost), margin)
                .map((y, row, missing) -> {
                    if (pins.stream().anyMatch(pin -> Math.round(pin.y()) == y)) {
                        Rows.confine(row, margin, margin + bands.width() - 1);
                    }
                    return missing;
                });
        int[] pinBands = pins.stream()
                .mapToInt(pin -> bands.bandOf((int) Math.round(pin.y())))
                .toArray();
        int latestStart = Arrays.stream(pinBands).min().orElse(bands.count() - 1);
        int earliestEnd = Arrays.stream(pinBands).max().orElse(0);
        int minLinks = (int) Math.max(1, Math.min(bands.count(), Math.ceil(minLength / bands.meanRows())));
        Bands wider = bands.withWidth(padded.width());
        Function<Programme, Optional<Path>> search =
                programme -> new PartialSearch(programme, margin, latestStart, earliestEnd).best(minLinks);
        return minLinks > 1
                ? withStored(padded, wider, search)
                : search.apply(new Programme(Transforms.streamed(padded, wider), rule, workers));
    }

    private Programme streamed(Raster evidence) {
        return new Programme(Transforms.streamed(Rasters.filled(evidence), bands), rule, workers);
    }

    private <T> T withStored(Raster evidence, Bands division, Function<Programme, T> search) {
        try (Transforms transforms = Transforms.stored(evidence, division, workers)) {
            return search.apply(new Programme(transforms, rule, workers));
        }
    }
}
