package org.throughline.engine.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.throughline.engine.plan.FreeParameters;
import org.throughline.engine.plan.Plan;
import org.throughline.engine.plan.ShapeDetector;

/** A link count with limits on bend and slope: a rung of the ladder from nearly straight to jagged. */
final class Flexibility {
    static final int SHORTEST_LINK = 4;
    static final Flexibility SMOOTH = new Flexibility(12, 10);

    /** Longer links would need planes that do not fit beside a large image. */
    private static final int LONGEST_LINK = 1024;

    private static final List<Flexibility> LADDER = Arrays.asList(
            new Flexibility(4, 6),
            new Flexibility(8, 10),
            SMOOTH,
            new Flexibility(8, 20),
            new Flexibility(16, 20),
            new Flexibility(32, 25),
            new Flexibility(32, 60),
            new Flexibility(64, 50),
            new Flexibility(128, 90),
            new Flexibility(256, 90));
    private static final double[] BENDS = {3, 6, 12, 25, 50, 90};

    /** Branches must be able to turn away from the trunk within one link. */
    private static final Flexibility STIFFEST_FORK = new Flexibility(12, 30);

    /** A curve over a part of the image needs several links of its own. */
    private static final Flexibility STIFFEST_PART = new Flexibility(8, 0);

    final int links;
    final double bend;
    final double slope;

    private Flexibility(int links, double bend) {
        this(links, bend, 45);
    }

    private Flexibility(int links, double bend, double slope) {
        this.slope = slope;
        this.links = links;
        this.bend = bend;
    }

    Flexibility withSlope(double other) {
        return new Flexibility(links, bend, other);
    }

    /**
     * The rungs that a plan leaves open, stiffest first.
     *
     * @param height the frame's rows
     * @param binning how many rows make one in the image on which rungs are tried
     */
    static List<Flexibility> ladder(
            Plan plan, FreeParameters open, ShapeDetector.CoarseModel model, int height, int binning) {
        List<Flexibility> wanted = new ArrayList<>(LADDER);
        if (!open.links) {
            wanted.clear();
            Arrays.stream(BENDS).forEach(bend -> wanted.add(new Flexibility(1, bend)));
        }
        Flexibility stiffest = stiffest(model, plan.request.freeEnds);
        List<Flexibility> ladder = new ArrayList<>();
        for (Flexibility rung : wanted) {
            int fewest = Math.max(stiffest.links, (height + LONGEST_LINK - 1) / LONGEST_LINK);
            int most = Math.max(Math.min(3, height - 1), (height - 1) / SHORTEST_LINK / binning);
            int wantedLinks = !open.bend && plan.limits.maxBend == 0 ? stiffest.links : Math.max(fewest, rung.links);
            int links = open.links ? Math.min(most, wantedLinks) : plan.limits.links;
            // A limit below the step between neighbouring links' angles would allow no bend at all.
            double finest = Math.toDegrees(Math.atan(binning / Math.floor((height - 1.0) / links)));
            double bend =
                    open.bend ? Math.max(Math.max(stiffest.bend, rung.bend), Math.ceil(finest)) : plan.limits.maxBend;
            boolean unsuitable = open.links && bend < finest;
            boolean known = ladder.stream().anyMatch(other -> other.links == links && other.bend == bend);
            if (!known && (ladder.isEmpty() || !unsuitable)) {
                ladder.add(new Flexibility(links, bend, plan.limits.maxSlope));
            }
        }
        return ladder;
    }

    private static Flexibility stiffest(ShapeDetector.CoarseModel model, boolean freeEnds) {
        if (model == ShapeDetector.CoarseModel.BRANCHES) {
            return STIFFEST_FORK;
        }
        return freeEnds ? STIFFEST_PART : new Flexibility(1, 0);
    }
}
