package org.throughline.engine.programme;

import java.util.Arrays;
import java.util.List;
import org.throughline.engine.hough.DyadicPattern;
import org.throughline.geometry.Bands;
import org.throughline.geometry.Polyline;

/** What a search finds: a polyline with whole-pixel vertices on band borders, and the value that it reached. */
public final class LinkPath {
    private final Polyline polyline;
    private final double value;

    public LinkPath(Polyline polyline, double value) {
        this.polyline = polyline;
        this.value = value;
    }

    public static LinkPath of(Bands bands, int firstBand, List<Link> links, double value) {
        int[] rows = new int[links.size() + 1];
        Arrays.setAll(rows, vertex -> bands.row(firstBand + vertex));
        return new LinkPath(
                new Polyline(
                        rows, v -> v == 0 ? links.get(0).x : links.get(v - 1).end()),
                value);
    }

    public LinkPath movedBy(int columns) {
        return new LinkPath(polyline.movedBy(columns), value);
    }

    /** The vertices. */
    public Polyline polyline() {
        return polyline;
    }

    /** The sum along the path, less its penalties. */
    public double value() {
        return value;
    }

    /** The pixel that the transform sums in each row. */
    public Polyline pixels() {
        int first = polyline.firstRow();
        double[] xs = new double[polyline.rowCount()];
        for (int link = 0; link + 1 < polyline.size(); link++) {
            int rows = polyline.row(link + 1) - polyline.row(link);
            int[] offsets = DyadicPattern.offsets(rows, (int) (polyline.x(link + 1) - polyline.x(link)));
            for (int i = 0; i < rows; i++) {
                xs[polyline.row(link) - first + i] = polyline.x(link) + offsets[i];
            }
        }
        xs[xs.length - 1] = polyline.x(polyline.size() - 1);
        return Polyline.dense(first, polyline.lastRow(), y -> xs[y - first]);
    }
}
