package org.throughline.engine.shape.filament;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.throughline.engine.confidence.ConfidenceEstimator;
import org.throughline.numeric.Quantiles;
import org.throughline.numeric.Workers;

/** The steps from a pyramid to its filaments. */
final class FilamentTracer {
    /** Until the last linking, a filament may fall short of the significance that is asked by so much. */
    private static final double LENIENCE = 2.5;

    /** Within so many sigmas, another line pulls a crest aside. */
    private static final double PULL = 2.6;

    /** Within so many sigmas, the flank of another line may look like a gap. */
    private static final double HIDDEN = 6;

    /** A clear kink is believed unless another line lies within so many sigmas. */
    private static final double NEAR = 8;

    /** A piece between junctions that is shorter than so many sigmas has no heading. */
    private static final double SHORTEST = 2;

    /** The quantile of a line that shows its contrast, even if much of it is gaps. */
    private static final double LIT = 0.7;

    /** The evidence that it adds if none, one or both of a line's ends lie on sure lines. */
    private static final double[] ANCHORED = {0, 4, 14};

    private final SearchArea area;
    private final ScaleLevel finest;
    private final double least;
    private final Workers workers;
    private List<Filament> lines = Collections.emptyList();

    /** How many filaments are significant on their own. */
    private long sure;

    /** The fit for the stiffness that the filaments showed. */
    private CentrelineFit fit;

    /** The pyramid of what the first search left. */
    private ScaleLevel residual;

    /** Finds the filaments that reach a significance. Their ends are still rough. */
    FilamentTracer(SearchArea area, ScaleLevel finest, double least, Workers workers) {
        this.area = area;
        this.least = least;
        this.workers = workers;
        this.finest = finest;
        residual = finest;
        search(workers.stage(0, 0.35));
        fit = CentrelineFit.learned(lines, finest);
        link(LENIENCE);
        workers.report(0.45);
        if (!lines.isEmpty()) {
            residual = finest.without(LineModel.draw(finest, lines, workers), workers);
            search(workers.stage(0.55, 0.8));
            link(LENIENCE);
        }
        workers.report(0.9);
        List<Filament> uncut = lines;
        openJunctions();
        link(LENIENCE);
        // Where two lines ran together both were cut away, and no link may have spanned the stretch.
        lines = SegmentSelection.added(uncut, lines, area, workers);
        link(0);
    }

    ScaleLevel residual() {
        return residual;
    }

    /** The filaments with their true ends, parted at gaps of more than so many pixels and at the region's border. */
    List<Filament> finished(double maxGap) {
        if (Double.isFinite(maxGap)) {
            PointIndex others = index();
            replace(line -> line.where(gaps(line, others, maxGap).negate()));
        }
        change(ends(index())::trimmed);
        // Ends grow straight, so a curved one needs a second look.
        refine();
        change(Corners::sharpened);
        change(ends(index())::trimmed);
        replace(line -> line.where(i -> area.allows(line.get(i).position())));
        keepSignificant(0);
        attach(true);
        // A new end can tilt the flanks, and cost a marginal filament its significance.
        keepSignificant(0);
        return lines;
    }

    /** That of one of some lines. Chance seldom puts a line's ends on sure ones. */
    double significance(Filament line, PointIndex others) {
        long anchors = ends(others)
                .parents(line)
                .filter(parent -> parent != line && isSure(parent))
                .count();
        return LineEvidence.significance(line.evidence() + ANCHORED[(int) anchors], area.pixels(), sure);
    }

    CentrelineFit fit() {
        return fit;
    }

    /** Which points of a line have a crest that others pull aside. */
    static IntPredicate pulled(Filament line, PointIndex others) {
        return i -> others.isCovered(line, i, PULL);
    }

    private void search(Workers stage) {
        lines = SegmentSelection.of(SegmentSearch.find(residual.levels(), area, stage), lines, area, workers);
    }

    private void link(double lenience) {
        lines = EndLinker.link(lines, area, fit, workers);
        refine();
        sure = workers.map(lines.size(), (i, share) -> isSure(lines.get(i))).stream()
                .filter(Boolean::booleanValue)
                .count();
        keepSignificant(lenience);
    }

    private void keepSignificant(double lenience) {
        PointIndex others = index();
        keep(line -> LineEvidence.significance(line.evidence(), area.pixels(), sure) >= least - lenience
                || significance(line, others) >= least - lenience);
    }

    private boolean isSure(Filament line) {
        return LineEvidence.significance(line.evidence(), area.pixels(), 0) >= ConfidenceEstimator.SIGNIFICANT;
    }

    private EndPlacement ends(PointIndex others) {
        return new EndPlacement(finest, others, area::allows);
    }

    /** The best path may chain separate filaments. So all are cut where they meet or kink, to be linked anew. */
    private void openJunctions() {
        attach(false);
        PointIndex others = index();
        replace(line -> {
            IntPredicate kinks = fit.adapted(line).kinks(line);
            IntPredicate doubtful = i -> !(line.get(i).z() > LineEvidence.CLEAR) || others.isCovered(line, i, NEAR);
            return line.where(kinks.and(doubtful).or(pulled(line, others)).negate());
        });
        keep(line -> line.size() > SHORTEST * line.sigma());
        refine();
    }

    private void attach(boolean bundles) {
        EndPlacement ends = ends(index());
        change(line -> ends.attached(line, bundles));
    }

    private void refine() {
        PointIndex others = index();
        change(line -> fit.adapted(line).refined(line, pulled(line, others)));
    }

    /** The long runs below half of a line's contrast. Where missing pixels or other lines hide it, there is no gap. */
    private static IntPredicate gaps(Filament line, PointIndex others, double longest) {
        double[] z = line.values(LinePoint::z);
        double half = Quantiles.of(z, LIT) / 2;
        BitSet gaps = new BitSet();
        int start = 0;
        double sum = 0;
        for (int i = 0; i <= z.length; i++) {
            if (i < z.length && z[i] < half && !others.isCovered(line, i, HIDDEN)) {
                sum += z[i];
            } else {
                // Noise dims a faint line too, but not by a further deviation.
                gaps.set(start, i, i - start > longest && sum / (i - start) < half - 1);
                start = i + 1;
                sum = 0;
            }
        }
        return gaps::get;
    }

    private PointIndex index() {
        return area.index(lines, workers);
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
