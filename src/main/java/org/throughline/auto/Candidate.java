package org.throughline.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.throughline.confidence.Chance;
import org.throughline.geometry.Polyline;

/** The curves of one rough search, and what speaks for them. */
final class Candidate {
    /** Of two different curves that stand out alike the simpler is meant: chance divides with this power. */
    private static final double PARSIMONY = 0.7;
    /** The share of a curve's evidence that another must pass through to count as the same. */
    private static final double SAME = 0.6;

    final RoughSearch search;
    final Flexibility rung;
    /** How many times as much this rung finds by chance as a smooth one does. */
    private final double freedom;

    final List<Sighted> curves = new ArrayList<>();

    Candidate(RoughSearch search, Flexibility rung, double freedom) {
        this.freedom = freedom;
        this.search = search;
        this.rung = rung;
    }

    void add(Polyline curve, double[] heights, Chance chance) {
        curves.add(new Sighted(curve, heights, chance));
    }

    /** How far the curves stand out, as far as they look like the feature that was sought. */
    double merit() {
        // By their roots, so that several good curves outweigh one superb one where several are sought.
        double roots =
                total(curve -> Math.copySign(Math.sqrt(Math.abs(curve.excess())), curve.excess()), Sighted::looksRight);
        return roots * Math.abs(roots) / Math.pow(Math.max(1, freedom), PARSIMONY);
    }

    /** The likelihood of those curves that are also another candidate's: flexibility is not to be spent on others. */
    double likelihood(Candidate other) {
        return total(
                Sighted::likelihood,
                own -> other.sure().stream()
                        .anyMatch(theirs -> theirs.shareNear(Collections.singletonList(own)) > SAME));
    }

    double likelihood() {
        return total(Sighted::likelihood, own -> true);
    }

    /** The first curve, and those after it that are more than noise. */
    List<Sighted> sure() {
        return curves.stream()
                .filter(curve -> curve == curves.get(0) || curve.isClear())
                .collect(Collectors.toList());
    }

    /** How many of the curves are more than noise. */
    int clearCurves() {
        return (int) curves.stream().filter(Sighted::isClear).count();
    }

    /** The share of the evidence of another candidate's sure curves that these pass through. */
    double kept(Candidate other) {
        return other.sure().stream()
                .mapToDouble(theirs -> theirs.shareNear(curves))
                .average()
                .orElse(0);
    }

    /** A curve that is no better than none adds nothing; if all are so, the least bad one counts. */
    private double total(ToDoubleFunction<Sighted> worth, Predicate<Sighted> valid) {
        double[] values = curves.stream().filter(valid).mapToDouble(worth).toArray();
        double best = Arrays.stream(values).max().orElse(Double.NEGATIVE_INFINITY);
        return best <= 0
                ? best
                : Arrays.stream(values).filter(value -> value > 0).sum();
    }

    /** One curve, in the pixels of the rough image. */
    final class Sighted {
        final Polyline polyline;
        final double[] heights;
        final Chance chance;
        /** The sum of the evidence, in standard deviations. */
        final double height;

        private Polyline inFrame;
        private Boolean looksRight;

        Sighted(Polyline polyline, double[] heights, Chance chance) {
            this.polyline = polyline;
            this.heights = heights;
            this.chance = chance;
            this.height = chance.standardised(Arrays.stream(heights).sum());
        }

        /** By how much the curve beats chance. One that leaves early counts for its share of the rows. */
        double excess() {
            double excess = (height - chance.best()) * Math.pow(search.deviation(), 1);
            return excess > 0 && search.image.plan.demand.mayLeave
                    ? excess * heights.length / search.image.height()
                    : excess;
        }

        double likelihood() {
            double own = height - 0.3 * chance.best();
            return own * Math.abs(own) - 0.7 * chance.best() * chance.best();
        }

        /** The share of this curve's evidence that lies near some others. */
        double shareNear(List<Sighted> others) {
            int binning = search.image.binning;
            double near = 0;
            double all = Double.MIN_NORMAL;
            for (int i = 0; i < heights.length; i++) {
                int y = inFrame().firstRow() + i * binning + binning / 2;
                double x = inFrame().at(y);
                all += Math.max(0, heights[i]);
                near += others.stream().anyMatch(other -> other.passes(x, y, search.sigma, binning))
                        ? Math.max(0, heights[i])
                        : 0;
            }
            return near / all;
        }

        private boolean passes(double x, int y, double sigma, int binning) {
            return inFrame().covers(y) && Math.abs(inFrame().at(y) - x) < 2 + Math.max(sigma, search.sigma) + binning;
        }

        boolean isClear() {
            return chance.significance(height) > 3 && looksRight();
        }

        Polyline inFrame() {
            inFrame = inFrame == null ? search.image.toFrame(polyline) : inFrame;
            return inFrame;
        }

        boolean looksRight() {
            if (looksRight == null) {
                looksRight = !search.image.open.feature
                        || new CrossSection(search.image.channels, polyline, search.sigma / search.image.binning)
                                .shows(search.response, search.linearAlong(polyline));
            }
            return looksRight;
        }
    }
}
