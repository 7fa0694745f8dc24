package org.throughline.workflow.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.throughline.engine.shape.layers.LearnedFilter;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.RowImages;

/** Fits a look so that, in each row, the traced position is the likeliest among its rivals: a conditional logit. */
final class FilterFitter {
    private static final int ROWS = 80;
    /** The rivals beside the curve, in steps, which teach where exactly it lies. */
    private static final int[] BESIDE = {-8, -5, -3, -2, -1, 1, 2, 3, 5, 8};
    /** The other rivals are the plain filter's highest pixel and some pixel in each of so many parts of the row. */
    private static final int PARTS = 8;
    /** The cost of the squared weights, a row. It keeps a few examples from teaching their own accidents. */
    private static final double RESTRAINT = 0.01;
    /** Newton's method has settled by then. */
    private static final int ROUNDS = 7;

    private static final double DIGITS = 1000;

    /** By row, the traits of the traced position and then those of its rivals. */
    private final List<double[][]> contests = new ArrayList<>();

    private final double[] weights = new double[LearnedFilter.SIZE];

    private FilterFitter() {}

    static LearnedFilter fit(List<TrainingImage> samples, int curve, FeatureScores plain) {
        double step = Math.max(1, plain.sigma());
        FilterFitter fitter = new FilterFitter();
        samples.forEach(sample -> fitter.gather(sample, sample.curves.get(curve), plain, step));
        for (int round = 0; round < ROUNDS && !fitter.contests.isEmpty(); round++) {
            fitter.improve();
        }
        return new LearnedFilter(
                step,
                Arrays.stream(fitter.weights)
                        .map(weight -> Math.round(DIGITS * weight) / DIGITS)
                        .toArray());
    }

    private void gather(TrainingImage sample, Polyline curve, FeatureScores plain, double step) {
        LearnedFilter.Features traits = new LearnedFilter.Features(sample.image, step);
        RowImage response =
                RowImages.filled(plain.response().of(Collections.singletonList(sample.image), plain.sigma()));
        float[] values = new float[response.width()];
        Random random = new Random(0);
        for (int y : TrainingImage.sampledRows(curve, ROWS)) {
            int traced = (int) Math.round(curve.at(y));
            response.read(y, values);
            IntStream.Builder places = IntStream.builder().add(traced);
            Arrays.stream(BESIDE).forEach(steps -> places.add(traced + (int) Math.round(steps * step)));
            for (int part = 0; part < PARTS; part++) {
                int from = part * values.length / PARTS;
                int until = Math.max(from + 1, (part + 1) * values.length / PARTS);
                places.add(from + random.nextInt(until - from));
                places.add(IntStream.range(from, until).reduce(from, (one, x) -> values[x] > values[one] ? x : one));
            }
            if (traced >= 0 && traced < values.length) {
                float[][] row = traits.row(y);
                contests.add(places.build()
                        .filter(x -> x >= 0 && x < values.length)
                        .distinct()
                        .mapToObj(x -> IntStream.range(0, LearnedFilter.SIZE)
                                .mapToDouble(weight -> traits.value(row, weight, x))
                                .toArray())
                        .toArray(double[][]::new));
            }
        }
    }

    private void improve() {
        int size = weights.length;
        // The upper triangle of the Hessian, with the gradient as a last column.
        double[][] system = new double[size][size + 1];
        for (double[][] selection : contests) {
            double[] chances = chances(selection);
            double[] mean = new double[size];
            for (int rival = 0; rival < selection.length; rival++) {
                addOuter(system, selection[rival], chances[rival]);
                for (int i = 0; i < size; i++) {
                    mean[i] += chances[rival] * selection[rival][i];
                }
            }
            addOuter(system, mean, -1);
            for (int i = 0; i < size; i++) {
                system[i][size] += selection[0][i] - mean[i];
            }
        }
        for (int i = 0; i < size; i++) {
            system[i][i] += RESTRAINT * contests.size();
            system[i][size] -= RESTRAINT * contests.size() * weights[i];
        }
        double[] change = solve(system);
        // Far from the optimum a full step overshoots.
        double length = Math.max(
                1, Math.sqrt(Arrays.stream(change).map(part -> part * part).sum()));
        Arrays.setAll(weights, i -> weights[i] + change[i] / length);
    }

    private double[] chances(double[][] selection) {
        double[] scores = new double[selection.length];
        for (int rival = 0; rival < selection.length; rival++) {
            for (int i = 0; i < weights.length; i++) {
                scores[rival] += weights[i] * selection[rival][i];
            }
        }
        double top = Arrays.stream(scores).max().orElse(0);
        Arrays.setAll(scores, rival -> StrictMath.exp(scores[rival] - top));
        double sum = Arrays.stream(scores).sum();
        return Arrays.stream(scores).map(score -> score / sum).toArray();
    }

    private static void addOuter(double[][] upper, double[] vector, double factor) {
        for (int i = 0; i < vector.length; i++) {
            double scaled = factor * vector[i];
            for (int j = i; j < vector.length; j++) {
                upper[i][j] += scaled * vector[j];
            }
        }
    }

    /** Gaussian elimination, which a positive definite system allows without pivoting. */
    private static double[] solve(double[][] system) {
        int size = system.length;
        for (int i = 0; i < size; i++) {
            for (int j = i + 1; j < size; j++) {
                double factor = system[i][j] / system[i][i];
                for (int k = j; k <= size; k++) {
                    system[j][k] -= factor * system[i][k];
                }
            }
        }
        double[] solution = new double[size];
        for (int i = size - 1; i >= 0; i--) {
            double rest = system[i][size];
            for (int j = i + 1; j < size; j++) {
                rest -= system[i][j] * solution[j];
            }
            solution[i] = rest / system[i][i];
        }
        return solution;
    }
}
