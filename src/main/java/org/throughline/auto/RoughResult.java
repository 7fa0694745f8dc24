package org.throughline.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.throughline.geometry.Polyline;

/** The curves of one rough search, and how far they stand above what the same search finds in noise. */
final class RoughResult {
    /** How strongly a smooth curve is preferred to a different, jagged one that stands out more. */
    private static final double PREFER_SMOOTH = 0.7;

    /** The share of a curve's evidence that a more flexible one must keep to count as the same. */
    private static final double SAME = 0.6;

    /** The scatter of an excess, since chance is measured on one surrogate. */
    private static final double DOUBT = 1;

    // The shares by which more flexibility must improve a fit.
    private static final double WORTHWHILE = 0.01;
    private static final double WORTHWHILE_IF_GENTLE = 0.04;

    final Flexibility rung;
    final double sigma;
    final List<Polyline> curves = new ArrayList<>();
    private final List<double[]> heights = new ArrayList<>();

    // Summed over the curves, in standard deviations of the sum along one curve that is fixed beforehand.
    private double found;
    private double chance;
    private int clearCurves;

    RoughResult(Flexibility rung, double sigma) {
        this.rung = rung;
        this.sigma = sigma;
    }

    /** The stiffest trial that no more flexible one improves on. */
    static RoughResult climb(List<RoughResult> ladder) {
        RoughResult reached = ladder.get(0);
        double bestMerit = reached.merit();
        for (RoughResult trial : ladder) {
            reached = trial.improvesOn(reached, bestMerit) ? trial : reached;
            bestMerit = Math.max(bestMerit, reached.merit());
        }
        return reached;
    }

    void add(Polyline curve, double[] heightByRow, double sum, double byChance) {
        curves.add(curve);
        heights.add(heightByRow);
        clearCurves += sum - byChance > 3 * DOUBT ? 1 : 0;
        found += sum;
        chance += byChance;
    }

    /** How far the mean curve stands above the background. */
    double found() {
        return found / curves.size();
    }

    /** By how much the mean curve beats chance; minus infinity if no curve was allowed. */
    double excess() {
        return curves.isEmpty() ? Double.NEGATIVE_INFINITY : (found - chance) / curves.size();
    }

    /** Whether there is more than noise. */
    boolean isClear() {
        return excess() > 2 * DOUBT;
    }

    /** How many of the curves are more than noise. */
    int clearCurves() {
        return clearCurves;
    }

    /** The curves' response before saturation, summed along them. */
    double height() {
        return heights.stream()
                .mapToDouble(byRow -> Math.max(0, Arrays.stream(byRow).sum()))
                .sum();
    }

    /** Ranks trials that found different curves. */
    double merit() {
        return excess() / Math.pow(Math.max(1, chance / Math.max(1, curves.size())), PREFER_SMOOTH);
    }

    private boolean improvesOn(RoughResult stiffer, double bestMerit) {
        if (curves.isEmpty() || stiffer.curves.isEmpty()) {
            return !curves.isEmpty();
        }
        if (rung.isGentle()) {
            // Too stiff a rung loses a faint curve, while a gentle one that is not needed costs little.
            return found > stiffer.found * (1 + WORTHWHILE_IF_GENTLE) && excess() > stiffer.excess() - 1.5 * DOUBT;
        }
        // Beside a smooth curve a far more flexible one gains less than in noise alone, so there a small lead is sure.
        double doubt = rung.isJagged() ? DOUBT / 4 : DOUBT;
        boolean fitsBetter = excess() > stiffer.excess() + Math.max(doubt, WORTHWHILE * stiffer.excess());
        return fitsBetter && (merit() > bestMerit || follows(stiffer));
    }

    /** Whether these curves keep most of another trial's evidence. */
    boolean follows(RoughResult other) {
        double kept = 0;
        double all = Double.MIN_NORMAL;
        for (int i = 0; i < other.curves.size(); i++) {
            Polyline curve = other.curves.get(i);
            for (int y = curve.firstRow(); y <= curve.lastRow(); y++) {
                double height = Math.max(0, other.heights.get(i)[y - curve.firstRow()]);
                all += height;
                kept += passesNear(curve.at(y), y) ? height : 0;
            }
        }
        return kept > SAME * all;
    }

    private boolean passesNear(double x, int y) {
        return curves.stream().anyMatch(curve -> curve.covers(y) && Math.abs(curve.at(y) - x) < 2 + 2 * sigma);
    }
}
