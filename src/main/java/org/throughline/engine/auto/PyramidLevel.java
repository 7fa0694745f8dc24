package org.throughline.engine.auto;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.throughline.engine.evidence.Evidence;
import org.throughline.engine.evidence.EvidencePlan;
import org.throughline.engine.evidence.Response;
import org.throughline.engine.frame.FramedImage;
import org.throughline.engine.frame.Mask;
import org.throughline.engine.plan.FreeParameters;
import org.throughline.engine.plan.Plan;
import org.throughline.engine.plan.ShapeDetector;
import org.throughline.geometry.Point;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.RowImages;
import org.throughline.numeric.Workers;

/** A framed image at a lower resolution, for coarse searches. */
final class PyramidLevel {
    /** More curves than this tell no more about feature and flexibility. */
    static final int MOST_CURVES = 4;
    /** A smaller image has no room for a curve and its surroundings. */
    static final int LEAST_SIDE = 24;

    /** In binned pixels: a narrower window would hold little but the curve. */
    private static final double LEAST_WINDOW = 4;

    final FramedImage framed;
    final Plan plan;
    final FreeParameters open;
    final ShapeDetector.CoarseModel model;
    /** How many of the frame's pixels a side make one. */
    final int binning;

    final List<RowImage> channels;

    /** Bins an image by this factor. */
    PyramidLevel(
            FramedImage framed,
            Plan plan,
            FreeParameters open,
            ShapeDetector.CoarseModel model,
            int binning,
            Workers workers) {
        this(framed, plan, open, model, binning, binned(framed.channels, binning, workers));
    }

    private PyramidLevel(
            FramedImage framed,
            Plan plan,
            FreeParameters open,
            ShapeDetector.CoarseModel model,
            int binning,
            List<RowImage> channels) {
        this.framed = framed;
        this.plan = plan;
        this.open = open;
        this.model = model;
        this.binning = binning;
        this.channels = channels;
    }

    /** The same with sigma left open. */
    PyramidLevel atAnyScale() {
        FreeParameters wider =
                new FreeParameters(open.direction, open.feature, true, open.links, open.bend, open.slope);
        return new PyramidLevel(framed, plan, wider, model, binning, channels);
    }

    PyramidLevel halved(Workers workers) {
        return new PyramidLevel(framed, plan, open, model, 2 * binning, binned(channels, 2, workers));
    }

    /** The same for the other direction, from these pixels if they are the ones that it needs. */
    PyramidLevel turned(FramedImage other, Plan otherPlan, int otherBinning, Workers workers) {
        if (otherBinning != binning || binning == 1 || !other.isTransposeOf(framed)) {
            return new PyramidLevel(other, otherPlan, open, model, otherBinning, workers);
        }
        List<RowImage> transposed = channels.stream()
                .map(channel -> RowImages.stored(RowImages.transposed(channel), workers))
                .collect(Collectors.toList());
        return new PyramidLevel(other, otherPlan, open, model, binning, transposed);
    }

    int width() {
        return channels.get(0).width();
    }

    int height() {
        return channels.get(0).height();
    }

    /** The evidence for a feature and a sigma in the frame's pixels. */
    Evidence evidence(Response response, double sigma, Workers workers) {
        // Binning has smoothed a little already.
        double rest = Math.sqrt(Math.max(sigma * sigma / 4, sigma * sigma - (binning * binning - 1) / 12.0)) / binning;
        double window = Math.max(LEAST_WINDOW, plan.evidence.withSigma(sigma).window() / binning);
        EvidencePlan own = plan.evidence.withResponse(response).withSigma(rest);
        Evidence whole = Evidence.of(own.filter(channels), own, window, workers);
        return framed.region
                .map(mask -> whole.within(
                        new Mask(width(), height(), (x, y) -> mask.contains(toFrame(x), (int) toFrame(y)))))
                .orElse(whole);
    }

    List<Point> pins() {
        return framed.pins(plan.request.through).stream()
                .map(pin -> new Point(
                        Math.min(width() - 1, Math.round(pin.x()) / binning),
                        Math.min(height() - 1, Math.round(pin.y()) / binning)))
                .collect(Collectors.toList());
    }

    /** A curve of this image in the frame, with a point in every row. */
    Polyline toFrame(Polyline curve) {
        int[] rows = new int[curve.size()];
        Arrays.setAll(rows, vertex -> (int) toFrame(curve.row(vertex)));
        Polyline scaled = new Polyline(rows, vertex -> toFrame(curve.x(vertex)));
        return Polyline.dense(curve.firstRow() * binning, (curve.lastRow() + 1) * binning - 1, scaled::at);
    }

    private double toFrame(double place) {
        return (place + 0.5) * binning - 0.5;
    }

    private static List<RowImage> binned(List<RowImage> channels, int factor, Workers workers) {
        return channels.stream()
                .map(channel -> RowImages.stored(
                        factor == 1 ? channel : RowImages.binned(wholeBlocks(channel, factor), factor), workers))
                .collect(Collectors.toList());
    }

    /** A block that is cut short would be noisier than the others. */
    private static RowImage wholeBlocks(RowImage image, int side) {
        return RowImages.cropped(image, 0, 0, image.width() / side * side, image.height() / side * side);
    }

    /** The rungs that are open, and that this image can tell apart. */
    List<Flexibility> ladder(double slope) {
        return Flexibility.ladder(plan.with(plan.limits.withSlope(slope)), open, model, framed.frame.height(), binning);
    }

    /** How many curves a coarse search looks for, if this many are taken to be there where no number is given. */
    int sought(int uncounted) {
        return model == ShapeDetector.CoarseModel.BRANCHES
                ? 2
                : Math.max(1, Math.min(MOST_CURVES, plan.request.counted ? plan.request.maxCurves : uncounted));
    }
}
