package org.throughline.detect;

import java.util.Collections;
import java.util.List;
import org.throughline.compute.Raster;
import org.throughline.compute.Workers;
import org.throughline.feature.Evidence;
import org.throughline.geometry.Bands;
import org.throughline.geometry.Polyline;
import org.throughline.noise.Background;
import org.throughline.refine.Centreline;
import org.throughline.refine.Strip;
import org.throughline.search.BendRule;

/** What the stages of one slice's search share: the scene, the chosen settings and the evidence. */
final class Search {
    /** Of a curve's height, what a row must bring to be worth adding to a partial curve or a branch. */
    static final double LEAST_HEIGHT = 0.25;

    /** By how much a row's cost exceeds what a curve gains in a row of noise. */
    private static final double ABOVE_CHANCE = 1.2;

    final Scene scene;
    final Settings settings;
    final Workers workers;
    final double sigma;
    final Bands bands;
    final Evidence evidence;
    final PathFinder finder;

    Search(Scene scene, Settings settings, Workers workers) {
        this.scene = scene;
        this.settings = settings;
        this.workers = workers;
        this.sigma = settings.sigma().get();
        this.bands = Resolved.bands(settings, scene.frame);
        Raster response = scene.frame.weighted(scene.response(settings.feature(), sigma));
        double saturation = Resolved.saturation(settings);
        this.evidence =
                isOnePass() ? Evidence.streamed(response, saturation) : Evidence.stored(response, saturation, workers);
        BendRule rule = new BendRule(settings.maxBend().get(), settings.bendPenalty() * evidence.spread());
        this.finder = new PathFinder(bands, rule, workers);
    }

    /** The cost of a row that keeps a path from growing into noise, given what a whole path gains there. */
    static double rowCost(double chanceValue, Bands bands, Evidence evidence) {
        double gain = Math.max(0, chanceValue / bands.height());
        return Math.max(ABOVE_CHANCE * gain, evidence.saturatedNoise() / Math.sqrt(bands.meanRows()));
    }

    /** How far beside a curve, smoothed with this sigma, the background is taken to begin. */
    static double clearance(double sigma) {
        return 3 + 2 * sigma;
    }

    /** Whether the plain sum along one polyline is all that is asked for. */
    boolean isOnePass() {
        return settings.refine() == Refinement.NONE
                && !settings.confidence()
                && settings.curves().orElse(0) == 1
                && settings.shape() == Shape.LINE
                && settings.ends() == Ends.FULL
                && !settings.maxMotion().isPresent()
                && !scene.region.isPresent()
                && Resolved.saturation(settings) == 0
                && settings.bendPenalty() == 0;
    }

    /** How far from a polyline the evidence is looked at. */
    int reach() {
        return (int) Math.ceil(Centreline.reach(sigma) + 3 * sigma) + 24;
    }

    Strip strip(Raster raster, Polyline curve) {
        return new Strip(raster, curve, reach());
    }

    Background background(Raster raster, List<Polyline> curves) {
        return new Background(raster, curves, clearance(sigma), evidence.leastDeviation());
    }

    /** The cost of a row for partial curves and branches, from a search of the background beside the best path. */
    double rowCost(Polyline best) {
        Raster surrogate = background(evidence.saturated(), Collections.singletonList(best))
                .surrogate(0);
        return rowCost(finder.fullValue(surrogate), bands, evidence);
    }

    /** The sum of the filter's response along pixels whose evidence sums to this. */
    double score(double evidenceSum, int rows) {
        return evidenceSum + rows * (evidence.centre() + scene.responseOffset(settings.feature()));
    }
}
