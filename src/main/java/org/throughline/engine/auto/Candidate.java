package org.throughline.engine.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.throughline.engine.confidence.NullModel;
import org.throughline.geometry.Polyline;

/** The curves of one coarse search, and what speaks for them. */
final class Candidate {
    /** Of two different curves that stand out alike the simpler is meant: chance divides with this power. */
    private static final double PARSIMONY = 0.7;
    /** The share of a curve's evidence that another must pass through to count as the same. */
    private static final double SAME = 0.6;

    final CoarseSearch search;
    final Flexibility rung;
    /** How many times as much this rung finds by chance as a smooth one does. */
    private final double relativeChance;

    final List<CoarseCurve> curves = new ArrayList<>();

    Candidate(CoarseSearch search, Flexibility rung, double relativeChance) {
        this.relativeChance = relativeChance;
        this.search = search;
        this.rung = rung;
    }

    void add(Polyline curve, double[] heights, NullModel nullModel) {
        curves.add(new CoarseCurve(search, curve, heights, nullModel));
    }

    /** How far the curves stand out, as far as they look like the feature that was sought. */
    double merit() {
        return meritOf(CoarseCurve::looksRight);
    }

    /** The merit if all curves look right, which is no less and takes no look at them. */
    double meritBound() {
        return meritOf(curve -> true);
    }

    private double meritOf(Predicate<CoarseCurve> valid) {
        // By their roots, so that several good curves outweigh one superb one where several are sought.
        double roots = total(curve -> Math.copySign(Math.sqrt(Math.abs(curve.excess())), curve.excess()), valid);
        return discounted(roots * Math.abs(roots), relativeChance);
    }

    /** The merit of so many curves that each beat chance by this much. */
    static double meritOfEqual(int count, double excess, double relativeChance) {
        return discounted(count * count * excess, relativeChance);
    }

    private static double discounted(double excess, double relativeChance) {
        return excess / Math.pow(Math.max(1, relativeChance), PARSIMONY);
    }

    /** The likelihood of those curves that are also another candidate's: flexibility is not to be spent on others. */
    double likelihood(Candidate other) {
        List<CoarseCurve> sure = other.sure();
        return total(
                CoarseCurve::likelihood,
                own -> sure.stream().anyMatch(theirs -> theirs.shareNear(Collections.singletonList(own)) > SAME));
    }

    double likelihood() {
        return total(CoarseCurve::likelihood, own -> true);
    }

    /** The first of some candidates whose likelihood is within a share of the greatest. */
    static Candidate firstLikely(List<Candidate> candidates, ToDoubleFunction<Candidate> likelihood, double share) {
        double[] likelihoods = candidates.stream().mapToDouble(likelihood).toArray();
        double most = Arrays.stream(likelihoods).max().orElse(0);
        return candidates.get(IntStream.range(0, likelihoods.length)
                .filter(i -> likelihoods[i] >= most - share * Math.abs(most))
                .findFirst()
                .orElse(0));
    }

    /** Spares the curves the test of their profile, which steep links widen beyond recognition. */
    Candidate ofKnownFeature() {
        curves.forEach(CoarseCurve::trustProfile);
        return this;
    }

    /** Whether a clear curve rests on evidence in links of more than a pixel a row. */
    boolean hasSteepEvidence() {
        return curves.stream().anyMatch(curve -> curve.isClear() && curve.hasSteepEvidence());
    }

    /** Whether a link comes close to the slope limit. */
    boolean reachesItsSlope() {
        return sure().stream().anyMatch(curve -> curve.reachesSlope(rung.slope));
    }

    /** The first curve, and those after it that are more than noise. */
    List<CoarseCurve> sure() {
        return curves.stream()
                .filter(curve -> curve == curves.get(0) || curve.isClear())
                .collect(Collectors.toList());
    }

    /** How many of the curves are more than noise. */
    int clearCurves() {
        return (int) curves.stream().filter(CoarseCurve::isClear).count();
    }

    /** The share of the evidence of another candidate's sure curves that these pass through. */
    double kept(Candidate other) {
        return other.sure().stream()
                .mapToDouble(theirs -> theirs.shareNear(curves))
                .average()
                .orElse(0);
    }

    /** A curve that is no better than none adds nothing; if all are so, the least bad one counts. */
    private double total(ToDoubleFunction<CoarseCurve> contrast, Predicate<CoarseCurve> valid) {
        double[] values = curves.stream().filter(valid).mapToDouble(contrast).toArray();
        double best = Arrays.stream(values).max().orElse(Double.NEGATIVE_INFINITY);
        return best <= 0
                ? best
                : Arrays.stream(values).filter(value -> value > 0).sum();
    }
}
