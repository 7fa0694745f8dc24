package org.throughline.engine.shape.layers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.throughline.engine.evidence.CorrelatedNoise;
import org.throughline.engine.plan.Plan;
import org.throughline.engine.plan.PlanCheck;
import org.throughline.engine.programme.BendRule;
import org.throughline.engine.programme.LinkPath;
import org.throughline.engine.refine.Centreline;
import org.throughline.engine.refine.EvidenceStrip;
import org.throughline.engine.search.PathFinder;
import org.throughline.engine.search.SearchSpace;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.RowImage;

/**
 * Finds the borders of one slice: the surest first, each further one in the room that those leave, then each again
 * between its neighbours. A border is also sought in the views that flatten either neighbour, since layers tend to run
 * parallel.
 */
final class LayerSearch {
    /**
     * How far a border heeds the prospects of the others. Those are too rosy, since blocks need not join up; but
     * unheeded, a border takes its neighbour's edge. Both errors show in the total, so the better of two searches wins.
     */
    private static final float[] HEED = {0.4f, 1};

    /** A border is centred on the evidence within so many sigmas of its path. */
    private static final double OWN_SIGMAS = 3;

    /** All borders share the limits that the clearest needs; without a cost on bends the faint ones follow noise. */
    private static final double LEAST_BEND_PENALTY = 0.2;

    final SearchRange range;
    /** The standard deviation of each border's position in every row. */
    final double[][] uncertainties;

    private final LayerEvidence evidence;
    private final Plan plan;
    private final float heed;
    /** What each border's path gained, less its bends. */
    private final double[] values;

    private LayerSearch(LayerEvidence evidence, Plan plan, float heed) {
        this.evidence = evidence;
        this.plan = plan;
        this.heed = heed;
        this.range = new SearchRange(evidence);
        this.uncertainties = new double[evidence.count()][];
        this.values = new double[evidence.count()];
    }

    /** Finds all borders from nothing, given a curve along which they roughly run. */
    static LayerSearch anywhere(LayerEvidence evidence, Plan plan, double[] course) {
        LayerSearch best = null;
        for (int i = 0; i < (evidence.count() > 1 ? HEED.length : 1); i++) {
            LayerSearch search = new LayerSearch(evidence, plan, HEED[i]);
            search.findAll(course);
            best = best == null || search.value() > best.value() ? search : best;
        }
        return best;
    }

    /** Finds each border within a distance of where it is expected. */
    static LayerSearch near(LayerEvidence evidence, Plan plan, double[][] expected, double distance) {
        LayerSearch search = new LayerSearch(evidence, plan, 0);
        search.range.expect(expected, distance);
        for (int border = 0; border < expected.length; border++) {
            search.find(border, Collections.singletonList(expected[border]), expected[border]);
        }
        return search;
    }

    /** The evidence of all borders together. */
    double value() {
        return Arrays.stream(values).sum();
    }

    private void findAll(double[] course) {
        double[][] lines = range.lines;
        double[] sureness = new double[lines.length];
        new RemainingGain(range, 0, course).rate(sureness);
        List<Integer> order = new ArrayList<>();
        while (order.size() < lines.length) {
            int surest = IntStream.range(0, lines.length)
                    .filter(border -> lines[border] == null)
                    .boxed()
                    .max(Comparator.comparingDouble(border -> sureness[border]))
                    .orElse(0);
            List<double[]> guides = guides(surest);
            find(surest, guides, order.isEmpty() ? course : guides.get(0));
            order.add(surest);
            for (int neighbour : new int[] {surest - 1, surest + 1}) {
                if (neighbour >= 0 && neighbour < lines.length && lines[neighbour] == null) {
                    new RemainingGain(range, neighbour, lines[surest]).rate(sureness);
                }
            }
        }
        for (int i = 0; i < lines.length && lines.length > 1; i++) {
            find(order.get(i), guides(order.get(i)), course);
        }
    }

    /** The curves that a border may run parallel to: its found neighbours, and the frame's side. */
    private List<double[]> guides(int border) {
        List<double[]> guides = new ArrayList<>();
        range.nearestFound(border, -1).ifPresent(other -> guides.add(range.lines[other]));
        range.nearestFound(border, 1).ifPresent(other -> guides.add(range.lines[other]));
        guides.add(new double[range.height]);
        return guides;
    }

    private void find(int border, List<double[]> guides, double[] course) {
        range.lines[border] = null;
        RemainingGain others = new RemainingGain(range, border, course);
        List<LinkPath> paths = new ArrayList<>();
        int best = 0;
        for (double[] guide : guides) {
            ShearedView view = range.view(guide, border, border);
            float[][] rows = range.evidence(border, view);
            others.addTo(rows, view, border, heed);
            paths.add(path(evidence.space(border), rows));
            best = paths.get(paths.size() - 1).value() > paths.get(best).value() ? paths.size() - 1 : best;
        }
        values[border] =
                evidence.spec.borders.get(border).strength * paths.get(best).value();
        refine(border, guides.get(best), paths.get(best).polyline());
    }

    /** The best path through rows that are in units of noise. */
    private LinkPath path(SearchSpace space, float[][] rows) {
        BendRule rule = new BendRule(
                plan.limits.maxBend, Math.max(plan.limits.bendPenalty, evidence.count() > 1 ? LEAST_BEND_PENALTY : 0));
        return new PathFinder(space.bands.withWidth(rows[0].length), rule, space.workers)
                .full(ShearedView.asImage(rows), Collections.emptyList())
                .orElseThrow(() -> PlanCheck.unreachable(Collections.emptyList()));
    }

    /** Fits the centreline along the guide with which the path was found. */
    private void refine(int border, double[] guide, Polyline path) {
        SearchSpace space = evidence.space(border);
        ShearedView searched = range.view(guide, border, border);
        int margin = EvidenceStrip.reach(space.sigma);
        ShearedView view = searched.widened(margin);
        Polyline polyline = path.movedBy(margin);
        RowImage linear = ShearedView.asImage(view.of(space.evidence.linear()));
        EvidenceStrip strip = EvidenceStrip.around(polyline, linear, space.sigma);
        RowImage own = tapered(linear, polyline, OWN_SIGMAS * Math.max(1, space.sigma));
        // Not the Refiner: it takes a faint curve's mean over all that lies near, and here that is other borders.
        Centreline centreline =
                new Centreline(EvidenceStrip.around(polyline, own, space.sigma), polyline, space.sigma, false);
        CorrelatedNoise noise = new CorrelatedNoise(strip.straightened(polyline, margin, 0, range.height - 1));
        Polyline fitted = centreline.fit(noise, plan.refine.smoothness, Collections.emptyList());
        range.lines[border] = range.confined(border, y -> view.toFrame(fitted.at(y), y));
        uncertainties[border] = centreline.uncertainty();
    }

    /** The evidence near a path, fading beyond a distance, where it is that of the neighbours. */
    private static RowImage tapered(RowImage evidence, Polyline path, double distance) {
        return evidence.map((y, row, missing) -> {
            double middle = path.at(y);
            for (int u = 0; u < row.length; u++) {
                row[u] *= (float) LayerEvidence.nearness(Math.abs(u - middle), distance);
            }
            return missing;
        });
    }
}
