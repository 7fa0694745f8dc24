package org.throughline.detect;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.throughline.compute.Raster;
import org.throughline.compute.Rows;
import org.throughline.compute.Tune;
import org.throughline.frame.Mask;
import org.throughline.geometry.Point;
import org.throughline.geometry.Polyline;
import org.throughline.refine.Footprint;
import org.throughline.search.Path;

/** Finds one curve after another, each in the evidence that the earlier ones leave. */
final class Tracer {
    /** Where a curve runs along an earlier one, it earns this share of its own usual height. */
    private static final double SHARED_CREDIT = Tune.get("credit", 0.5);

    /** A later curve that is weaker than this share of the first is a remnant of it. */
    private static final double REMNANT = 0.01;

    private final Search search;
    private final Settings settings;
    private final List<Trace> found = new ArrayList<>();
    private final List<Footprint> footprints = new ArrayList<>();
    private double noiseCost = Double.NaN;

    Tracer(Search search) {
        this.search = search;
        this.settings = search.settings;
    }

    /** The next curve, if there is room and evidence for one. The first passes through the pins. */
    Optional<Trace> next() {
        return next(UnaryOperator.identity());
    }

    /** The next curve in evidence of which a function forbids some more. */
    Optional<Trace> next(UnaryOperator<Raster> restriction) {
        List<Point> pins = found.isEmpty() ? search.scene.pins(settings.through()) : Collections.emptyList();
        while (footprints.size() < found.size()) {
            Trace last = found.get(footprints.size());
            footprints.add(new Footprint(last.strip, last.line, settings.separation(), search.reach()));
        }
        Raster own = PathFinder.pinned(restriction.apply(unclaimed(0)), pins);
        Optional<Span> span = inRegion(own, pins);
        if (!span.isPresent() || !found.isEmpty() && span.get().path.value() <= REMNANT * found.get(0).value) {
            return Optional.empty();
        }
        Span best = span.get();
        double ownValue = best.path.value();
        if (!found.isEmpty() && !settings.ordered() && settings.ends() == Ends.FULL && SHARED_CREDIT > 0) {
            // With no credit a track would rather wander in the noise than share a stretch.
            float credit = (float) (SHARED_CREDIT * ownValue / search.bands.height());
            best = inRegion(restriction.apply(unclaimed(credit)), pins).orElse(best);
        }
        Trace trace = new Refiner(search, pins).refine(best.path, best.firstRow, best.lastRow);
        trace.value = ownValue;
        if (settings.ends() == Ends.FREE) {
            trace.value = search.strip(own, trace.polyline).sum(trace.polyline);
            trace.share = (double) trace.line.rowCount() / search.bands.height();
        }
        keepWhereAllowed(trace, best.path);
        found.add(trace);
        return Optional.of(trace);
    }

    /** The evidence, cut back to a credit under the earlier curves, and forbidden near them if curves are layers. */
    private Raster unclaimed(float credit) {
        return search.evidence.saturated().map((y, row, missing) -> {
            for (int i = 0; i < footprints.size(); i++) {
                for (int x = footprints.get(i).from(y);
                        x < Math.min(row.length, footprints.get(i).until(y));
                        x++) {
                    row[x] = Math.min(row[x], credit);
                }
                Polyline line = found.get(i).line;
                if (settings.ordered() && line.covers(y)) {
                    int from = (int) Math.max(0, Math.floor(line.at(y) - layerGap()) + 1);
                    for (int x = from; x < Math.min(row.length, line.at(y) + layerGap()); x++) {
                        row[x] = Rows.FORBIDDEN;
                    }
                }
            }
            return missing;
        });
    }

    /** Wide enough that no link can step over it. */
    private double layerGap() {
        return Math.max(settings.separation(), 2 * Math.max(1, Math.tan(Math.toRadians(settings.maxSlope()))));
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
        if (search.scene.frame.isClosed()) {
            return search.finder.closed(evidence);
        }
        if (settings.ends() == Ends.FULL) {
            return search.finder.full(evidence);
        }
        if (Double.isNaN(noiseCost)) {
            noiseCost = search.rowCost(
                    search.finder.full(search.evidence.saturated()).get().polyline());
        }
        return search.finder
                .partial(evidence, noiseCost, settings.minLength(), pins)
                .flatMap(path -> {
                    double cost = Search.LEAST_HEIGHT
                            * search.strip(search.evidence.saturated(), path.polyline())
                                    .heightQuantile(path.polyline(), 0.8);
                    return cost <= noiseCost
                            ? Optional.of(path)
                            : search.finder.partial(evidence, cost, settings.minLength(), pins);
                });
    }

    /** Takes the centreline back where it strayed out of the region or too near another layer. */
    private void keepWhereAllowed(Trace trace, Path path) {
        if (settings.refine() != Refinement.CENTRELINE) {
            return;
        }
        Polyline line = trace.line;
        Polyline pixels = path.pixels();
        trace.line = line.withX(vertex -> {
            int y = line.row(vertex);
            double x = line.x(vertex);
            for (Trace layer : settings.ordered() ? found : Collections.<Trace>emptyList()) {
                double other = layer.line.at(y);
                double gap = Math.max(settings.separation(), 0.5);
                if (layer.line.covers(y)) {
                    x = pixels.at(y) > other ? Math.max(x, other + gap) : Math.min(x, other - gap);
                }
            }
            Optional<Mask> region = search.scene.region;
            while (region.isPresent() && !region.get().contains(x, y) && Math.abs(x - pixels.at(y)) >= 0.5) {
                x += 0.25 * Math.signum(pixels.at(y) - x);
            }
            return x;
        });
    }
}
