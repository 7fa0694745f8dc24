package org.throughline.search;

import org.throughline.frame.Mask;
import org.throughline.geometry.Polyline;

/** The rows of a path that count. */
public final class RouteSpan {
    public final Route path;
    public final int firstRow;
    public final int lastRow;

    public RouteSpan(Route path) {
        this(path, path.polyline().firstRow(), path.polyline().lastRow());
    }

    private RouteSpan(Route path, int firstRow, int lastRow) {
        this.path = path;
        this.firstRow = firstRow;
        this.lastRow = lastRow;
    }

    /** From the first row in the region to the last; unchanged if there are not two. */
    public RouteSpan clippedTo(Mask region) {
        Polyline pixels = path.pixels();
        int first = firstRow;
        int last = lastRow;
        while (first < last && !region.contains(pixels.at(first), first)) {
            first++;
        }
        while (first < last && !region.contains(pixels.at(last), last)) {
            last--;
        }
        return first < last ? new RouteSpan(path, first, last) : this;
    }

    /** The rows that another span has too; unchanged if there are not two. */
    public RouteSpan within(RouteSpan other) {
        int first = Math.max(firstRow, other.firstRow);
        int last = Math.min(lastRow, other.lastRow);
        return first < last ? new RouteSpan(path, first, last) : this;
    }

    /** Rows that are wholly outside the region are bridged. */
    public boolean staysIn(Mask region) {
        Polyline pixels = path.pixels();
        for (int y = firstRow; y <= lastRow; y++) {
            if (!region.contains(pixels.at(y), y) && !region.isEmpty(y)) {
                return false;
            }
        }
        return true;
    }
}
