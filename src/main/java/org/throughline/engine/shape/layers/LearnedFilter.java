package org.throughline.engine.shape.layers;

import java.util.Collections;
import java.util.List;
import org.throughline.engine.evidence.Evidence;
import org.throughline.engine.evidence.Response;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.Rows;

/**
 * A learned filter: a weighted sum of the brightness and the roughness at a few distances to either side of a curve.
 * Both are measured against the image's own spread, so exposure does not matter.
 */
public final class LearnedFilter {
    /** The distances, in steps: dense where they place the curve, and sparse where they tell which curve it is. */
    private static final int[] OFFSETS = {-12, -8, -5, -3, -2, -1, 0, 1, 2, 3, 5, 8, 12};

    /** The number of weights. */
    public static final int SIZE = 2 * OFFSETS.length;

    /** Neighbouring distances overlap at this smoothing, in steps, so that nothing falls between them. */
    private static final double BLUR = 0.7;

    final double step;
    final double[] weights;

    public LearnedFilter(double step, double[] weights) {
        this.step = step;
        this.weights = weights.clone();
    }

    LearnedFilter times(double scale) {
        return new LearnedFilter(step * scale, weights);
    }

    /** The weighted sum at every pixel of a grey image. */
    RowImage of(RowImage image) {
        Features traits = new Features(image, step);
        return RowImage.of(image.width(), image.height(), (y, row) -> {
            float[][] planes = traits.row(y);
            for (int x = 0; x < row.length; x++) {
                row[x] = Float.isNaN(planes[0][x]) ? Float.NaN : 0;
            }
            for (int i = 0; i < SIZE; i++) {
                for (int x = 0; x < row.length; x++) {
                    row[x] += (float) weights[i] * traits.value(planes, i, x);
                }
            }
            return true;
        });
    }

    /** What a look weighs in one grey image. */
    public static final class Features {
        private final RowImage[] planes;
        private final int[] whole = new int[SIZE];
        private final float[] fraction = new float[SIZE];

        public Features(RowImage image, double step) {
            List<RowImage> grey = Collections.singletonList(image);
            RowImage steepness = Response.EDGE.of(grey, 0).map((y, row, missing) -> {
                // The root keeps one strong edge from outweighing a whole rough region.
                for (int x = 0; x < row.length; x++) {
                    row[x] = (float) Math.sqrt(row[x]);
                }
                return missing;
            });
            planes = new RowImage[] {
                standardised(Response.BRIGHT.of(grey, BLUR * step)),
                standardised(Response.BRIGHT.of(Collections.singletonList(steepness), 2 * BLUR * step))
            };
            for (int i = 0; i < SIZE; i++) {
                double offset = step * OFFSETS[i % OFFSETS.length];
                whole[i] = (int) Math.floor(offset);
                fraction[i] = (float) (offset - whole[i]);
            }
        }

        /** The brightness and the roughness in a row. */
        public float[][] row(int y) {
            float[][] rows = new float[planes.length][planes[0].width()];
            for (int plane = 0; plane < planes.length; plane++) {
                planes[plane].read(y, rows[plane]);
            }
            return rows;
        }

        /** What a weight applies to at a pixel of a row. Beyond the row its end repeats; what is missing is typical. */
        public float value(float[][] row, int weight, int x) {
            float[] plane = row[weight / OFFSETS.length];
            float left = plane[Math.max(0, Math.min(plane.length - 1, x + whole[weight]))];
            float right = plane[Math.max(0, Math.min(plane.length - 1, x + whole[weight] + 1))];
            float value = left + fraction[weight] * (right - left);
            return Float.isNaN(value) ? 0 : value;
        }

        private static RowImage standardised(RowImage plane) {
            Evidence plain = Evidence.plain(plane);
            float factor = plain.unit() > 0 ? (float) (1 / plain.unit()) : 0;
            return plain.linear().map((y, row, missing) -> {
                Rows.scale(row, factor);
                return missing;
            });
        }
    }
}
