package org.throughline.engine.bounded;

import java.util.List;
import org.throughline.engine.programme.Link;
import org.throughline.engine.programme.SideMargins;
import org.throughline.engine.programme.Transitions;
import org.throughline.geometry.Bands;

/** An image's links once their ceilings are known, with the exact sum of any that is asked for. */
final class BoundedLinks {
    final Bands bands;
    final Transitions joints;
    final SideMargins sides;
    final UpperBounds[] ceilings;
    final StartBounds outsets;
    private final ExactLinkSums sums;
    private final float[] lastRow;

    BoundedLinks(ExactLinkSums sums, Transitions joints, SideMargins sides, UpperBounds[] ceilings) {
        this.bands = joints.bands;
        this.joints = joints;
        this.sides = sides;
        this.ceilings = ceilings;
        this.outsets = new StartBounds(ceilings, bands, sides);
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
