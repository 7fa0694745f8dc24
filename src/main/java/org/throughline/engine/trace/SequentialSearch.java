package org.throughline.engine.trace;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.throughline.engine.confidence.ConfidenceEstimator;
import org.throughline.engine.confidence.NullModel;
import org.throughline.engine.frame.GridFrame;
import org.throughline.engine.frame.Mask;
import org.throughline.engine.plan.CurveRequest;
import org.throughline.engine.programme.LinkPath;
import org.throughline.engine.refine.Centreline;
import org.throughline.engine.refine.EvidenceStrip;
import org.throughline.engine.refine.FramedCurve;
import org.throughline.engine.refine.RefinePlan;
import org.throughline.engine.refine.Refiner;
import org.throughline.engine.search.PathFinder;
import org.throughline.engine.search.PathSpan;
import org.throughline.engine.search.SearchSpace;
import org.throughline.geometry.Point;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.RowImage;

/** Finds and judges one curve after another, each in the evidence that the earlier ones leave. */
public final class SequentialSearch {
    /** Where a curve runs along an earlier one, it earns this share of its own usual height. */
    private static final double SHARED_CREDIT = 0.2;

    /** It earns more, up to this share, if that is needed to earn a little more than noise would give it. */
    private static final double MOST_CREDIT = 0.6;

    private static final double ABOVE_CHANCE = 1.5;

    /** A later curve that is weaker than this share of the first is a remnant of it. */
    private static final double REMNANT = 0.01;

    private final SearchSpace search;
    private final CurveRequest request;
    private final RefinePlan refine;
    private final List<FramedCurve> found = new ArrayList<>();
    private final ExclusionZones exclusions;
    private NullModel nullModel;
    /** Whether the last curve was no better than chance, so that later ones have nothing to share or to leave by. */
    private boolean onlyNoise;

    public SequentialSearch(SearchSpace search, CurveRequest request, RefinePlan refine) {
        this.search = search;
        this.request = request;
        this.refine = refine;
        this.exclusions = new ExclusionZones(search, request);
    }

    /** The next curve, if there is room and evidence for one. The first passes through the pins. */
    public Optional<FramedCurve> next() {
        // Keeping sums pays only from the third curve on, and walls would change more than the claims say.
        boolean remembers = found.size() >= 2 && !request.ordered && !search.framed.region.isPresent();
        return next(UnaryOperator.identity(), remembers ? search.finder.with(exclusions.cache) : search.finder);
    }

    /** The next curve in evidence of which a function forbids some more. */
    public Optional<FramedCurve> next(UnaryOperator<RowImage> restriction) {
        return next(restriction, search.finder);
    }

    private Optional<FramedCurve> next(UnaryOperator<RowImage> restriction, PathFinder finder) {
        List<Point> pins = found.isEmpty() ? search.framed.pins(request.through) : Collections.emptyList();
        found.subList(exclusions.count(), found.size()).forEach(exclusions::add);
        RowImage own = restriction.apply(exclusions.walled(exclusions.without(search.evidence.saturated())));
        return inRegion(own, pins, finder)
                .filter(span -> found.isEmpty() || span.path.value() > REMNANT * Math.abs(found.get(0).value))
                .map(span -> take(span, own, restriction, pins));
    }

    private FramedCurve take(PathSpan span, RowImage own, UnaryOperator<RowImage> restriction, List<Point> pins) {
        PathSpan best = span;
        double ownValue = best.path.value();
        double credit = 0;
        onlyNoise = !found.isEmpty() && ownValue < nullModel().perRow() * span.rows();
        boolean meets = !found.isEmpty()
                && !exclusions
                        .rowsOn(span.pixels(), EvidenceStrip.reach(search.sigma) / 2)
                        .isEmpty();
        if (meets && !onlyNoise && !request.ordered && !request.freeEnds) {
            // With no credit a track would rather wander in the noise than share a stretch.
            double overNoise = ABOVE_CHANCE * nullModel().perRow() * span.rows() / ownValue;
            double ratio = ownValue / Math.max(ownValue, found.get(0).value);
            double earned = Math.max(SHARED_CREDIT, Math.min(MOST_CREDIT, overNoise));
            credit = SHARED_CREDIT * ratio;
            best = inRegion(
                            restriction.apply(exclusions.shared(search.evidence.saturated(), earned * ratio)),
                            pins,
                            search.finder)
                    .orElse(best);
        }
        FramedCurve trace = new Refiner(search, refine, exclusions.shared(search.evidence.linear(), credit), pins)
                .refine(best, request.freeEnds, request.minLength);
        trace.value = ownValue;
        if (request.freeEnds) {
            trace.value =
                    EvidenceStrip.around(trace.polyline, own, search.sigma).sum(trace.polyline);
        }

        keepWhereAllowed(trace, best.path);
        if (refine.confidence) {
            new ConfidenceEstimator(search).assess(trace, exclusions.rowsOn(trace.pixels, 0), exclusions::hidden);
        }
        found.add(trace);
        return trace;
    }

    /**
     * A path may come from and go on outside the region, where evidence is missing, so that a round region does not
     * force it through its tips. Only the part from where it enters to where it leaves counts, and that must stay in.
     */
    private Optional<PathSpan> inRegion(RowImage evidence, List<Point> pins, PathFinder finder) {
        Mask region = search.framed.region.orElse(null);
        if (region == null) {
            return span(evidence, pins, finder);
        }
        // Beyond the region's sides a row earns what it does beyond the image's.
        RowImage open = mayLeave() ? region.filled(evidence, (float) nullModel().perRow()) : evidence;
        return span(open, pins, finder).flatMap(free -> confined(free, region, open, pins));
    }

    private Optional<PathSpan> confined(PathSpan free, Mask region, RowImage evidence, List<Point> pins) {
        PathSpan inside = search.framed.frame.isClosed() ? free : free.clippedTo(region::contains);
        if (inside.staysIn(region)) {
            return Optional.of(inside);
        }
        RowImage walled = evidence.map((y, row, missing) -> {
            if (y >= inside.firstRow && y <= inside.lastRow) {
                region.wall(y, row);
            }
            return missing;
        });
        return span(walled, pins, search.finder).map(span -> span.within(inside));
    }

    private Optional<PathSpan> span(RowImage evidence, List<Point> pins, PathFinder finder) {
        if (request.freeEnds) {
            return partial(evidence, pins).map(PathSpan::new);
        }
        if (mayLeave()) {
            return finder.leaving(evidence, nullModel().perRow(), Centreline.reach(search.sigma), pins);
        }
        RowImage walled = search.framed.walled(evidence);
        return (search.framed.frame.isClosed() ? finder.closed(walled, pins) : finder.full(walled, pins))
                .map(PathSpan::new);
    }

    /** The curve's height is known only once it is found; a strong one is then sought again at a higher cost. */
    private Optional<LinkPath> partial(RowImage evidence, List<Point> pins) {
        double noiseCost = nullModel().rowCost(search.bands);
        return search.finder
                .partial(evidence, noiseCost, request.minLength, pins)
                .flatMap(path -> {
                    double cost = NullModel.LEAST_HEIGHT
                            * EvidenceStrip.around(path.polyline(), evidence, search.sigma)
                                    .heightQuantile(path.polyline(), 0.8);
                    return cost <= noiseCost
                            ? Optional.of(path)
                            : search.finder.partial(evidence, cost, request.minLength, pins);
                });
    }

    private boolean mayLeave() {
        return request.mayLeave && !onlyNoise && !request.freeEnds && search.framed.frame instanceof GridFrame;
    }

    private NullModel nullModel() {
        nullModel = nullModel == null ? NullModel.in(search) : nullModel;
        return nullModel;
    }

    /** Takes the centreline back where it strayed out of the region or too near another layer. */
    private void keepWhereAllowed(FramedCurve trace, LinkPath path) {
        if (!refine.centreline) {
            return;
        }
        Polyline line = trace.line;
        Polyline pixels = path.pixels();
        Mask region = search.framed.region.orElse(null);
        trace.line = line.withX(vertex -> {
            int y = line.row(vertex);
            double allowed = pixels.covers(y) ? pixels.at(y) : trace.polyline.at(y);
            double x = exclusions.keptApart(line.x(vertex), y, allowed);
            while (region != null && !region.isEmpty(y) && !region.contains(x, y) && Math.abs(x - allowed) >= 0.5) {
                x += 0.25 * Math.signum(allowed - x);
            }
            return x;
        });
    }
}
