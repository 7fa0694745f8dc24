package org.throughline.engine.evidence;

import org.throughline.numeric.Quantiles;
import org.throughline.numeric.RowImage;

/**
 * How steeply the ground rises towards an image's left and right side. Filters continue it beyond them, or uneven light
 * would leave a line or a step along each side.
 */
final class BorderGradient {
    /** Rows between those that are measured. */
    private static final int STRIDE = 4;
    /** Measured rows to either side that are pooled, so that the tilt adds no noise of its own. */
    private static final int POOLED = 6;

    private static final int PARTS = 4;

    private final float[][] slopes;

    /** Measures over four parts of this many columns at either side. With none, the ground counts as level. */
    BorderGradient(RowImage image, int columns) {
        int part = Math.min(columns, image.width() / PARTS);
        int count = (image.height() + STRIDE - 1) / STRIDE;
        float[][] means = new float[2][count * PARTS];
        float[] row = new float[image.width()];
        for (int i = 0; i < count && part > 0; i++) {
            image.read(i * STRIDE, row, 0, PARTS * part);
            for (int j = 0; j < PARTS; j++) {
                means[0][i * PARTS + j] = mean(row, j * part, part);
            }
            image.read(i * STRIDE, row, row.length - PARTS * part, row.length);
            for (int j = 0; j < PARTS; j++) {
                means[1][i * PARTS + j] = mean(row, row.length - (j + 1) * part, part);
            }
        }
        this.slopes = new float[2][count];
        for (int i = 0; i < count && part > 0; i++) {
            slopes[0][i] = rise(means[0], i) / part;
            slopes[1][i] = rise(means[1], i) / part;
        }
    }

    /**
     * The rise from pixel to pixel in a row, at the left side if {@code outwards} is -1 and at the right if it is 1.
     */
    float at(int y, int outwards) {
        return slopes[(outwards + 1) / 2][y / STRIDE];
    }

    /** The median of three differences, which neither a line nor a step can move; none unless all agree in sign. */
    private static float rise(float[] means, int middle) {
        float outer = 0;
        float between = 0;
        float inner = 0;
        int known = 0;
        int until = Math.min(means.length, (middle + POOLED + 1) * PARTS);
        for (int i = Math.max(0, middle - POOLED) * PARTS; i < until; i += PARTS) {
            if (Float.isFinite(means[i] + means[i + 1] + means[i + 2] + means[i + 3])) {
                known++;
                outer += means[i] - means[i + 1];
                between += means[i + 1] - means[i + 2];
                inner += means[i + 2] - means[i + 3];
            }
        }
        boolean agree = outer * between > 0 && between * inner > 0;
        return agree ? Quantiles.middle(outer, between, inner) / known : 0;
    }

    private static float mean(float[] row, int from, int count) {
        float sum = 0;
        for (int x = from; x < from + count; x++) {
            sum += row[x];
        }
        return sum / count;
    }
}
