package org.throughline.engine.bounded;

import java.util.Optional;
import java.util.stream.IntStream;
import org.throughline.engine.hough.FastHoughTransform;
import org.throughline.engine.programme.BendRule;
import org.throughline.engine.programme.DynamicProgramme;
import org.throughline.engine.programme.FullSearch;
import org.throughline.engine.programme.LinkPath;
import org.throughline.engine.programme.SideMargins;
import org.throughline.engine.programme.Transition;
import org.throughline.engine.programme.Transitions;
import org.throughline.geometry.Bands;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.RowPool;
import org.throughline.numeric.Workers;

/**
 * Finds the very path that {@link FullSearch} finds, in less time and memory. A sweep in 15 bits puts an upper
 * bound on every link, and only those that could beat a known path are summed exactly.
 */
public final class BoundedSearch {
    /** In a smaller image floats stay in the cache. */
    private static final int LEAST_PIXELS = 1_000_000;
    /**
     * Where Java has compiled the loops for floats already, compiling these too costs more than a few searches save.
     */
    private static final int LEAST_PIXELS_AFTER_OTHERS = 2_000_000;
    /** The start and the end of a loop over shorts cost as much as about this many columns. */
    private static final int LEAST_WIDTH = 1000;
    /** Each band has some passes that no number of rows makes cheaper. */
    private static final int LEAST_ROWS = 24;

    private static final int LARGEST_FAN = 8;
    /** The shares by which fans widen the limit add up to this along a path. */
    private static final double LOOSENESS = 1.2;
    /** Fewer links than these get no wider fans, since a curve may press against the limit at any one. */
    private static final int FEW_LINKS = 16;

    /** If the first guess leaves more than this share of the image to read, a better one is made. */
    private static final double QUICK_SHARE = 0.05;

    private static final int WIDE_GUESS = 64;

    private BoundedSearch() {}

    /**
     * Whether the bounds would be tight, fit in memory, and save more than they cost.
     *
     * @param afterOthers whether full searches usually come before this one, as those of {@code auto} do
     */
    public static boolean suits(RowImage image, Bands bands, BendRule rule, boolean afterOthers) {
        return image.readsParts()
                && rule.penalty() == 0
                && (long) bands.width() * bands.height() >= (afterOthers ? LEAST_PIXELS_AFTER_OTHERS : LEAST_PIXELS)
                && bands.width() >= LEAST_WIDTH
                && bands.meanRows() >= LEAST_ROWS
                && FullSearch.fits(bytesNeeded(new Transitions(bands, rule)));
    }

    /**
     * The bounds, and about two bands' worth for the blocks and the sliding maximum, all at half the size of floats.
     */
    private static long bytesNeeded(Transitions transitions) {
        return FastHoughTransform.planeBytes(transitions.bands)
                * (transitions.bands.count() / fanSize(transitions) + 2)
                / 2;
    }

    /**
     * The best path, where bends cost nothing and paths may use the margins in any band. Empty if the bounds cannot
     * tell: where pixels are forbidden, or too many paths are about as good as the best.
     */
    public static Optional<LinkPath> best(
            RowImage image, Bands bands, BendRule rule, SideMargins sides, Workers workers) {
        UpperBounds[] allBounds = new UpperBounds[bands.count() + 1];
        Transitions transitions = new Transitions(bands, rule);
        if (IntStream.range(0, bands.count() - 1)
                .anyMatch(band -> transitions.below(band).hasDeadEnds())) {
            return Optional.empty();
        }
        try {
            QuantisedPixels pixels = new QuantisedPixels(image);
            if (!sweep(pixels, transitions, sides, allBounds, DynamicProgramme.share(workers, bands))) {
                return Optional.empty();
            }
            // No pixel goes through more additions than there are links, and bits in a band's height.
            double rounding = Math.ulp(1f) * pixels.largest() * bands.height() * (bands.count() + Integer.SIZE);
            return decide(new BoundedLinks(new ExactLinkSums(image, bands), transitions, sides, allBounds), rounding);
        } finally {
            for (UpperBounds bounds : allBounds) {
                if (bounds != null) {
                    bounds.release();
                }
            }
        }
    }

    private static Optional<LinkPath> decide(BoundedLinks links, double rounding) {
        double known = PrunedProgramme.guess(links, fanSize(links.transitions));
        Optional<LinkPath> best = PrunedProgramme.best(links, known - rounding, QUICK_SHARE);
        if (best.isPresent()) {
            return best;
        }
        return PrunedProgramme.best(links, Math.max(known, PrunedProgramme.guess(links, WIDE_GUESS)) - rounding, 1);
    }

    /** Fans loosen the bending limit by their size, and what that adds to the bounds piles up from link to link. */
    private static int fanSize(Transitions transitions) {
        Transition transition = transitions.below(0);
        int window = transition.beyond(0) - transition.first(0);
        return (int) Math.min(LARGEST_FAN, 1 + LOOSENESS * window / Math.max(FEW_LINKS, transitions.bands.count()));
    }

    private static boolean sweep(
            QuantisedPixels pixels,
            Transitions transitions,
            SideMargins sides,
            UpperBounds[] allBounds,
            Workers workers) {
        Bands bands = transitions.bands;
        RowPool pool = RowPool.of(bands.width());
        int count = bands.count();
        int fanSize = fanSize(transitions);
        UpperBounds lastRow = new UpperBounds(pool.narrow(false), 0, 1);
        allBounds[count] = lastRow;
        lastRow.setScale(pixels.round(bands.height() - 1, lastRow.row(0)));
        lastRow.least = lastRow.of(0);
        for (int band = count - 1; band >= 0 && pixels.isFinite(); band--) {
            int maxShift = bands.maxShift(band);
            Transition transition = transitions.below(band);
            try (QuantisedSums sums = new QuantisedSums(pixels, bands.row(band), bands.rows(band), maxShift, workers)) {
                if (!pixels.isFinite()) {
                    return false;
                }
                BoundStep step = new BoundStep(sums, allBounds[band + 1], sides.margin, pool);
                allBounds[band] = band == count - 1
                        ? step.run(maxShift, fanSize, shift -> 0, shift -> 1, workers)
                        : step.run(maxShift, fanSize, transition::first, transition::beyond, workers);
            }
        }
        return pixels.isFinite();
    }
}
