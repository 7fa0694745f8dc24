package org.throughline.search;

import org.throughline.compute.RowImage;
import org.throughline.compute.Workers;
import org.throughline.evidence.Evidence;
import org.throughline.evidence.EvidencePlan;
import org.throughline.evidence.Response;
import org.throughline.frame.FramedImage;
import org.throughline.geometry.Bands;

/** The evidence of one framed image, with the means to search it. */
public final class SearchField {

    public final FramedImage scene;
    public final Response response;
    public final Workers workers;
    public final double sigma;
    public final Bands bands;
    public final Evidence evidence;
    public final RouteFinder finder;

    /** Filters an image; {@code once} if the evidence will be read only once, so that storing it would not pay. */
    public SearchField(FramedImage scene, EvidencePlan plan, Limits limits, boolean once, Workers workers) {
        this.scene = scene;
        this.response = plan.response;
        this.workers = workers;
        this.sigma = plan.sigma;
        this.bands = limits.bands(scene.frame);
        RowImage filtered = scene.frame.weighted(response.of(scene.channels, sigma));
        this.evidence = once
                ? Evidence.streamed(filtered, plan.saturation)
                : Evidence.stored(filtered, plan.saturation, workers);
        BendRule rule = new BendRule(limits.maxBend, limits.bendPenalty * evidence.spread());
        this.finder = new RouteFinder(bands, rule, workers);
    }

    /** The sum of the filter's response along pixels whose evidence sums to this. */
    public double score(double evidenceSum, int rows) {
        return evidenceSum + rows * (evidence.centre() + response.offset(scene.level()));
    }
}
