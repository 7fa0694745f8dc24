package org.throughline.detect;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.throughline.compute.Raster;
import org.throughline.compute.Rows;
import org.throughline.frame.Mask;
import org.throughline.geometry.Point;
import org.throughline.geometry.Polyline;
import org.throughline.search.Path;

/** Finds one curve after another, each in the evidence that the earlier ones leave. */
final class Tracer {
    /** Where a curve runs along an earlier one, it earns this share of its own usual height. */
    private static final double SHARED_CREDIT = 0.2;

    /** A later curve that is weaker than this share of the first is a remnant of it. */
    private static final double REMNANT = 0.01;

    private final Search search;
    private final Settings settings;
    private final List<Trace> found = new ArrayList<>();
    private final Claims claims;
    private double noiseCost = Double.NaN;

    Tracer(Search search) {
        this.search = search;
        this.settings = search.settings;
        this.claims = new Claims(search);
    }

    /** The next curve, if there is room and evidence for one. The first passes through the pins. */
    Optional<Trace> next() {
        return next(UnaryOperator.identity());
    }

    /** The next curve in evidence of which a function forbids some more. */
    Optional<Trace> next(UnaryOperator<Raster> restriction) {
        List<Point> pins = found.isEmpty() ? search.scene.pins(settings.through()) : Collections.emptyList();
        found.subList(claims.count(), found.size()).forEach(claims::add);
        Raster own = restriction.apply(claims.walled(claims.without(search.evidence.saturated())));
        Optional<Span> span = inRegion(own, pins);
        if (!span.isPresent()
                || !found.isEmpty() && span.get().path.value() <= REMNANT * Math.abs(found.get(0).value)) {
            return Optional.empty();
        }
        Span best = span.get();
        double ownValue = best.path.value();
        double credit = 0;
        if (!found.isEmpty() && !settings.ordered() && settings.ends() == Ends.FULL) {
            // With no credit a track would rather wander in the noise than share a stretch.
            credit = SHARED_CREDIT * ownValue / Math.max(ownValue, found.get(0).value);
            best = inRegion(restriction.apply(claims.shared(search.evidence.saturated(), credit)), pins)
                    .orElse(best);
        }
        Trace trace = new Refiner(search, claims.shared(search.evidence.linear(), credit), pins).refine(best);
        trace.value = ownValue;
        if (settings.ends() == Ends.FREE) {
            trace.value = search.strip(own, trace.polyline).sum(trace.polyline);
            trace.share = (double) trace.line.rowCount() / search.bands.height();
        }
        keepWhereAllowed(trace, best.path);
        found.add(trace);
        return Optional.of(trace);
    }

    /**
     * A path may come from and go on outside the region, where evidence is missing, so that a round region does not
     * force it through its tips. Only the part from where it enters to where it leaves counts, and that must stay in.
     */
    private Optional<Span> inRegion(Raster evidence, List<Point> pins) {
        Optional<Span> free = path(evidence, pins).map(Span::new);
        if (!free.isPresent() || !search.scene.region.isPresent()) {
            return free;
        }
        Mask region = search.scene.region.get();
        Span inside = search.scene.frame.isClosed() ? free.get() : free.get().clippedTo(region);
        if (inside.staysIn(region)) {
            return Optional.of(inside);
        }
        Raster walled = evidence.map((y, row, missing) -> {
            if (y >= inside.firstRow && y <= inside.lastRow && !region.isEmpty(y)) {
                region.fillOutside(y, row, Rows.FORBIDDEN);
            }
            return missing;
        });
        return path(walled, pins).map(path -> new Span(path).within(inside));
    }

    private Optional<Path> path(Raster evidence, List<Point> pins) {
        PathFinder finder = search.finder;
        if (settings.ends() == Ends.FULL) {
            return search.scene.frame.isClosed() ? finder.closed(evidence, pins) : finder.full(evidence, pins);
        }
        Raster all = search.evidence.saturated();
        if (Double.isNaN(noiseCost)) {
            noiseCost = search.rowCost(
                    finder.full(all, Collections.emptyList()).get().polyline());
        }
        // The curve's height is known only once it is found; a strong one is then sought again at a higher cost.
        return finder.partial(evidence, noiseCost, settings.minLength(), pins).flatMap(path -> {
            double cost = Search.LEAST_HEIGHT
                    * search.strip(evidence, path.polyline()).heightQuantile(path.polyline(), 0.8);
            return cost <= noiseCost ? Optional.of(path) : finder.partial(evidence, cost, settings.minLength(), pins);
        });
    }

    /** Takes the centreline back where it strayed out of the region or too near another layer. */
    private void keepWhereAllowed(Trace trace, Path path) {
        if (settings.refine() != Refinement.CENTRELINE) {
            return;
        }
        Polyline line = trace.line;
        Polyline pixels = path.pixels();
        Optional<Mask> region = search.scene.region;
        trace.line = line.withX(vertex -> {
            int y = line.row(vertex);
            double allowed = pixels.covers(y) ? pixels.at(y) : trace.polyline.at(y);
            double x = claims.keptApart(line.x(vertex), y, allowed);
            while (region.isPresent()
                    && !region.get().isEmpty(y)
                    && !region.get().contains(x, y)
                    && Math.abs(x - allowed) >= 0.5) {
                x += 0.25 * Math.signum(allowed - x);
            }
            return x;
        });
    }
}
