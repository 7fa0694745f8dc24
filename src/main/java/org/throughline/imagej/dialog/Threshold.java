package org.throughline.imagej.dialog;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.throughline.detect.Curve;
import org.throughline.job.JobSettings;

/** The options that only choose among the tracks or filaments found, and so need no new search. */
enum Threshold {
    BRIGHTNESS("min-brightness", Curve::brightness, "0", 1, 2),
    /** At 0, the shortest tracks are dropped. */
    LENGTH("min-length", Curve::extent, "1", 200, 0),
    SPEED("min-speed", Curve::speed, "0", 5, 2);

    final String option;

    /** The end of the slider until there are curves to go by. */
    final double usualMaximum;

    final int decimals;

    private final ToDoubleFunction<Curve> measure;
    private final String keepingAll;

    Threshold(String option, ToDoubleFunction<Curve> measure, String keepingAll, double usualMaximum, int decimals) {
        this.option = option;
        this.measure = measure;
        this.keepingAll = keepingAll;
        this.usualMaximum = usualMaximum;
        this.decimals = decimals;
    }

    static Optional<Threshold> named(String option) {
        return Arrays.stream(values())
                .filter(threshold -> threshold.option.equals(option))
                .findFirst();
    }

    /** The settings with every threshold so low that it drops nothing. */
    static JobSettings lifted(JobSettings settings) {
        JobSettings lifted = settings;
        for (Threshold threshold : values()) {
            lifted = lifted.with(threshold.option, threshold.keepingAll);
        }
        return lifted;
    }

    /** The end of a slider that spans these curves. */
    double maximumFor(List<Curve> curves) {
        return curves.stream()
                .mapToDouble(measure)
                .filter(value -> value > 0)
                .max()
                .orElse(usualMaximum);
    }
}
