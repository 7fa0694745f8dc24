package org.throughline.confidence;

import java.util.List;
import java.util.function.BiFunction;
import org.throughline.compute.RowImage;
import org.throughline.compute.Workers;

/** What the best curve reaches by chance: the same search, run on surrogates of the background. */
public final class Chance {
    private static final int LEAST_RUNS = 3;
    private static final int MOST_RUNS = 12;
    private static final int PIXEL_BUDGET = 1_200_000;

    /** The best of very many curves varies less than one curve does: by about this factor. */
    private static final double USUAL_SCATTER = 0.45;

    /** As how many runs the usual scatter counts, which steadies the estimate from few runs. */
    private static final double PRIOR_RUNS = 8;

    /** What the choice of a stretch gains, in standard deviations of its sum. */
    private static final double CHOICE_OF_PART = 3;

    private final double deviation;
    private final double mean;
    private final double squares;
    private final int runs;

    /**
     * Searches surrogates: few of a large image, more of a small one.
     *
     * @param search the value of the best curve in some evidence
     */
    public Chance(Background background, long pixels, Workers workers, BiFunction<RowImage, Workers, Double> search) {
        this.runs = (int) Math.max(LEAST_RUNS, Math.min(MOST_RUNS, PIXEL_BUDGET / pixels));
        List<Double> values = workers.map(runs, (run, share) -> search.apply(background.surrogate(run + 1L), share));
        this.deviation = background.deviation();
        this.mean = values.stream().mapToDouble(value -> value).sum() / runs;
        this.squares =
                values.stream().mapToDouble(value -> Math.pow(value - mean, 2)).sum();
    }

    /**
     * What chance gives a curve over a part of the length, which is free to choose that part too.
     *
     * @param whole what chance gives over the whole length
     */
    public static double expected(double whole, double deviation, int rows, double share) {
        return share * whole + CHOICE_OF_PART * deviation * Math.sqrt(rows * (1 - share));
    }

    /**
     * By how many standard deviations a value beats chance.
     *
     * @param rows how many rows the curve has
     * @param share the part of the searched length that the value stands for
     */
    public double significance(double value, int rows, double share) {
        double usual = Math.pow(USUAL_SCATTER * deviation, 2) * rows;
        double variance = (PRIOR_RUNS * usual + share * squares) / (PRIOR_RUNS + runs - 1);
        return (value - expected(mean, deviation, rows, share)) / Math.sqrt(variance * (1 + 1.0 / runs));
    }
}
