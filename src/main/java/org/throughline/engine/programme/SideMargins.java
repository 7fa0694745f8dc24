package org.throughline.engine.programme;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.throughline.engine.hough.LinkPlane;
import org.throughline.engine.hough.ShiftRows;
import org.throughline.geometry.Bands;
import org.throughline.numeric.Rows;

/** Columns beyond an image's sides, in which a path may start or end. Only its two end vertices may lie there. */
public final class SideMargins {
    public static final SideMargins CLOSED = new SideMargins(0, 0, 0);

    public final int margin;
    private final int latestStart;
    private final int earliestEnd;

    /** Margins of this width, for paths that have links in the two bands and all between. */
    public SideMargins(int margin, int latestStart, int earliestEnd) {
        this.margin = margin;
        this.latestStart = latestStart;
        this.earliestEnd = earliestEnd;
    }

    public boolean isOutside(int x, int width) {
        return x < margin || x >= width - margin;
    }

    /** What follows a band's links, with nothing following those that end in a margin. */
    ShiftRows ending(int band, ShiftRows following, DynamicProgramme programme) {
        float beyond = band >= earliestEnd ? 0 : Rows.FORBIDDEN;
        ObjIntConsumer<float[]> writer = (target, shift) -> {
            following.copyTo(target, shift);
            Arrays.fill(target, 0, margin, beyond);
            Arrays.fill(target, target.length - margin, target.length, beyond);
        };
        return margin == 0 ? following : new DerivedRows(programme.pool, writer, following);
    }

    /** The first x at which a path may start with a link: anywhere in the first band, and later to enter a side. */
    public int firstStart(int band, int shift, int width) {
        if (band == 0) {
            return Math.max(0, -shift);
        }
        return shift >= 0 ? Math.max(0, margin - shift) : width - margin;
    }

    /** The x after the last. */
    public int startLimit(int band, int shift, int width) {
        if (band == 0) {
            return width - Math.max(0, shift);
        }
        return band > latestStart ? 0 : shift >= 0 ? margin : Math.min(width, width - margin - shift);
    }

    /** The best link of a band with which a path may start. */
    Link bestStart(int band, LinkPlane plane, int width) {
        return Link.bestOf(plane, shift -> firstStart(band, shift, width), shift -> startLimit(band, shift, width));
    }

    /** The path along links from a band on, with the margin taken off its x. */
    public LinkPath path(Bands bands, int firstBand, List<Link> links) {
        return LinkPath.of(bands, firstBand, links, links.get(0).value).movedBy(-margin);
    }
}
