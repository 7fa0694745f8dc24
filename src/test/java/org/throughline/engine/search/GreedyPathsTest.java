package org.throughline.engine.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.throughline.engine.hough.DyadicPattern;
import org.throughline.engine.hough.FastHoughTransform;
import org.throughline.engine.programme.BendRule;
import org.throughline.engine.programme.DynamicProgramme;
import org.throughline.engine.programme.LinkPath;
import org.throughline.geometry.Bands;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.Workers;

class GreedyPathsTest {
    private static final Bands BANDS = new Bands(6, 13, 3, 45);
    private static final double PENALTY = 3;
    private static final double CAP = 2;

    private final Random random = new Random(8);

    @Test
    void theFirstRouteIsTheBestOfAllWithEvidenceBySpeedAndACappedCost() {
        for (int run = 0; run < 40; run++) {
            float[][] slow = noise();
            float[][] fast = noise();
            List<RowImage> images = List.of(image(slow), image(fast));
            FastHoughTransform transforms = FastHoughTransform.bySpeed(speed -> images.get(speed > 0.5 ? 1 : 0), BANDS);
            DynamicProgramme programme = new DynamicProgramme(
                    transforms, BendRule.forSpeed(90, PENALTY, CAP), List.of(), Workers.of(1, () -> false));
            double best = 0;
            for (int start = 0; start < BANDS.count() * BANDS.width(); start++) {
                for (int shift = -4; shift <= 4; shift++) {
                    best = Math.max(best, bestFrom(slow, fast, start / BANDS.width(), start % BANDS.width(), shift));
                }
            }

            assertThat(GreedyPaths.of(programme, 0, 1).get(0).value()).isCloseTo(best, within(1e-4));
        }
    }

    @Test
    void oneSweepGivesEveryLineOnce() {
        float[][] pixels = new float[41][30];
        for (int y = 0; y < pixels.length; y++) {
            Arrays.fill(pixels[y], -3);
            pixels[y][5] = 2;
            pixels[y][24] = y < 20 ? 1 : -3;
        }
        FastHoughTransform transforms = FastHoughTransform.streamed(image(pixels), new Bands(30, 41, 10, 45));
        DynamicProgramme programme = new DynamicProgramme(
                transforms, BendRule.forSpeed(90, PENALTY, CAP), List.of(), Workers.of(1, () -> false));

        assertThat(GreedyPaths.of(programme, 5, 1)).extracting(LinkPath::value).containsExactly(80.0, 20.0);
    }

    private static double bestFrom(float[][] slow, float[][] fast, int band, int x, int shift) {
        if (x + shift < 0 || x + shift >= BANDS.width()) {
            return Double.NEGATIVE_INFINITY;
        }
        int[] offsets = DyadicPattern.offsets(4, shift);
        double own = IntStream.range(0, 4)
                .mapToDouble(i -> (Math.abs(shift) > 2 ? fast : slow)[4 * band + i][x + offsets[i]])
                .sum();
        double onward = 0;
        for (int next = -4; next <= 4 && band + 1 < BANDS.count(); next++) {
            double cost = Math.min(CAP, PENALTY * Math.abs(next - shift) / 4);
            onward = Math.max(onward, bestFrom(slow, fast, band + 1, x + shift, next) - cost);
        }
        return own + onward;
    }

    private float[][] noise() {
        float[][] pixels = new float[BANDS.height()][BANDS.width()];
        for (float[] row : pixels) {
            for (int x = 0; x < row.length; x++) {
                row[x] = (float) random.nextGaussian();
            }
        }
        return pixels;
    }

    private static RowImage image(float[][] pixels) {
        return RowImage.of(pixels[0].length, pixels.length, (y, row) -> {
            System.arraycopy(pixels[y], 0, row, 0, row.length);
            return false;
        });
    }
}
