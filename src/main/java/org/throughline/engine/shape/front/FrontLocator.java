package org.throughline.engine.shape.front;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.throughline.engine.confidence.ConfidenceEstimator;
import org.throughline.geometry.Point;
import org.throughline.numeric.Workers;

/**
 * Chooses the channel and the sign of a front. Each proposes a rough one, and of those that stand out the one of most
 * merit wins.
 */
final class FrontLocator {
    // Nothing is taken to move if the best front is below both of these, as it mostly is in noise.
    private static final double LEAST_SIGNIFICANCE = 2;
    private static final double LEAST_SALIENCE = 0.9;

    /** The columns that change most do so by over this share of the mean. */
    private static final double STRONG_SHARE = 0.7;

    /** A confined front must be this many times better, since it may have lost an excursion. */
    private static final double CLEARLY = 1.1;

    /** A rough front is followed up from this share of the best one's salience. */
    private static final double SHORTLIST = 0.5;

    /** A rough front may miss a point that belongs to it by this many depths. */
    private static final double PIN_DEPTHS = 2;

    private static final Comparator<CoarseFront> SALIENCE = Comparator.comparingDouble(front -> front.salience);

    private final int[] signs;
    private final FrontLimits limits;
    private final Workers workers;

    /** For fronts that fall (1) or rise (-1). */
    FrontLocator(int[] signs, FrontLimits limits, Workers workers) {
        this.signs = signs;
        this.limits = limits;
        this.workers = workers;
    }

    /** The fronts that stand out, the best first. If none moves, the highest step that stands in the brightness. */
    List<CoarseFront> fronts(List<FrontChannel> channels, FrontChannel brightness) {
        List<CoarseFront> fronts = new ArrayList<>();
        channels.forEach(channel -> fronts.addAll(search(channel, limits)));
        CoarseFront best = Collections.max(fronts, SALIENCE);
        if (best.significance < LEAST_SIGNIFICANCE && best.salience < LEAST_SALIENCE) {
            return Collections.singletonList(standing(brightness, best));
        }
        fronts.removeIf(front -> front.salience < SHORTLIST * best.salience);
        fronts.replaceAll(front -> limits.pins.isEmpty() ? withoutDetours(front) : throughPins(front));
        fronts.sort(Comparator.comparingDouble(front -> -front.merit()));
        return fronts;
    }

    /** The best front of each sign, with the significance that it reaches at any scale. */
    private List<CoarseFront> search(FrontChannel channel, FrontLimits within) {
        List<CoarseFrontSearch> levels = CoarseFrontSearch.pyramid(channel, workers);
        List<CoarseFront> fronts = new ArrayList<>();
        for (int sign : signs) {
            List<CoarseFront> scales = new ArrayList<>();
            levels.forEach(level -> scales.add(level.best(sign, within)));
            CoarseFront front = Collections.max(scales, SALIENCE);
            scales.forEach(scale -> front.significance = Math.max(front.significance, scale.significance));
            fronts.add(front);
        }
        return fronts;
    }

    /**
     * A front that strays to a neighbour crosses columns that do not change. If it leaves those that change most, it is
     * sought again within them and to either side of them.
     */
    private CoarseFront withoutDetours(CoarseFront front) {
        ColumnSteps columnSteps = front.columnSteps();
        int[] run = columnSteps.strongestRun(STRONG_SHARE * columnSteps.meanStep(0, 1), 0);
        int margin = (int) front.depth;
        DoubleSummaryStatistics range = Arrays.stream(front.positions).summaryStatistics();
        List<FrontLimits> parts = new ArrayList<>();
        if (range.getMin() < run[0] - margin) {
            parts.add(limits.between(0, run[0] - margin));
        }
        if (range.getMax() > run[1] + margin) {
            parts.add(limits.between(run[1] + margin, front.channel.width - 1));
        }
        if (!parts.isEmpty()) {
            parts.add(limits.between(run[0] - margin / 2, run[1] + margin / 2));
        }
        CoarseFront best = front;
        for (FrontLimits part : parts) {
            CoarseFront confined = front.search.best(front.sign, part);
            confined.significance = front.significance;
            best = confined.merit() > CLEARLY * best.merit() ? confined : best;
        }
        return best;
    }

    /** Points that a front misses may mean another one beside it. If there is none, they correct this one. */
    private CoarseFront throughPins(CoarseFront front) {
        int side = miss(front);
        if (side == 0) {
            return front;
        }
        return search(front.channel.beside(front.positions, side), limits.beside(front.positions, side)).stream()
                .filter(other -> miss(other) == 0 && other.significance >= ConfidenceEstimator.SIGNIFICANT)
                .max(SALIENCE)
                .orElse(front);
    }

    /** The side of a front on which all points lie, if all lie well away from it; else 0. */
    private int miss(CoarseFront front) {
        int sum = 0;
        for (Point pin : limits.pins) {
            double offset = pin.x() - front.positions[(int) Math.round(pin.y())];
            sum += Math.abs(offset) > PIN_DEPTHS * front.depth ? (int) Math.signum(offset) : 0;
        }
        return sum / Math.max(1, limits.pins.size());
    }

    private CoarseFront standing(FrontChannel channel, CoarseFront moving) {
        double[] steps = channel.standingSteps();
        CoarseFront highest = moving;
        double most = 0;
        for (int x = 0; x < channel.width; x++) {
            for (int sign : signs) {
                if (sign * steps[x] > most && limits.allows(x, channel.height / 2)) {
                    most = sign * steps[x];
                    double[] positions = new double[channel.height];
                    Arrays.fill(positions, x);
                    highest = new CoarseFront(channel, sign, positions, FrontChannel.STANDING_DEPTH, 0);
                    highest.significance = moving.significance;
                }
            }
        }
        return highest;
    }
}
