package org.throughline.engine.search;

import org.throughline.engine.evidence.Evidence;
import org.throughline.engine.evidence.EvidencePlan;
import org.throughline.engine.evidence.Response;
import org.throughline.engine.frame.FramedImage;
import org.throughline.engine.programme.BendRule;
import org.throughline.engine.programme.LinkPath;
import org.throughline.geometry.Bands;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.Workers;

/** The evidence of one framed image, with the means to search it. */
public final class SearchSpace {

    public final FramedImage framed;
    public final Response response;
    public final Workers workers;
    public final double sigma;
    public final double window;
    public final Limits limits;
    public final Bands bands;
    public final Evidence evidence;
    public final PathFinder finder;

    /**
     * Filters an image; {@code once} if the evidence is plain and will be read only once, so that storing it would not
     * pay.
     */
    public SearchSpace(FramedImage framed, EvidencePlan plan, Limits limits, boolean once, Workers workers) {
        this.framed = framed;
        this.response = plan.response;
        this.workers = workers;
        this.sigma = plan.sigma;
        this.bands = limits.bands(framed.frame);
        RowImage filtered = plan.filter(framed.channels);
        Evidence whole = once ? Evidence.plain(filtered) : Evidence.of(filtered, plan, plan.window(), workers);
        this.evidence = framed.region.map(whole::within).orElse(whole);
        this.limits = limits;
        this.window = plan.window();
        BendRule rule = new BendRule(limits.maxBend, limits.bendPenalty * evidence.unit());
        this.finder = new PathFinder(bands, rule, workers);
    }

    /** The sum of the filter's response along whole pixels, of which the missing count as typical. */
    public double score(Polyline pixels) {
        float[] row = new float[bands.width()];
        double sum = pixels.rowCount() * response.offset(framed.level());
        for (int y = pixels.firstRow(); y <= pixels.lastRow(); y++) {
            int x = (int) Math.max(0, Math.min(row.length - 1, pixels.at(y)));
            evidence.response().read(y, row, x, x + 1);
            sum += Float.isNaN(row[x]) ? evidence.centre() : row[x];
        }
        return sum;
    }

    /** The same for a path through plain evidence, without reading that again. */
    public double score(LinkPath path) {
        return path.value() + path.polyline().rowCount() * (evidence.centre() + response.offset(framed.level()));
    }
}
