package org.throughline.engine.shape.front;

import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.throughline.engine.confidence.ConfidenceEstimator;
import org.throughline.engine.plan.Plan;
import org.throughline.numeric.Workers;

/** The rough front at the other end of a traced one's object: of the opposite sign, and on one side of it. */
final class OppositeFront {
    /** Two fronts meet if they are within a depth of each other in more than this share of the rows. */
    private static final double MEETING = 0.1;

    private final FrontLimits limits;
    private final CoarseFront front;

    /** Searches on one side of some positions; a front that stands is sought in the brightness. */
    private OppositeFront(
            CoarseFront first, double[] border, int side, FrontChannel brightness, FrontLimits all, Workers workers) {
        limits = all.beside(border, side);
        FrontChannel channel = first.channel.beside(border, side);
        FrontLocator locator = new FrontLocator(new int[] {-first.sign}, limits, workers);
        front = locator.fronts(Collections.singletonList(channel), brightness).get(0);
    }

    /** Traces it on the side where the object is said to be, or else where the better one is. */
    static TracedFront of(TracedFront first, FrontChannel brightness, FrontLimits limits, Plan plan, Workers workers) {
        boolean told = plan.evidence.response.isLevel();
        int side = -first.coarse.sign * (told ? plan.evidence.response.sign() : 1);
        OppositeFront end = new OppositeFront(first.coarse, first.positions, side, brightness, limits, workers);
        if (end.isSeedBorder(first)) {
            double[] behind = end.front.positions.clone();
            DoubleSummaryStatistics range = Arrays.stream(behind).summaryStatistics();
            double border = (side > 0 ? range.getMax() : range.getMin()) + side * end.front.depth;
            Arrays.fill(behind, limits.clamp(border, 0));
            end = new OppositeFront(first.coarse, behind, side, brightness, limits, workers);
        }
        if (!told) {
            // Most objects are bright, so the dark side must show a front that is sure and better.
            OppositeFront dark = new OppositeFront(first.coarse, first.positions, -side, brightness, limits, workers);
            boolean sure = dark.front.significance >= ConfidenceEstimator.SIGNIFICANT;
            end = sure && dark.front.merit() > end.front.merit() && !dark.isSeedBorder(first) ? dark : end;
        }
        return new TracedFront(end.front, end.limits, plan, workers);
    }

    /** Whether the first front keeps returning to this one, which moves far less: there a dim seed begins. */
    private boolean isSeedBorder(TracedFront first) {
        long meeting = IntStream.range(0, first.positions.length)
                .filter(y -> Math.abs(first.positions[y] - front.positions[y]) < front.depth)
                .count();
        return meeting > MEETING * first.positions.length && travel(front.positions) < travel(first.positions) / 2;
    }

    private static double travel(double[] positions) {
        return IntStream.range(1, positions.length)
                .mapToDouble(y -> Math.abs(positions[y] - positions[y - 1]))
                .sum();
    }
}
