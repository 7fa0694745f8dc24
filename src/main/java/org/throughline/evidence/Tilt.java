package org.throughline.evidence;

import java.util.Arrays;
import org.throughline.compute.RowImage;

/**
 * How steeply the ground rises towards an image's left and right side. Filters continue it beyond them, or uneven light
 * would leave a line or a step along each side.
 */
final class Tilt {
    /** Rows between those that are measured. */
    private static final int STRIDE = 4;
    /** Measured rows to either side that are pooled, so that the tilt adds no noise of its own. */
    private static final int POOLED = 6;

    private static final int PARTS = 4;

    private final float[][] slopes;

    /** Measures over four parts of this many columns at either side. With none, the ground counts as level. */
    Tilt(RowImage image, int columns) {
        int part = Math.min(columns, image.width() / PARTS);
        int count = (image.height() + STRIDE - 1) / STRIDE;
        float[][][] means = new float[2][count][PARTS];
        float[] row = new float[image.width()];
        for (int i = 0; i < count && part > 0; i++) {
            image.read(i * STRIDE, row);
            for (int x = 0; x < PARTS * part; x++) {
                means[0][i][x / part] += row[x] / part;
                means[1][i][x / part] += row[row.length - 1 - x] / part;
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
    private static float rise(float[][] means, int middle) {
        float[] rises = new float[PARTS - 1];
        int known = 0;
        for (int i = Math.max(0, middle - POOLED); i <= Math.min(means.length - 1, middle + POOLED); i++) {
            float[] parts = means[i];
            if (Float.isFinite(parts[0] + parts[1] + parts[2] + parts[3])) {
                known++;
                for (int j = 0; j < rises.length; j++) {
                    rises[j] += parts[j] - parts[j + 1];
                }
            }
        }
        Arrays.sort(rises);
        return rises[0] * rises[2] > 0 ? rises[1] / known : 0;
    }
}
