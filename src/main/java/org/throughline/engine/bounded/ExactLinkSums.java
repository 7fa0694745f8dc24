package org.throughline.engine.bounded;

import java.util.HashMap;
import java.util.Map;
import org.throughline.engine.hough.DyadicPattern;
import org.throughline.geometry.Bands;
import org.throughline.numeric.RowImage;

/** The sums along a few links, to the last bit as the transform has them. Only their own pixels are read. */
public final class ExactLinkSums {
    private final RowImage image;
    private final Bands bands;
    private final float[] row;
    private final Map<Long, int[]> patterns = new HashMap<>();

    /** The image holds no NaN. */
    public ExactLinkSums(RowImage image, Bands bands) {
        this.image = image;
        this.bands = bands;
        this.row = new float[image.width()];
    }

    /** The sums along some links of a band, each given by the x of its upper vertex and its shift. */
    public float[] of(int band, int[] xs, int[] shifts) {
        int rows = bands.rows(band);
        int[][] offsets = new int[xs.length][];
        for (int link = 0; link < xs.length; link++) {
            int shift = shifts[link];
            offsets[link] = patterns.computeIfAbsent(
                    ((long) rows << Integer.SIZE) + shift, key -> DyadicPattern.offsets(rows, shift));
        }
        float[] pixels = new float[xs.length * rows];
        for (int i = 0; i < rows && xs.length > 0; i++) {
            gather(bands.row(band), i, xs, offsets, pixels);
        }
        float[] sums = new float[xs.length];
        for (int link = 0; link < xs.length; link++) {
            sums[link] = inPairs(pixels, link * rows, rows);
        }
        return sums;
    }

    /** The image's last row, which belongs to no band. */
    public float[] lastRow() {
        float[] last = new float[row.length];
        image.read(bands.height() - 1, last);
        return last;
    }

    private void gather(int firstRow, int i, int[] xs, int[][] offsets, float[] pixels) {
        int left = row.length;
        int right = 0;
        for (int link = 0; link < xs.length; link++) {
            left = Math.min(left, xs[link] + offsets[link][i]);
            right = Math.max(right, xs[link] + offsets[link][i]);
        }
        image.read(firstRow + i, row, left, right + 1);
        for (int link = 0; link < xs.length; link++) {
            pixels[link * offsets[link].length + i] = row[xs[link] + offsets[link][i]];
        }
    }

    private static float inPairs(float[] values, int from, int count) {
        for (int step = 1; step < count; step *= 2) {
            for (int i = from; i + step < from + count; i += 2 * step) {
                values[i] += values[i + step];
            }
        }
        return values[from];
    }
}
