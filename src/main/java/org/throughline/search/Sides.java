package org.throughline.search;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.throughline.compute.Rows;
import org.throughline.hough.LinkPlane;
import org.throughline.hough.ShiftRows;

/** Columns beyond an image's sides, in which a path may start or end. Only its two end vertices may lie there. */
final class Sides {
    static final Sides CLOSED = new Sides(0, 0, 0);

    final int margin;
    private final int latestStart;
    private final int earliestEnd;

    /** Margins of this width, for paths that have links in the two bands and all between. */
    Sides(int margin, int latestStart, int earliestEnd) {
        this.margin = margin;
        this.latestStart = latestStart;
        this.earliestEnd = earliestEnd;
    }

    boolean isOutside(int x, int width) {
        return x < margin || x >= width - margin;
    }

    /** What follows a band's links, with nothing following those that end in a margin. */
    ShiftRows ending(int band, ShiftRows following, Programme programme) {
        float beyond = band >= earliestEnd ? 0 : Rows.FORBIDDEN;
        ObjIntConsumer<float[]> writer = (target, shift) -> {
            following.copyTo(target, shift);
            Arrays.fill(target, 0, margin, beyond);
            Arrays.fill(target, target.length - margin, target.length, beyond);
        };
        return margin == 0 ? following : new DerivedRows(programme.pool, writer, following);
    }

    /** The best link of a band that enters the image from a margin. */
    Link bestEntry(int band, LinkPlane plane) {
        Link best = Link.NONE;
        for (int shift = -plane.maxShift(); shift <= plane.maxShift() && band <= latestStart; shift++) {
            float[] row = plane.row(shift);
            for (int depth = 1; depth <= Math.min(margin, Math.abs(shift)); depth++) {
                int x = shift > 0 ? margin - depth : row.length - margin - 1 + depth;
                if (row[x] > best.value) {
                    best = new Link(x, shift, row[x]);
                }
            }
        }
        return best;
    }
}
