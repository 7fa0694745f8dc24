package org.throughline.engine.tracking;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.throughline.engine.search.SearchSpace;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.Rows;

/**
 * Gives curves their identities back where they touch. Of curves that are found one after another, the first takes the
 * brighter arm on either side of a crossing; here tails are exchanged wherever that goes on more steadily.
 */
public final class CrossingResolver {
    // The fewest and most rows on either side of a contact that tell where a curve comes from and goes to.
    private static final int FEWEST_ROWS = 5;
    private static final int MOST_ROWS = 24;

    // What one particle may differ by across a contact: in pixels a row, in pixels, and in the log of its height.
    private static final double SPEED_CHANGE = 0.05;
    private static final double MISS = 1;
    private static final double HEIGHT_CHANGE = 0.5;

    /** An exchange must gain this much, so that near ties stay as the search found them. */
    private static final double MARGIN = 1;

    private final RowImage response;
    private final double touching;
    private final List<Polyline> lines;

    private CrossingResolver(List<Polyline> lines, SearchSpace space) {
        this.lines = new ArrayList<>(lines);
        this.response = space.evidence.response();
        this.touching = touching(space);
    }

    /** The lines with their tails exchanged; empty if all may stay as they are. */
    public static Optional<List<Polyline>> untangled(List<Polyline> lines, SearchSpace space) {
        CrossingResolver crossings = new CrossingResolver(lines, space);
        boolean changed = false;
        for (int y = 0; y < space.bands.height(); y++) {
            for (int one = 0; one < lines.size(); one++) {
                for (int other = one + 1; other < lines.size(); other++) {
                    changed |= crossings.touch(one, other, y)
                            && !crossings.touch(one, other, y - 1)
                            && crossings.settle(one, other, y);
                }
            }
        }
        return changed ? Optional.of(crossings.lines) : Optional.empty();
    }

    /** Forbids the evidence that is further from a line than curves that touch are, so that a search follows it. */
    public static UnaryOperator<RowImage> corridor(Polyline line, SearchSpace space) {
        int reach = (int) Math.ceil(touching(space));
        return evidence -> evidence.map((y, row, missing) -> {
            if (line.covers(y)) {
                Rows.confine(row, (int) line.at(y) - reach, (int) line.at(y) + 1 + reach);
            }
            return missing;
        });
    }

    /** Curves this near blur into one: two sigmas of the filter and of a usual spot. */
    private static double touching(SearchSpace space) {
        return 2 * (space.sigma + TrackletSample.FIRST_SIGMA);
    }

    private boolean touch(int one, int other, int y) {
        return lines.get(one).covers(y)
                && lines.get(other).covers(y)
                && Math.abs(lines.get(one).at(y) - lines.get(other).at(y)) < touching;
    }

    /** Decides the contact that begins in this row, and tells whether the tails were exchanged. */
    private boolean settle(int one, int other, int from) {
        int until = from;
        while (touch(one, other, until)) {
            until++;
        }
        Polyline a = lines.get(one);
        Polyline b = lines.get(other);
        int above = Math.min(MOST_ROWS, from - Math.max(a.firstRow(), b.firstRow()));
        int below = Math.min(MOST_ROWS, Math.min(a.lastRow(), b.lastRow()) + 1 - until);
        if (Math.min(above, below) < FEWEST_ROWS) {
            return false;
        }
        double middle = (from + until - 1) / 2.0;
        Arm aAbove = new Arm(a, from - above, above, middle);
        Arm bAbove = new Arm(b, from - above, above, middle);
        Arm aBelow = new Arm(a, until, below, middle);
        Arm bBelow = new Arm(b, until, below, middle);
        if (aAbove.cost(bBelow) + bAbove.cost(aBelow) + MARGIN >= aAbove.cost(aBelow) + bAbove.cost(bBelow)) {
            return false;
        }
        lines.set(one, spliced(a, b, from, until));
        lines.set(other, spliced(b, a, from, until));
        return true;
    }

    private static Polyline spliced(Polyline head, Polyline tail, int from, int until) {
        return Polyline.dense(head.firstRow(), tail.lastRow(), y -> {
            double share = Math.max(0, Math.min(1, (y - from + 0.5) / (until - from)));
            return share == 0 ? head.at(y) : head.at(y) + share * (tail.at(y) - head.at(y));
        });
    }

    /** Some rows of a curve beside a contact, continued straight to its middle. */
    private final class Arm {
        private final double speed;
        private final double x;
        private final double height;

        Arm(Polyline line, int first, int rows, double middle) {
            double centre = first + (rows - 1) / 2.0;
            double sum = 0;
            double moment = 0;
            double light = 0;
            float[] row = new float[response.width()];
            for (int y = first; y < first + rows; y++) {
                sum += line.at(y);
                moment += line.at(y) * (y - centre);
                response.read(y, row);
                float value = row[(int) Math.max(0, Math.min(row.length - 1, Math.round(line.at(y))))];
                light += Float.isFinite(value) ? value : 0;
            }
            this.speed = 12 * moment / (rows * (rows * rows - 1.0));
            this.x = sum / rows + speed * (middle - centre);
            this.height = light / rows;
        }

        /** Each term grows only with the log of a large difference, as particles do change. */
        double cost(Arm other) {
            double brightening = height > 0 && other.height > 0 ? Math.log(height / other.height) : 0;
            return robustCost((speed - other.speed) / SPEED_CHANGE)
                    + robustCost((x - other.x) / MISS)
                    + robustCost(brightening / HEIGHT_CHANGE);
        }

        private double robustCost(double deviations) {
            return Math.log1p(deviations * deviations);
        }
    }
}
