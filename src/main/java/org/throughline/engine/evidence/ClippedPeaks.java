package org.throughline.engine.evidence;

import org.throughline.numeric.RowImage;

/** Gives overexposed lines their crests back. On a flat top a crest filter would find the two shoulders. */
final class ClippedPeaks {
    private static final int NARROWEST = 3;

    /** A wider plateau is an area, or the ground itself. */
    private static final int WIDEST = 32;

    private ClippedPeaks() {}

    /** The image with a parabola on each run of a row's highest value, or of its lowest for a negative sign. */
    static RowImage rounded(RowImage image, int sign) {
        return image.map((y, row, missing) -> {
            float top = Float.NEGATIVE_INFINITY;
            for (float value : row) {
                top = sign * value > top ? sign * value : top;
            }
            int from = 0;
            for (int x = 0; x < row.length; x++) {
                if (sign * row[x] != top) {
                    if (from > 0 && x - from >= NARROWEST && x - from <= WIDEST) {
                        round(row, from, x);
                    }
                    from = x + 1;
                }
            }
            return missing;
        });
    }

    /** The parabola leaves the plateau's ends as steeply as the flanks arrive. */
    private static void round(float[] row, int from, int until) {
        float left = row[from] - row[Math.max(0, from - 2)];
        float right = row[from] - row[Math.min(row.length - 1, until + 1)];
        float slope = (left + right) / 3;
        for (int x = from; x < until && !Float.isNaN(slope); x++) {
            row[x] += slope * (x - from + 0.5f) * (until - x - 0.5f) / (until - from);
        }
    }
}
