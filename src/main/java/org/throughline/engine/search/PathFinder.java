package org.throughline.engine.search;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.throughline.engine.bounded.BoundedSearch;
import org.throughline.engine.hough.FastHoughTransform;
import org.throughline.engine.programme.BendRule;
import org.throughline.engine.programme.DynamicProgramme;
import org.throughline.engine.programme.FullSearch;
import org.throughline.engine.programme.LinkPath;
import org.throughline.engine.programme.SideMargins;
import org.throughline.geometry.Bands;
import org.throughline.geometry.Point;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.RowImages;
import org.throughline.numeric.Workers;

/** Runs each kind of search on some evidence, with one division into bands and one rule for bends. */
public final class PathFinder {
    /** A path that leaves has at least one in so many of the rows that the image has on its shorter side. */
    private static final int SHORTEST_PART = 4;

    private static final List<Point> NO_PINS = Collections.emptyList();

    public final Bands bands;
    public final BendRule rule;
    private final Workers workers;
    private final Optional<SearchCache> cache;

    public PathFinder(Bands bands, BendRule rule, Workers workers) {
        this(bands, rule, workers, Optional.empty());
    }

    private PathFinder(Bands bands, BendRule rule, Workers workers, Optional<SearchCache> cache) {
        this.cache = cache;
        this.bands = bands;
        this.rule = rule;
        this.workers = workers;
    }

    /** The same finder for whole paths in evidence of which a memory knows every change, and with one credit. */
    public PathFinder with(SearchCache other) {
        return new PathFinder(bands, rule, workers, Optional.of(other));
    }

    public Optional<LinkPath> full(RowImage evidence, List<Point> pins) {
        return best(RowImages.filled(evidence), SideMargins.CLOSED, pins);
    }

    /**
     * The best path that may enter and leave through the sides, as the span of its rows inside. The rows that it spends
     * outside earn {@code credit} each: what it would gather from noise if it had to stay. A path that heads no
     * further out than {@code blur} may be hugging the side, where filters see little, and does not leave.
     */
    public Optional<PathSpan> leaving(RowImage evidence, double credit, double blur, List<Point> pins) {
        int margin = bands.maxShift(0);
        RowImage padded = RowImages.padded(RowImages.plus(RowImages.filled(evidence), -credit), margin);
        SideMargins sides = new SideMargins(margin, firstBand(pins), lastBand(pins));
        return best(padded, sides, moved(pins, margin))
                .map(path -> new PathSpan(path).clippedTo((x, y) -> x >= 0 && x < bands.width()))
                .map(span -> span.plus(credit * span.rows()))
                // A corner's few rows beat a whole path that is below chance, but they are no curve.
                .filter(span -> span.rows() == bands.height()
                        || span.rows() >= Math.min(bands.width(), bands.height()) / SHORTEST_PART
                                && span.path.value() > credit * span.rows())
                .filter(span -> !span.grazes(bands, blur))
                .map(Optional::of)
                .orElseGet(() -> full(evidence, pins).map(PathSpan::new));
    }

    public Optional<LinkPath> closed(RowImage evidence, List<Point> pins) {
        return run(FastHoughTransform.stored(RowImages.filled(evidence), bands, workers), pins, ClosedSearch::best);
    }

    /** The best fork that opens downwards, where each row of trunk or branch costs {@code rowCost}. */
    public Optional<Fork> fork(RowImage evidence, double rowCost, int separation) {
        FastHoughTransform transforms =
                FastHoughTransform.stored(RowImages.plus(RowImages.filled(evidence), -rowCost), bands, workers);
        return run(transforms, NO_PINS, programme -> ForkSearch.best(programme, separation));
    }

    /** The best path with free ends that passes the pins, where each row costs {@code rowCost}. */
    public Optional<LinkPath> partial(RowImage evidence, double rowCost, double minLength, List<Point> pins) {
        int margin = bands.maxShift(0);
        RowImage padded = RowImages.padded(RowImages.plus(RowImages.filled(evidence), -rowCost), margin);
        Bands wider = bands.withWidth(padded.width());
        int minLinks = (int) Math.max(1, Math.min(bands.count(), Math.ceil(minLength / bands.meanRows())));
        return run(
                minLinks > 1
                        ? FastHoughTransform.stored(padded, wider, workers)
                        : FastHoughTransform.streamed(padded, wider),
                moved(pins, margin),
                programme -> new PartialSearch(programme, margin, firstBand(pins), lastBand(pins)).best(minLinks));
    }

    private Optional<LinkPath> best(RowImage image, SideMargins sides, List<Point> pins) {
        Bands own = bands.withWidth(image.width());
        Optional<LinkPath> pruned =
                pins.isEmpty() && BoundedSearch.suits(image, own, rule, sides.margin > 0 || cache.isPresent())
                        ? BoundedSearch.best(image, own, rule, sides, workers)
                        : Optional.empty();
        if (pruned.isPresent()) {
            return pruned;
        }
        FastHoughTransform transforms = cache.map(
                        kept -> kept.transforms(image, own, sides.margin, DynamicProgramme.share(workers, own)))
                .orElseGet(() -> FastHoughTransform.streamed(image, own));
        return run(transforms, pins, programme -> FullSearch.best(programme, sides));
    }

    private int firstBand(List<Point> pins) {
        return pins.stream().mapToInt(pin -> bands.bandOf(pin.y())).min().orElse(bands.count() - 1);
    }

    private int lastBand(List<Point> pins) {
        return pins.stream().mapToInt(pin -> bands.bandOf(pin.y())).max().orElse(0);
    }

    private static List<Point> moved(List<Point> pins, int margin) {
        return pins.stream().map(pin -> new Point(pin.x() + margin, pin.y())).collect(Collectors.toList());
    }

    private <T> T run(FastHoughTransform transforms, List<Point> pins, Function<DynamicProgramme, T> search) {
        try (FastHoughTransform closing = transforms) {
            return search.apply(new DynamicProgramme(closing, rule, pins, workers));
        }
    }
}
