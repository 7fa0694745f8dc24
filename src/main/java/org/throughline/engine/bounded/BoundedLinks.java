package org.throughline.engine.bounded;

import java.util.List;
import org.throughline.engine.programme.Link;
import org.throughline.engine.programme.SideMargins;
import org.throughline.engine.programme.Transitions;
import org.throughline.geometry.Bands;

/** An image's links once their bounds are known, with the exact sum of any that is asked for. */
final class BoundedLinks {
    final Bands bands;
    final Transitions transitions;
    final SideMargins sides;
    final UpperBounds[] allBounds;
    final StartBounds startBounds;
    private final ExactLinkSums sums;
    private final float[] lastRow;

    BoundedLinks(ExactLinkSums sums, Transitions transitions, SideMargins sides, UpperBounds[] allBounds) {
        this.bands = transitions.bands;
        this.transitions = transitions;
        this.sides = sides;
        this.allBounds = allBounds;
        this.startBounds = new StartBounds(allBounds, bands, sides);
        this.sums = sums;
        this.lastRow = sums.lastRow();
    }

    float[] sums(int band, List<Link> links) {
        int[] xs = new int[links.size()];
        int[] shifts = new int[xs.length];
        for (int i = 0; i < xs.length; i++) {
            xs[i] = links.get(i).x;
            shifts[i] = links.get(i).shift;
        }
        return sums.of(band, xs, shifts);
    }

    boolean isInside(int x) {
        return x >= 0 && x < bands.width();
    }

    /** Whether a path ends with a link of a band that ends at x. */
    boolean endsAt(int band, int x) {
        return band == bands.count() - 1 || sides.isOutside(x, bands.width());
    }

    /** What a path gains by ending at x. */
    float ending(int x) {
        return sides.isOutside(x, bands.width()) ? 0 : lastRow[x];
    }
}
