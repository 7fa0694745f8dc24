package org.throughline.engine.auto;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.throughline.engine.confidence.NullModel;
import org.throughline.engine.evidence.CorrelatedNoise;
import org.throughline.engine.evidence.Evidence;
import org.throughline.engine.evidence.Response;
import org.throughline.engine.plan.CurveRequest;
import org.throughline.engine.programme.BendRule;
import org.throughline.engine.refine.Centreline;
import org.throughline.engine.refine.EvidenceStrip;
import org.throughline.engine.search.Limits;
import org.throughline.engine.search.PathFinder;
import org.throughline.engine.search.PathSpan;
import org.throughline.geometry.Bands;
import org.throughline.geometry.Point;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.Workers;

/** Searches of one coarse image for one feature at one scale. */
final class CoarseSearch {
    /** The lengths that a curve may have are bounded in so many ranges. */
    private static final int LENGTHS = 16;

    final PyramidLevel image;
    final Response response;
    final double sigma;
    private final Evidence evidence;
    private final CorrelatedNoise noise;
    private double mostSum = Double.NaN;

    CoarseSearch(PyramidLevel image, Response response, double sigma, Workers workers) {
        this.image = image;
        this.response = response;
        this.sigma = sigma;
        this.evidence = image.evidence(response, sigma, workers);
        this.noise = new CorrelatedNoise(evidence.saturated()).atLeast(CorrelatedNoise.SATURATED * evidence.unit());
    }

    private CoarseSearch(CoarseSearch opposite) {
        this.image = opposite.image;
        this.response = opposite.response.opposite();
        this.sigma = opposite.sigma;
        this.evidence = opposite.evidence.negated();
        this.noise = opposite.noise.negated();
    }

    boolean isGroundLevel() {
        return evidence.isLevel();
    }

    /** The evidence along a curve, in the image's units. */
    double[] linearAlong(Polyline curve) {
        return new EvidenceStrip(evidence.linear(), curve, 2).along(curve);
    }

    double mean() {
        return noise.mean();
    }

    double deviation() {
        return noise.deviation();
    }

    /** The searches for the other polarity, which need no new evidence. */
    CoarseSearch opposite() {
        return new CoarseSearch(this);
    }

    /** Finds up to so many curves, one after another. */
    Candidate run(Flexibility rung, int count, Workers workers) {
        Limits limits = image.plan.limits;
        Bands bands = bands(rung);
        PathFinder finder =
                new PathFinder(bands, new BendRule(rung.bend, limits.bendPenalty * evidence.unit()), workers);
        NullModel whole = nullModel(rung, image.height());
        double clearance = Math.max(image.plan.request.separation / image.binning, clearance());
        Candidate candidate = new Candidate(this, rung, relativeChance(rung));
        RowImage left = evidence.saturated();
        for (int i = 0; i < count; i++) {
            PathSpan span = search(finder, whole, left, i == 0 ? image.pins() : Collections.emptyList())
                    .orElse(null);
            if (span == null) {
                break;
            }
            Polyline pixels = span.pixels();
            NullModel nullModel = nullModel(rung, span.rows());
            double[] heights = new EvidenceStrip(left, pixels, 1).along(pixels);
            candidate.add(span.path.polyline().between(span.firstRow, span.lastRow), heights, nullModel);
            left = levelledAlong(pixels, clearance, left);
        }
        return candidate;
    }

    /** What the merit of {@link #run} cannot exceed. Not for several threads. */
    double mostMerit(Flexibility rung, int count) {
        CurveRequest request = image.plan.request;
        if (request.freeEnds) {
            return Double.POSITIVE_INFINITY;
        }
        if (Double.isNaN(mostSum)) {
            mostSum = SlopeBound.of(evidence.saturated(), noise.mean(), rung.slope, request.mayLeave);
        }
        int height = image.height();
        double excess = 0;
        for (int range = request.mayLeave ? 0 : LENGTHS; range <= LENGTHS; range++) {
            int fewest = Math.max(1, range * height / LENGTHS);
            int most = Math.min(height, (range + 1) * height / LENGTHS + 1);
            double byChance = nullModel(rung, fewest).least() * noise.deviation();
            excess = Math.max(excess, (mostSum * Math.sqrt(most) - byChance * fewest) / height);
        }
        return Candidate.meritOfEqual(count, excess, relativeChance(rung));
    }

    private double relativeChance(Flexibility rung) {
        return nullModel(rung, image.height()).expectedMaximum()
                / nullModel(Flexibility.SMOOTH.withSlope(image.plan.limits.maxSlope), image.height())
                        .expectedMaximum();
    }

    private NullModel nullModel(Flexibility rung, int rows) {
        return new NullModel(noise, bands(rung), rung.bend, image.width(), rows);
    }

    /** Cuts off what rises near a curve. Its width is not measured, as it is for the final curves. */
    private static RowImage levelledAlong(Polyline curve, double reach, RowImage evidence) {
        return evidence.mapParts((y, row, from, until, missing) -> {
            double middle = curve.at(y);
            for (int x = (int) Math.max(0, middle - reach + 1);
                    x < middle + reach && x < row.length && curve.covers(y);
                    x++) {
                row[x] = Math.min(row[x], 0);
            }
            return missing;
        });
    }

    private double clearance() {
        return Centreline.reach(sigma) / image.binning;
    }

    private Bands bands(Flexibility rung) {
        return new Bands(image.width(), image.height(), Math.min(rung.links, image.height() - 1), rung.slope);
    }

    private Optional<PathSpan> search(PathFinder finder, NullModel nullModel, RowImage left, List<Point> pins) {
        if (image.plan.request.freeEnds) {
            return finder.partial(left, nullModel.rowCost(finder.bands), 0, pins)
                    .map(PathSpan::new);
        }
        return image.plan.request.mayLeave
                ? finder.leaving(left, nullModel.perRow(), clearance(), pins)
                : finder.full(left, pins).map(PathSpan::new);
    }
}
