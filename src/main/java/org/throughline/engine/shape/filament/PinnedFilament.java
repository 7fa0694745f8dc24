package org.throughline.engine.shape.filament;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.throughline.engine.frame.InfeasibleException;
import org.throughline.geometry.Point;
import org.throughline.numeric.Workers;

/** The filament through the user's points: one that was found, or else a new one from the first point to the last. */
final class PinnedFilament {
    /** How far a click may miss a centreline, in sigmas. */
    private static final double MISS = 3;

    private final SearchArea area;
    private final List<Point> pins;

    PinnedFilament(SearchArea area, List<Point> through) {
        this.area = area;
        this.pins = area.scene.pins(through);
    }

    boolean isPassedBy(Filament line) {
        return !pins.isEmpty()
                && pins.stream()
                        .allMatch(pin -> line.points.stream()
                                .anyMatch(point -> point.position().distanceTo(pin) <= MISS * point.level.sigma));
    }

    /** Some filaments with this one. They lose what runs along it. */
    List<Filament> among(List<Filament> found, ScaleLevel finest, CentrelineFit fit, Workers workers) {
        if (pins.isEmpty() || found.stream().anyMatch(this::isPassedBy)) {
            return found;
        }
        if (pins.stream().distinct().count() < 2) {
            throw new InfeasibleException(
                    "No filament was found at the through point. Give two or more points to trace one between them.");
        }
        List<Filament> traces = workers.map(
                finest.levels().size(), (i, share) -> trace(finest.levels().get(i), fit, share));
        Filament own = Collections.max(traces, Comparator.comparingDouble(Filament::evidence));
        PointIndex index = area.index(Collections.singletonList(own), workers);
        List<Filament> all = new ArrayList<>(Collections.singletonList(own));
        for (Filament line : found) {
            line.where(i -> !runsAlong(line.get(i), index)).stream()
                    .filter(rest -> rest == line || rest.size() > 2 * MISS * rest.sigma())
                    .forEach(all::add);
        }
        return all;
    }

    private Filament trace(ScaleLevel level, CentrelineFit fit, Workers workers) {
        List<Point> points = new ArrayList<>(pins.subList(0, 1));
        for (int i = 1; i < pins.size(); i++) {
            List<Point> vertices = SegmentSearch.between(pins.get(i - 1), pins.get(i), level, area, workers);
            List<Point> leg = fit.refined(Filament.along(vertices, vertex -> level, false), point -> false)
                    .positions();
            points.addAll(leg.subList(1, leg.size() - 1));
            points.add(pins.get(i));
        }
        return Filament.along(points, vertex -> level, false);
    }

    private static boolean runsAlong(LinePoint point, PointIndex index) {
        PointIndex.Neighbour near = index.nearest(point, PointIndex.RESOLUTION);
        return near != null && Math.abs(near.point.dx * point.dx + near.point.dy * point.dy) > 0.9;
    }
}
