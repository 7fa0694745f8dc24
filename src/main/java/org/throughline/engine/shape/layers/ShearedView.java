package org.throughline.engine.shape.layers;

import java.util.Arrays;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.RowImages;

/** A strip of a frame whose rows are shifted so that one curve runs straight down. */
final class ShearedView {
    final int width;

    private final double[] lefts;

    /** The strip along a curve that holds everything from {@code least} to {@code most}, all given by row. */
    ShearedView(double[] along, double[] least, double[] most) {
        double left = Double.POSITIVE_INFINITY;
        double right = Double.NEGATIVE_INFINITY;
        for (int y = 0; y < along.length; y++) {
            left = Math.min(left, Math.floor(least[y] - along[y]));
            right = Math.max(right, Math.ceil(most[y] - along[y]));
        }
        width = (int) Math.max(2, right - left + 1);
        lefts = new double[along.length];
        for (int y = 0; y < along.length; y++) {
            lefts[y] = along[y] + left;
        }
    }

    private ShearedView(int width, double[] lefts) {
        this.width = width;
        this.lefts = lefts;
    }

    /** The strip with more columns on either side. */
    ShearedView widened(int margin) {
        return new ShearedView(
                width + 2 * margin,
                Arrays.stream(lefts).map(left -> left - margin).toArray());
    }

    /** The x in the frame of a position in the strip. */
    double toFrame(double u, int y) {
        return lefts[y] + u;
    }

    /** The position in the strip of an x in the frame. */
    double fromFrame(double x, int y) {
        return x - lefts[y];
    }

    /** The strip's rows of an image. What is missing or outside the image is zero. */
    float[][] of(RowImage image) {
        float[][] rows = new float[lefts.length][width];
        RowImage filled = RowImages.filled(image);
        float[] row = new float[image.width()];
        for (int y = 0; y < rows.length; y++) {
            filled.read(y, row);
            int left = (int) Math.floor(lefts[y]);
            float next = (float) (lefts[y] - left);
            float own = 1 - next;
            for (int x = Math.max(0, left); x < Math.min(row.length, left + width); x++) {
                rows[y][x - left] = own * row[x] + next * row[Math.min(row.length - 1, x + 1)];
            }
        }
        return rows;
    }

    static RowImage asImage(float[][] rows) {
        return RowImage.of(rows[0].length, rows.length, (y, row) -> {
            System.arraycopy(rows[y], 0, row, 0, row.length);
            return false;
        });
    }
}
