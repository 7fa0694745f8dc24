package org.throughline.search;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.throughline.compute.RowImage;
import org.throughline.compute.RowImages;
import org.throughline.compute.Workers;
import org.throughline.geometry.Bands;
import org.throughline.geometry.Point;
import org.throughline.hough.Transforms;

/** Runs each kind of search on some evidence, with one division into bands and one rule for bends. */
public final class RouteFinder {
    private static final List<Point> NO_PINS = Collections.emptyList();

    public final Bands bands;
    public final BendRule rule;
    private final Workers workers;

    public RouteFinder(Bands bands, BendRule rule, Workers workers) {
        this.bands = bands;
        this.rule = rule;
        this.workers = workers;
    }

    public RouteFinder using(Workers others) {
        return new RouteFinder(bands, rule, others);
    }

    public Optional<Route> full(RowImage evidence, List<Point> pins) {
        return run(Transforms.streamed(RowImages.filled(evidence), bands), pins, FullSearch::best);
    }

    public double fullValue(RowImage evidence) {
        return run(Transforms.streamed(RowImages.filled(evidence), bands), NO_PINS, FullSearch::bestValue);
    }

    public Optional<Route> closed(RowImage evidence, List<Point> pins) {
        return run(Transforms.stored(RowImages.filled(evidence), bands, workers), pins, ClosedSearch::best);
    }

    /** The best fork that opens downwards, where each row of trunk or branch costs {@code rowCost}. */
    public Optional<Fork> fork(RowImage evidence, double rowCost, int separation) {
        Transforms transforms = Transforms.stored(RowImages.plus(RowImages.filled(evidence), -rowCost), bands, workers);
        return run(transforms, NO_PINS, programme -> ForkSearch.best(programme, separation));
    }

    /** The best path with free ends that passes the pins, where each row costs {@code rowCost}. */
    public Optional<Route> partial(RowImage evidence, double rowCost, double minLength, List<Point> pins) {
        int margin = bands.maxShift(0);
        RowImage padded = RowImages.padded(RowImages.plus(RowImages.filled(evidence), -rowCost), margin);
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
