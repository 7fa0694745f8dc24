package org.throughline.detect;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.throughline.compute.Tune;
import org.throughline.geometry.Polyline;

/** The curves of one rough search, and how far they stand above what the same search finds in noise. */
final class Trial {
    /** How strongly a smooth curve is preferred to a different, jagged one that stands out more. */
    private static final double PREFER_SMOOTH = Tune.get("psm", 0.7);

    /** The share of a curve's evidence that a more flexible one must keep to count as the same. */
    private static final double SAME = Tune.get("same", 0.6);

    /** More flexibility must improve the fit to the same curve by this share. */
    private static final double WORTHWHILE = Tune.get("worth", 0.06);

    final Flexibility rung;
    final double sigma;
    final List<Polyline> curves = new ArrayList<>();
    private final List<double[]> heights = new ArrayList<>();

    // Summed over the curves, in standard deviations of the sum along one curve that is fixed beforehand.
    private double found;
    private double chance;
    private double fit;

    Trial(Flexibility rung, double sigma) {
        this.rung = rung;
        this.sigma = sigma;
    }

    void add(Polyline curve, double[] heightByRow, double sum, double byChance) {
        curves.add(curve);
        heights.add(heightByRow);
        found += sum;
        chance += byChance;
        // Twice the log likelihood ratio of the curve, less what so many curves reach by chance.
        fit += sum * Math.abs(sum) - byChance * Math.abs(byChance);
    }

    /** By how much the mean curve beats chance; minus infinity if no curve was allowed. */
    double excess() {
        return curves.isEmpty() ? Double.NEGATIVE_INFINITY : (found - chance) / curves.size();
    }

    /** Ranks trials that found different curves. */
    double merit() {
        return excess() / Math.pow(Math.max(1, chance / Math.max(1, curves.size())), PREFER_SMOOTH);
    }

    /** Whether this more flexible trial follows the same curves better, or finds clearly better ones. */
    boolean improvesOn(Trial stiffer) {
        if (curves.isEmpty() || stiffer.curves.isEmpty()) {
            return !curves.isEmpty();
        }
        boolean fitsBetter = fit > stiffer.fit + WORTHWHILE * Math.abs(stiffer.fit);
        return fitsBetter && (merit() > stiffer.merit() || keptOf(stiffer) > SAME);
    }

    private double keptOf(Trial other) {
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
        return kept / all;
    }

    private boolean passesNear(double x, int y) {
        return curves.stream().anyMatch(curve -> curve.covers(y) && Math.abs(curve.at(y) - x) < 2 + 2 * sigma);
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "[s%.1f %d/%.0f z%.1f z0 %.1f m%.2f]",
                sigma,
                rung.links,
                rung.bend,
                found,
                chance,
                merit());
    }
}
