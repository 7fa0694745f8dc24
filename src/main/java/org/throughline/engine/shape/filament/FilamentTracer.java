package org.throughline.engine.shape.filament;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.throughline.numeric.Workers;

/** The steps from a pyramid to its filaments. */
final class FilamentTracer {
    /** Within so many sigmas, another line pulls a crest aside. */
    static final double PULL = 3;

    private final SearchArea area;
    private final Workers workers;
    private CentrelineFit fit;
    private List<Filament> lines;

    FilamentTracer(SearchArea area, Workers workers) {
        this.area = area;
        this.workers = workers;
    }

    /** The filaments that reach a significance and have no longer gaps than a limit in pixels. */
    List<Filament> trace(Plane image, List<ScaleLevel> levels, double significance, double maxGap) {
        lines = SegmentSelection.of(SegmentSearch.find(levels, area::allows, workers.stage(0, 0.4)), image, workers);
        workers.report(0.6);
        fit = CentrelineFit.learned(lines, levels.get(0));
        Predicate<Filament> significant = line -> area.significance(line) >= significance;
        link(image);
        keep(line -> area.significance(line) >= Math.min(significance, 2));
        workers.report(0.75);
        // With whole filaments to give the headings, every junction is opened and decided again.
        attach(image);
        PointIndex meeting = new PointIndex(image, lines);
        replace(line -> line.where(i -> !meeting.isCovered(line, i, 0)));
        keep(line -> line.size() > 3 * line.sigma());
        link(image);
        workers.report(0.9);
        keep(significant);
        EndPlacement ends = new EndPlacement(new PointIndex(image, lines), area::allows);
        change(ends::trimmed);
        replace(line -> line.where(i -> area.allows(line.get(i).position())));
        keep(significant);
        attach(image);
        return lines;
    }

    /** The fit for the stiffness that the filaments showed. */
    CentrelineFit fit() {
        return fit;
    }

    private void link(Plane image) {
        lines = EndLinker.link(lines, image, fit, workers);
        for (int pass = 0; pass < 2; pass++) {
            PointIndex others = new PointIndex(image, lines);
            change(line -> fit.refined(line, i -> others.isCovered(line, i, PULL)));
        }
    }

    private void attach(Plane image) {
        change(new EndPlacement(new PointIndex(image, lines), area::allows)::attached);
    }

    private void keep(Predicate<Filament> test) {
        replace(line -> test.test(line) ? Collections.singletonList(line) : Collections.emptyList());
    }

    private void change(Function<Filament, Filament> change) {
        replace(change.andThen(Collections::singletonList));
    }

    private void replace(Function<Filament, List<Filament>> change) {
        List<Filament> before = lines;
        lines = workers.map(before.size(), (i, share) -> change.apply(before.get(i))).stream()
                .flatMap(List::stream)
                .collect(Collectors.toList());
    }
}
