package org.throughline.engine.search;

import org.throughline.engine.frame.Mask;
import org.throughline.engine.programme.LinkPath;
import org.throughline.geometry.Bands;
import org.throughline.geometry.Polyline;

/** The rows of a path that count. */
public final class PathSpan {
    public final LinkPath path;
    public final int firstRow;
    public final int lastRow;

    public PathSpan(LinkPath path) {
        this(path, path.polyline().firstRow(), path.polyline().lastRow());
    }

    private PathSpan(LinkPath path, int firstRow, int lastRow) {
        this.path = path;
        this.firstRow = firstRow;
        this.lastRow = lastRow;
    }

    /** From the first row in the region to the last; unchanged if there are not two. */
    public PathSpan clippedTo(Mask.PixelTest region) {
        Polyline pixels = path.pixels();
        int first = firstRow;
        int last = lastRow;
        while (first < last && !region.passes((int) pixels.at(first), first)) {
            first++;
        }
        while (first < last && !region.passes((int) pixels.at(last), last)) {
            last--;
        }
        return first < last ? new PathSpan(path, first, last) : this;
    }

    /** The rows that another span has too; unchanged if there are not two. */
    public PathSpan within(PathSpan other) {
        int first = Math.max(firstRow, other.firstRow);
        int last = Math.min(lastRow, other.lastRow);
        return first < last ? new PathSpan(path, first, last) : this;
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

    public int rows() {
        return lastRow - firstRow + 1;
    }

    /** The pixels that were summed in these rows. */
    public Polyline pixels() {
        return path.pixels().between(firstRow, lastRow);
    }

    PathSpan plus(double value) {
        return new PathSpan(new LinkPath(path.polyline(), path.value() + value), firstRow, lastRow);
    }

    /** Whether the span ends early, though its course would take it no further outside than {@code depth}. */
    boolean grazes(Bands bands, double depth) {
        Polyline line = path.polyline();
        int run = Math.min(lastRow - firstRow, bands.height() / 4);
        double top = line.at(firstRow) + (line.at(firstRow) - line.at(firstRow + run)) * firstRow / Math.max(1, run);
        double bottom = line.at(lastRow)
                + (line.at(lastRow) - line.at(lastRow - run)) * (bands.height() - 1 - lastRow) / Math.max(1, run);
        return rows() < bands.height()
                && Math.min(top, bottom) > -depth
                && Math.max(top, bottom) < bands.width() - 1 + depth;
    }
}
