package org.throughline.auto;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.throughline.compute.RowImage;
import org.throughline.compute.RowImages;
import org.throughline.compute.Workers;
import org.throughline.frame.FramedImage;
import org.throughline.geometry.Point;
import org.throughline.geometry.Polyline;
import org.throughline.shape.Demand;
import org.throughline.shape.Figure;
import org.throughline.shape.Plan;

/** Chooses sigma and flexibility for one scene. A large scene is tried binned, and its sigma in a window. */
final class Contest {
    private static final int MOST_PIXELS = 600_000;
    private static final int LEAST_BINNED_SIDE = 48;
    private static final int WINDOW_ROWS = 512;
    private static final int WINDOW_MARGIN = 64;

    // How far up the ladder the two pilots are.
    private static final double SMOOTH = 0.25;
    private static final double JAGGED = 0.7;

    private static final double CLEARLY_WORSE = 0.9;

    final FramedImage scene;
    final Plan plan;
    private final Freedom open;
    private final Figure.Sketch sketch;
    private final int binning;
    private final List<RowImage> channels;
    private final List<Point> pins;
    private final List<Flexibility> ladder;
    private final Map<Double, RoughSearch> bySigma = new ConcurrentHashMap<>();

    private RoughResult best;
    private double sigma;

    /** Runs a smooth and a jagged pilot at a fine and a coarse scale: enough to compare directions. */
    Contest(FramedImage scene, Plan plan, Freedom open, Figure.Sketch sketch, Workers workers) {
        this.scene = scene;
        this.plan = plan;
        this.open = open;
        this.sketch = sketch;
        this.binning = binning(scene.frame.width(), scene.frame.height(), plan.limits.links);
        this.channels = scene.channels.stream()
                .map(channel -> RowImages.stored(binning == 1 ? channel : RowImages.binned(channel, binning), workers))
                .collect(Collectors.toList());
        this.pins = scene.pins(plan.demand.through).stream().map(this::binned).collect(Collectors.toList());
        // One link count serves all four borders of a page.
        int length = sketch == Figure.Sketch.BORDERS
                ? Math.min(scene.frame.width(), scene.frame.height())
                : scene.frame.height();
        this.ladder = Flexibility.ladder(plan, open, sketch, length, binning);
        List<Flexibility> rungs = Arrays.asList(rungAt(SMOOTH), rungAt(JAGGED));
        List<Double> sigmas = open.sigma ? SigmaChooser.PILOTS : Collections.singletonList(plan.evidence.sigma);
        List<RoughResult> pilots = workers.map(
                sigmas.size(),
                (i, share) -> RoughResult.climb(
                        trials(sigmas.get(i), rungs.get(0), share).run(rungs, share)));
        for (int i = 0; i < sigmas.size(); i++) {
            if (best == null || pilots.get(i).merit() > best.merit()) {
                best = pilots.get(i);
                sigma = sigmas.get(i);
            }
        }
    }

    /** Tries every sigma and then every rung. */
    void complete(Workers workers) {
        double sigmaOfTrials = sigma;
        if (open.sigma && !best.curves.isEmpty()) {
            sigma = binning == 1 ? bestSigma(workers) : bestSigmaInWindow(workers);
            sigmaOfTrials = binning == 1 ? sigma : sigmaOfTrials;
        }
        RoughSearch trials = bySigma.get(sigmaOfTrials);
        if (!plan.demand.counted) {
            // The rung must serve every real curve, not only the best.
            int real = newTrials(sigmaOfTrials, plan.demand.times(RoughSearch.MOST_CURVES), best.rung, workers)
                    .first()
                    .clearCurves();
            trials = real > 1 ? newTrials(sigmaOfTrials, plan.demand.times(real), best.rung, workers) : trials;
        }
        // The rungs above the jagged pilot cost most, and are of no use if that is already clearly worse.
        List<RoughResult> lower = trials.run(ladder.subList(0, ladder.indexOf(rungAt(JAGGED)) + 1), workers);
        best = RoughResult.climb(lower);
        if (lower.get(lower.size() - 1).excess() > CLEARLY_WORSE * best.excess() || !best.isClear()) {
            best = RoughResult.climb(trials.run(ladder, workers));
        }
        bySigma.clear();
    }

    /** The best trial so far. */
    RoughResult best() {
        return best;
    }

    double sigma() {
        return sigma;
    }

    /** The chosen rung, then the more flexible ones. */
    List<Flexibility> rungs() {
        return ladder.subList(ladder.indexOf(best.rung), ladder.size());
    }

    private static int binning(int width, int height, int links) {
        int wanted = (int) Math.ceil(Math.sqrt((double) width * height / MOST_PIXELS));
        int mostForLinks = (height - 1) / links / Flexibility.SHORTEST_LINK;
        return Math.max(1, Math.min(Math.min(wanted, mostForLinks), Math.min(width, height) / LEAST_BINNED_SIDE));
    }

    private double bestSigma(Workers workers) {
        List<Flexibility> rung = Collections.singletonList(best.rung);
        return SigmaChooser.best(
                        plan.evidence.response,
                        workers,
                        (smoothing, share) -> trials(smoothing, best.rung, share)
                                .run(rung, share)
                                .get(0))
                .sigma;
    }

    private double bestSigmaInWindow(Workers workers) {
        Polyline curve = best.curves.get(0);
        int rows = Math.min(WINDOW_ROWS, binning * curve.rowCount());
        int top = binning * curve.firstRow() + (binning * curve.rowCount() - rows) / 2;
        double least = scene.frame.width() - 1;
        double most = 0;
        for (int y = top; y < top + rows; y++) {
            least = Math.min(least, binning * curve.at(y / binning));
            most = Math.max(most, binning * curve.at(y / binning));
        }
        int margin = WINDOW_MARGIN + 2 * binning;
        int left = (int) Math.max(0, least - margin);
        int columns = (int) Math.min(scene.frame.width(), most + margin) - left;
        List<RowImage> window = scene.channels.stream()
                .map(channel -> RowImages.stored(RowImages.cropped(channel, left, top, columns, rows), workers))
                .collect(Collectors.toList());
        int links = (int) Math.ceil((double) best.rung.links * rows / scene.frame.height());
        Flexibility rung = new Flexibility(Math.max(4, links), best.rung.bend);
        Plan single = plan.with(plan.demand.times(1).withEnds(false, 0));
        RoughResult found = SigmaChooser.best(plan.evidence.response, workers, (smoothing, share) -> {
            RowImage response = plan.evidence.response.of(window, smoothing);
            return new RoughSearch(
                            response, smoothing, single, Figure.Sketch.LINES, Collections.emptyList(), rung, share)
                    .first();
        });
        return found.isClear() ? found.sigma : sigma;
    }

    private RoughSearch trials(double smoothing, Flexibility first, Workers workers) {
        if (!bySigma.containsKey(smoothing)) {
            bySigma.put(smoothing, newTrials(smoothing, plan.demand, first, workers));
        }
        return bySigma.get(smoothing);
    }

    private RoughSearch newTrials(double smoothing, Demand sought, Flexibility first, Workers workers) {
        RowImage response = scene.frame.weighted(plan.evidence.response.of(channels, smoothing / binning));
        return new RoughSearch(response, smoothing / binning, plan.with(sought), sketch, pins, first, workers);
    }

    private Flexibility rungAt(double share) {
        return ladder.get((int) Math.round(share * (ladder.size() - 1)));
    }

    private Point binned(Point pin) {
        RowImage binnedImage = channels.get(0);
        return new Point(
                Math.min(binnedImage.width() - 1, Math.round(pin.x()) / binning),
                Math.min(binnedImage.height() - 1, Math.round(pin.y()) / binning));
    }
}
