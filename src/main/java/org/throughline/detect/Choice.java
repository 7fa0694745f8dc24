package org.throughline.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.throughline.compute.Raster;
import org.throughline.compute.Rasters;
import org.throughline.compute.Tune;
import org.throughline.compute.Workers;
import org.throughline.geometry.Point;
import org.throughline.geometry.Polyline;

/** Chooses sigma and flexibility for one scene. A large scene is tried binned, and its sigma in a window. */
final class Choice {
    private static final int MOST_PIXELS = 600_000;
    private static final int LEAST_BINNED_SIDE = 48;
    private static final int WINDOW_ROWS = 512;
    private static final int WINDOW_MARGIN = 64;

    private static final List<Double> SIGMAS = Arrays.asList(1.0, 1.5, 2.0, 3.0, 4.0, 6.0, 9.0);
    private static final List<Double> PILOT_SIGMAS = Arrays.asList(1.5, 4.0);
    private static final boolean DEBUG = Boolean.getBoolean("debug");

    final Scene scene;
    final Settings settings;
    private final int binning;
    private final List<Raster> channels;
    private final List<Point> pins;
    private final List<Flexibility> ladder;

    private Trials trials;
    private Trial best;
    private double sigma;

    /** Runs a smooth and a jagged pilot at a fine and a coarse scale: enough to compare directions. */
    Choice(Scene scene, Settings settings, Workers workers) {
        this.scene = scene;
        this.settings = settings;
        int width = scene.frame.width();
        int height = scene.frame.height();
        int wanted = (int) Math.ceil(Math.sqrt((double) width * height / MOST_PIXELS));
        int mostForLinks = (height - 1) / settings.links().orElse(1) / 4;
        this.binning =
                Math.max(1, Math.min(Math.min(wanted, mostForLinks), Math.min(width, height) / LEAST_BINNED_SIDE));
        this.channels = scene.channels.stream()
                .map(channel -> Rasters.stored(binning == 1 ? channel : Rasters.binned(channel, binning), workers))
                .collect(Collectors.toList());
        this.pins = scene.pins(settings.through()).stream().map(this::binned).collect(Collectors.toList());
        this.ladder = Flexibility.ladder(settings, height, binning);
        List<Flexibility> pilots = Arrays.asList(rungAt(0.25), rungAt(0.7));
        List<Double> sigmas = settings.sigma().map(Collections::singletonList).orElse(PILOT_SIGMAS);
        List<Trials> scales = workers.map(sigmas.size(), (i, share) -> {
            Trials scale = trials(sigmas.get(i), pilots.get(0), share);
            scale.run(pilots, share);
            return scale;
        });
        for (int i = 0; i < sigmas.size(); i++) {
            Trial pilot = climb(scales.get(i).run(pilots, workers));
            if (DEBUG) {
                System.err.println(
                        "pilot " + settings.direction() + scales.get(i).run(pilots, workers));
            }
            if (best == null || worth(pilot.merit(), sigmas.get(i)) > merit()) {
                best = pilot;
                sigma = sigmas.get(i);
                trials = scales.get(i);
            }
        }
    }

    /** Ranks the pilots of different scenes. */
    double merit() {
        return worth(best.merit(), sigma);
    }

    /** Whether the best trial found more than noise. */
    boolean isClear() {
        return best.excess() > 2;
    }

    /** Tries every sigma and then every rung. */
    void complete(Workers workers) {
        if (!settings.sigma().isPresent() && !best.curves.isEmpty()) {
            if (binning == 1) {
                chooseSigma(workers);
            } else {
                chooseSigmaInWindow(workers);
            }
        }
        best = climb(trials.run(ladder, workers));
        if (DEBUG) {
            System.err.println("ladder " + trials.run(ladder, workers) + " -> " + best);
        }
    }

    double sigma() {
        return sigma;
    }

    /** The chosen rung, then the more flexible ones. */
    List<Flexibility> rungs() {
        return ladder.subList(ladder.indexOf(best.rung), ladder.size());
    }

    private void chooseSigma(Workers workers) {
        List<Trials> scales = workers.map(
                SIGMAS.size(), (i, share) -> SIGMAS.get(i) == sigma ? trials : trials(SIGMAS.get(i), best.rung, share));
        List<Trial> results = new ArrayList<>();
        scales.forEach(scale -> results.add(
                scale.run(Collections.singletonList(best.rung), workers).get(0)));
        if (DEBUG) {
            System.err.println("sigmas " + results);
        }
        sigma = bestScale(results).sigma;
        trials = scales.get(SIGMAS.indexOf(sigma));
    }

    private void chooseSigmaInWindow(Workers workers) {
        Polyline curve = best.curves.get(0);
        int rows = Math.min(WINDOW_ROWS, binning * curve.rowCount());
        int top = binning * curve.firstRow() + (binning * curve.rowCount() - rows) / 2;
        double least = Double.POSITIVE_INFINITY;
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
        Trial found = bestScale(workers.map(SIGMAS.size(), (i, share) -> {
            Raster response = Scene.filter(window, settings.feature(), SIGMAS.get(i));
            return new Trials(response, SIGMAS.get(i), single, Collections.emptyList(), rung, share).first();
        }));
        sigma = found.excess() > 2 ? found.sigma : sigma;
    }

    private Trial bestScale(List<Trial> results) {
        return Collections.max(results, Comparator.comparingDouble(trial -> worth(trial.excess(), trial.sigma)));
    }

    /** More smoothing blurs a position, so it must pay; more so for steps, which stand out ever more with it. */
    private double worth(double value, double smoothing) {
        Feature feature = settings.feature();
        boolean step = feature == Feature.EDGE || feature == Feature.RISING || feature == Feature.FALLING;
        double power = step
                ? Tune.get("qe", 0.3)
                : feature == Feature.RIDGE || feature == Feature.VALLEY ? Tune.get("qr", 0.1) : Tune.get("qb", 0.1);
        return value > 0 ? value / Math.pow(Math.max(1, smoothing), power) : value;
    }

    private Trials trials(double smoothing, Flexibility first, Workers workers) {
        Raster response = Scene.filter(channels, settings.feature(), smoothing / binning);
        return new Trials(scene.frame.weighted(response), smoothing / binning, settings, pins, first, workers);
    }

    private static Trial climb(List<Trial> rungs) {
        Trial reached = rungs.get(0);
        for (Trial trial : rungs) {
            reached = trial.improvesOn(reached) ? trial : reached;
        }
        return reached;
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
