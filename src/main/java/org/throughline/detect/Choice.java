package org.throughline.detect;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.throughline.compute.Raster;
import org.throughline.compute.Rasters;
import org.throughline.compute.Workers;
import org.throughline.geometry.Point;
import org.throughline.geometry.Polyline;

/** Chooses sigma and flexibility for one scene. A large scene is tried binned, and its sigma in a window. */
final class Choice {
    private static final int MOST_PIXELS = 600_000;
    private static final int LEAST_BINNED_SIDE = 48;
    private static final int WINDOW_ROWS = 512;
    private static final int WINDOW_MARGIN = 64;

    // How far up the ladder the two pilots are.
    private static final double SMOOTH = 0.25;
    private static final double JAGGED = 0.7;

    private static final double CLEARLY_WORSE = 0.9;

    final Scene scene;
    final Settings settings;
    private final int binning;
    private final List<Raster> channels;
    private final List<Point> pins;
    private final List<Flexibility> ladder;
    private final Map<Double, Trials> bySigma = new ConcurrentHashMap<>();

    private Trial best;
    private double sigma;

    /** Runs a smooth and a jagged pilot at a fine and a coarse scale: enough to compare directions. */
    Choice(Scene scene, Settings settings, Workers workers) {
        this.scene = scene;
        this.settings = settings;
        this.binning = binning(scene.frame.width(), scene.frame.height(), settings);
        this.channels = scene.channels.stream()
                .map(channel -> Rasters.stored(binning == 1 ? channel : Rasters.binned(channel, binning), workers))
                .collect(Collectors.toList());
        this.pins = scene.pins(settings.through()).stream().map(this::binned).collect(Collectors.toList());
        // One link count serves all four borders of a page.
        int length = settings.shape() == Shape.PAGE
                ? Math.min(scene.frame.width(), scene.frame.height())
                : scene.frame.height();
        this.ladder = Flexibility.ladder(settings, length, binning);
        List<Flexibility> rungs = Arrays.asList(rungAt(SMOOTH), rungAt(JAGGED));
        List<Double> sigmas = settings.sigma().map(Collections::singletonList).orElse(Scales.PILOTS);
        List<Trial> pilots = workers.map(
                sigmas.size(),
                (i, share) ->
                        Trial.climb(trials(sigmas.get(i), rungs.get(0), share).run(rungs, share)));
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
        if (!settings.sigma().isPresent() && !best.curves.isEmpty()) {
            sigma = binning == 1 ? bestSigma(workers) : bestSigmaInWindow(workers);
            sigmaOfTrials = binning == 1 ? sigma : sigmaOfTrials;
        }
        Trials trials = bySigma.get(sigmaOfTrials);
        if (!settings.curves().isPresent()) {
            // The rung must serve every real curve, not only the best.
            int real = newTrials(sigmaOfTrials, settings.withCurves(Trials.MOST_CURVES), best.rung, workers)
                    .first()
                    .clearCurves();
            trials = real > 1 ? newTrials(sigmaOfTrials, settings.withCurves(real), best.rung, workers) : trials;
        }
        // The rungs above the jagged pilot cost most, and are of no use if that is already clearly worse.
        List<Trial> lower = trials.run(ladder.subList(0, ladder.indexOf(rungAt(JAGGED)) + 1), workers);
        best = Trial.climb(lower);
        if (lower.get(lower.size() - 1).excess() > CLEARLY_WORSE * best.excess() || !best.isClear()) {
            best = Trial.climb(trials.run(ladder, workers));
        }
        bySigma.clear();
    }

    /** The best trial so far. */
    Trial best() {
        return best;
    }

    double sigma() {
        return sigma;
    }

    /** The chosen rung, then the more flexible ones. */
    List<Flexibility> rungs() {
        return ladder.subList(ladder.indexOf(best.rung), ladder.size());
    }

    private static int binning(int width, int height, Settings settings) {
        int wanted = (int) Math.ceil(Math.sqrt((double) width * height / MOST_PIXELS));
        int mostForLinks = (height - 1) / settings.links().orElse(1) / Flexibility.SHORTEST_LINK;
        return Math.max(1, Math.min(Math.min(wanted, mostForLinks), Math.min(width, height) / LEAST_BINNED_SIDE));
    }

    private double bestSigma(Workers workers) {
        List<Flexibility> rung = Collections.singletonList(best.rung);
        return Scales.best(
                        settings.feature(),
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
        List<Raster> window = scene.channels.stream()
                .map(channel -> Rasters.stored(Rasters.cropped(channel, left, top, columns, rows), workers))
                .collect(Collectors.toList());
        int links = (int) Math.ceil((double) best.rung.links * rows / scene.frame.height());
        Flexibility rung = new Flexibility(Math.max(4, links), best.rung.bend);
        Settings single = settings.withCurves(1).withShape(Shape.LINE).withEnds(Ends.FULL);
        Trial found = Scales.best(settings.feature(), workers, (smoothing, share) -> {
            Raster response = Scene.filter(window, settings.feature(), smoothing);
            return new Trials(response, smoothing, single, Collections.emptyList(), rung, share).first();
        });
        return found.isClear() ? found.sigma : sigma;
    }

    private Trials trials(double smoothing, Flexibility first, Workers workers) {
        if (!bySigma.containsKey(smoothing)) {
            bySigma.put(smoothing, newTrials(smoothing, settings, first, workers));
        }
        return bySigma.get(smoothing);
    }

    private Trials newTrials(double smoothing, Settings sought, Flexibility first, Workers workers) {
        Raster response = scene.frame.weighted(Scene.filter(channels, settings.feature(), smoothing / binning));
        return new Trials(response, smoothing / binning, sought, pins, first, workers);
    }

    private Flexibility rungAt(double share) {
        return ladder.get((int) Math.round(share * (ladder.size() - 1)));
    }

    private Point binned(Point pin) {
        Raster binnedImage = channels.get(0);
        return new Point(
                Math.min(binnedImage.width() - 1, Math.round(pin.x()) / binning),
                Math.min(binnedImage.height() - 1, Math.round(pin.y()) / binning));
    }
}
