package org.throughline.engine.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.throughline.numeric.RowImage;

class RowFilterTest {
    private final Random random = new Random(1);

    @ParameterizedTest
    @EnumSource
    void aPartOfARowEqualsTheWholeToTheLastBit(Kernel kernel) {
        for (int run = 0; run < 2000; run++) {
            int width = 2 + random.nextInt(200);
            RowImage filtered =
                    RowFilter.apply(noise(width, run % 4 == 0), kernel, 4 * random.nextDouble(), run % 2 == 0);
            int from = random.nextInt(width);
            int until = from + 1 + random.nextInt(Math.min(width - from, 40));
            float[] whole = new float[width];
            float[] part = new float[width];
            filtered.read(0, whole);

            filtered.read(0, part, from, until);

            assertThat(Arrays.copyOfRange(part, from, until)).isEqualTo(Arrays.copyOfRange(whole, from, until));
        }
    }

    /** One row, which spoils all that it is not asked for. */
    private RowImage noise(int width, boolean withGaps) {
        float[] pixels = new float[width];
        for (int x = 0; x < width; x++) {
            pixels[x] = withGaps && random.nextInt(30) == 0 ? Float.NaN : x + (float) random.nextGaussian();
        }
        return RowImage.ofParts(width, 1, (y, row, from, until) -> {
            Arrays.fill(row, Float.NaN);
            System.arraycopy(pixels, from, row, from, until - from);
            boolean missing = false;
            for (int x = from; x < until; x++) {
                missing |= Float.isNaN(row[x]);
            }
            return missing;
        });
    }
}
