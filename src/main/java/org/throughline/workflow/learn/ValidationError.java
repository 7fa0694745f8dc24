package org.throughline.workflow.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.throughline.detect.Curve;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.Quantiles;

/** How far the curves that were found lie from the traced ones. Each traced curve is paired with one at most. */
final class ValidationError {
    /** A curve counts as found if it is within so many pixels over this share of the traced one. */
    private static final double NEAR = 2.5;

    private static final double SHARE = 0.9;
    /** Further off than this is simply wrong, and no worse for being further. */
    private static final double FAR = 8;

    /** For each traced curve, its distance in each row; infinite where nothing was found. */
    private final List<double[]> distances = new ArrayList<>();

    ValidationError(TrainingImage sample, List<Curve> found) {
        List<Polyline> traced = new ArrayList<>(sample.curves);
        List<Polyline> offered = new ArrayList<>();
        found.forEach(curve -> sample.inRows(curve.points()).ifPresent(offered::add));
        List<Pair> pairs = new ArrayList<>();
        traced.forEach(one -> offered.forEach(other -> pairs.add(new Pair(one, other))));
        pairs.sort(Comparator.comparingDouble(pair -> pair.loss));
        for (Pair pair : pairs) {
            if (traced.contains(pair.traced) && offered.remove(pair.found)) {
                traced.remove(pair.traced);
                distances.add(pair.distances());
            }
        }
        traced.forEach(missed -> distances.add(new double[] {Double.POSITIVE_INFINITY}));
    }

    /** Those of several examples together. */
    ValidationError(List<ValidationError> parts) {
        parts.forEach(part -> distances.addAll(part.distances));
    }

    /** How many curves are missed, counting parts of them: 0 if all are exact. */
    double loss() {
        return distances.stream().mapToDouble(ValidationError::loss).sum();
    }

    /** Whether the typical curve was not found at all. */
    boolean isPoor() {
        return medianError() > FAR;
    }

    /** As part of a sentence. */
    @Override
    public String toString() {
        long found = distances.stream()
                .filter(rows -> Arrays.stream(rows).filter(miss -> miss <= NEAR).count() >= SHARE * rows.length)
                .count();
        return String.format(
                Locale.ROOT,
                "%d of %d curves within %.1f px over %.0f%% of their length, median error %s",
                found,
                distances.size(),
                NEAR,
                100 * SHARE,
                Double.isFinite(medianError()) ? String.format(Locale.ROOT, "%.2f px", medianError()) : "unbounded");
    }

    private double medianError() {
        return Quantiles.median(distances.stream()
                .mapToDouble(rows ->
                        Arrays.stream(rows).filter(Double::isFinite).average().orElse(Double.POSITIVE_INFINITY)));
    }

    private static double loss(double[] rows) {
        return Arrays.stream(rows)
                .map(miss -> Math.min(1, miss / FAR))
                .average()
                .orElse(1);
    }

    private static final class Pair {
        final Polyline traced;
        final Polyline found;
        final double loss;

        Pair(Polyline traced, Polyline found) {
            this.traced = traced;
            this.found = found;
            this.loss = loss(distances());
        }

        double[] distances() {
            return IntStream.rangeClosed(traced.firstRow(), traced.lastRow())
                    .mapToDouble(y -> found.covers(y) ? Math.abs(found.at(y) - traced.at(y)) : Double.POSITIVE_INFINITY)
                    .toArray();
        }
    }
}
