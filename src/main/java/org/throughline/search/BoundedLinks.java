package org.throughline.search;

import java.util.List;
import org.throughline.geometry.Bands;
import org.throughline.hough.LinkSums;

/** An image's links once their ceilings are known, with the exact sum of any that is asked for. */
final class BoundedLinks {
    final Bands bands;
    final Joints joints;
    final Sides sides;
    final Ceiling[] ceilings;
    final Outsets outsets;
    private final LinkSums sums;
    private final float[] lastRow;

    BoundedLinks(LinkSums sums, Joints joints, Sides sides, Ceiling[] ceilings) {
        this.bands = joints.bands;
        this.joints = joints;
        this.sides = sides;
        this.ceilings = ceilings;
        this.outsets = new Outsets(ceilings, bands, sides);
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
