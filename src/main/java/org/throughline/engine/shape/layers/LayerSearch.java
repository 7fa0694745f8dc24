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

    /** A border is centred on the evidence within so many sigmas of its route. */
    private static final double OWN_SIGMAS = 3;

    /** All borders share the limits that the clearest needs; without a cost on bends the faint ones follow noise. */
    private static final double LEAST_BEND_PENALTY = 0.2;

    final SearchRange room;
    /** The standard deviation of each border's position in every row. */
    final double[][] uncertainties;

    private final LayerEvidence evidence;
    private final Plan plan;
    private final float heed;
    /** What each border's route gained, less its bends. */
    private final double[] values;

    private LayerSearch(LayerEvidence evidence, Plan plan, float heed) {
        this.evidence = evidence;
        this.plan = plan;
        this.heed = heed;
        this.room = new SearchRange(evidence);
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
        search.room.expect(expected, distance);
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
        double[][] lines = room.lines;
        double[] sureness = new double[lines.length];
        new RemainingGain(room, 0, course).rate(sureness);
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
                    new RemainingGain(room, neighbour, lines[surest]).rate(sureness);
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
        room.nearestFound(border, -1).ifPresent(other -> guides.add(room.lines[other]));
        room.nearestFound(border, 1).ifPresent(other -> guides.add(room.lines[other]));
        guides.add(new double[room.height]);
        return guides;
    }

    private void find(int border, List<double[]> guides, double[] course) {
        room.lines[border] = null;
        RemainingGain others = new RemainingGain(room, border, course);
        List<LinkPath> routes = new ArrayList<>();
        int best = 0;
        for (double[] guide : guides) {
            ShearedView view = room.view(guide, border, border);
            float[][] rows = room.evidence(border, view);
            others.addTo(rows, view, border, heed);
            routes.add(route(evidence.field(border), rows));
            best = routes.get(routes.size() - 1).value() > routes.get(best).value() ? routes.size() - 1 : best;
        }
        values[border] =
                evidence.spec.borders.get(border).strength * routes.get(best).value();
        refine(border, guides.get(best), routes.get(best).polyline());
    }

    /** The best route through rows that are in units of noise. */
    private LinkPath route(SearchSpace field, float[][] rows) {
        BendRule rule = new BendRule(
                plan.limits.maxBend, Math.max(plan.limits.bendPenalty, evidence.count() > 1 ? LEAST_BEND_PENALTY : 0));
        return new PathFinder(field.bands.withWidth(rows[0].length), rule, field.workers)
                .full(ShearedView.asImage(rows), Collections.emptyList())
                .orElseThrow(() -> PlanCheck.unreachable(Collections.emptyList()));
    }

    /** Fits the centreline along the guide with which the route was found. */
    private void refine(int border, double[] guide, Polyline route) {
        SearchSpace field = evidence.field(border);
        ShearedView searched = room.view(guide, border, border);
        int margin = EvidenceStrip.reach(field.sigma);
        ShearedView view = searched.widened(margin);
        Polyline polyline = route.movedBy(margin);
        RowImage linear = ShearedView.asImage(view.of(field.evidence.linear()));
        EvidenceStrip strip = EvidenceStrip.around(polyline, linear, field.sigma);
        RowImage own = tapered(linear, polyline, OWN_SIGMAS * Math.max(1, field.sigma));
        // Not the Refiner: it takes a faint curve's mean over all that lies near, and here that is other borders.
        Centreline centreline =
                new Centreline(EvidenceStrip.around(polyline, own, field.sigma), polyline, field.sigma, false);
        CorrelatedNoise grain = new CorrelatedNoise(strip.straightened(polyline, margin, 0, room.height - 1));
        Polyline fitted = centreline.fit(grain, plan.refine.smoothness, Collections.emptyList());
        room.lines[border] = room.confined(border, y -> view.toFrame(fitted.at(y), y));
        uncertainties[border] = centreline.uncertainty();
    }

    /** The evidence near a route, fading beyond a distance, where it is that of the neighbours. */
    private static RowImage tapered(RowImage evidence, Polyline route, double distance) {
        return evidence.map((y, row, missing) -> {
            double middle = route.at(y);
            for (int u = 0; u < row.length; u++) {
                row[u] *= (float) LayerEvidence.nearness(Math.abs(u - middle), distance);
            }
            return missing;
        });
    }
}
