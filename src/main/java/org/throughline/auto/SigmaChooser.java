package org.throughline.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import org.throughline.compute.Workers;
import org.throughline.evidence.Response;

/** Chooses sigma by trying several. */
final class SigmaChooser {
    /** A fine and a coarse sigma, of which one shows any curve well enough to begin with. */
    static final List<Double> PILOTS = Arrays.asList(1.5, 4.0);

    private static final List<Double> USUAL = Arrays.asList(1.0, 1.5, 2.0, 3.0, 4.0, 6.0);
    private static final List<Double> COARSE = Arrays.asList(9.0, 14.0);

    /** An excess over chance at which more smoothing is not needed to find a curve. */
    private static final double ENOUGH = 6;

    private final Response feature;

    private SigmaChooser(Response feature) {
        this.feature = feature;
    }

    /** The best of the trials that a function runs for each sigma. */
    static RoughResult best(Response feature, Workers workers, BiFunction<Double, Workers, RoughResult> trial) {
        Comparator<RoughResult> byWorth = Comparator.comparingDouble(new SigmaChooser(feature)::worth);
        List<RoughResult> trials =
                new ArrayList<>(workers.map(USUAL.size(), (i, share) -> trial.apply(USUAL.get(i), share)));
        RoughResult best = Collections.max(trials, byWorth);
        // The centreline finds the scale of a thick ridge by itself, and coarse derivatives suffer near borders.
        if (best == trials.get(USUAL.size() - 1) && (feature.isLevel() || !best.isClear())) {
            trials.addAll(workers.map(COARSE.size(), (i, share) -> trial.apply(COARSE.get(i), share)));
        }
        if (feature.isLevel() || feature.isCrest()) {
            return Collections.max(trials, byWorth);
        }
        // Less smoothing is to sharpen the clearest edge, not to swap it for another.
        RoughResult clearest = Collections.max(trials, Comparator.comparingDouble(RoughResult::excess));
        trials.removeIf(other -> other != clearest && !other.follows(clearest));
        return Collections.max(trials, byWorth);
    }

    private double worth(RoughResult trial) {
        if (!trial.isClear()) {
            return trial.excess() - ENOUGH;
        }
        if (feature.isLevel()) {
            // The matched filter, with a slight preference for the sharper of two that are as good.
            return (trial.found() + 4 * trial.excess()) / Math.pow(trial.sigma, 0.05);
        }
        if (feature.isCrest()) {
            // Fine texture can stand out as much as a thick layer, but its response is lower.
            return trial.excess() * trial.height() * Math.pow(trial.sigma, 0.2);
        }
        // A step stands out ever more with smoothing, while its position blurs.
        return Math.min(trial.excess(), ENOUGH) / Math.pow(trial.sigma, 0.2);
    }
}
