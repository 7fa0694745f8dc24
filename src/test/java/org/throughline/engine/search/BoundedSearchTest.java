package org.throughline.engine.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.throughline.engine.bounded.BoundedSearch;
import org.throughline.engine.hough.FastHoughTransform;
import org.throughline.engine.programme.BendRule;
import org.throughline.engine.programme.DynamicProgramme;
import org.throughline.engine.programme.FullSearch;
import org.throughline.engine.programme.LinkPath;
import org.throughline.engine.programme.SideMargins;
import org.throughline.geometry.Bands;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.RowImages;
import org.throughline.numeric.Workers;

/** The search through upper bounds against the one that sums every link. */
class BoundedSearchTest {
    private static final double[] LIMITS = {0, 3, 10, 10, 30, 90};
    private static final int RUNS = 40;

    private final Random random = new Random(1);

    enum Scene {
        NOISE,
        WHOLE_NUMBERS,
        FAINT_CURVE,
        WINDING_CURVE,
        TWO_HALF_CURVES,
        FADING_DOWNWARDS,
        HOT_PIXELS,
        TINY_VALUES;

        float pixel(int x, int y, int width, int height, Random random) {
            double noise = random.nextGaussian();
            double crest = width * (0.5 + 0.2 * Math.sin(4.0 * y / height));
            return (float)
                    switch (this) {
                        case NOISE -> noise;
                        case WHOLE_NUMBERS -> Math.rint(0.6 * noise);
                        case FAINT_CURVE -> noise + (Math.abs(x - crest) < 1 ? 0.8 : 0);
                        case WINDING_CURVE -> noise + (Math.abs(x - crest - 9 * Math.sin(y / 12.0)) < 1.5 ? 4 : 0);
                        case TWO_HALF_CURVES -> noise + (x == (y < height / 2 ? 5 : width - 5) ? 9 : 0);
                        case FADING_DOWNWARDS -> noise * Math.pow(50, Math.sin(3.0 * y / height));
                        case HOT_PIXELS -> noise + (random.nextInt(5000) == 0 ? 30 : 0);
                        case TINY_VALUES -> noise * 1e-20;
                    };
        }
    }

    @ParameterizedTest
    @EnumSource
    void findsTheSamePathAndValue(Scene framed) {
        int decided = 0;
        for (int run = 0; run < RUNS; run++) {
            int links = 1 + random.nextInt(20);
            int height = 2 * links + 1 + random.nextInt(run % 2 == 0 ? 60 : 500);
            RowImage image = image(framed, 100 + random.nextInt(200), height);
            decided += compare(image, links, random.nextBoolean(), 1 + run % 3) ? 1 : 0;
        }
        assertThat(decided).isGreaterThan(RUNS / 2);
    }

    @Test
    void threadsChangeNothingWhereBandsAreLargeEnoughToShare() {
        RowImage image = image(Scene.NOISE, 1300, 600);
        for (int threads = 1; threads <= 3; threads++) {
            assertThat(compare(image, 4, threads == 2, threads)).isTrue();
        }
    }

    @Test
    void givesUpWhereAllPathsAreEqual() {
        assertThat(compare(image(new float[200][200]), 5, false, 1)).isFalse();
    }

    @Test
    void givesUpWherePixelsAreForbidden() {
        float[][] pixels = pixels(Scene.NOISE, 200, 200);
        pixels[77][50] = Float.NEGATIVE_INFINITY;
        assertThat(compare(image(pixels), 5, false, 1)).isFalse();
    }

    /** Returns whether the bounds decided. */
    private boolean compare(RowImage inner, int links, boolean mayLeave, int threads) {
        Bands own =
                new Bands(inner.width(), inner.height(), links, random.nextInt(3) == 0 ? 15 + random.nextInt(50) : 45);
        int margin = mayLeave ? own.maxShift(0) : 0;
        RowImage image = RowImages.padded(inner, margin);
        Bands bands = own.withWidth(image.width());
        SideMargins sides = new SideMargins(margin, links - 1, 0);
        BendRule rule = new BendRule(LIMITS[random.nextInt(LIMITS.length)], 0);
        Workers workers = Workers.of(threads, () -> false);

        Optional<LinkPath> pruned = BoundedSearch.best(image, bands, rule, sides, workers);

        pruned.ifPresent(path -> {
            LinkPath full = FullSearch.best(
                            new DynamicProgramme(FastHoughTransform.streamed(image, bands), rule, List.of(), workers),
                            sides)
                    .orElseThrow();
            assertThat(path.value()).isEqualTo(full.value());
            assertThat(path.polyline().firstRow()).isEqualTo(full.polyline().firstRow());
            assertThat(SmallImage.columns(path)).isEqualTo(SmallImage.columns(full));
        });
        return pruned.isPresent();
    }

    private RowImage image(Scene framed, int width, int height) {
        return image(pixels(framed, width, height));
    }

    private float[][] pixels(Scene framed, int width, int height) {
        float[][] pixels = new float[height][width];
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                pixels[y][x] = framed.pixel(x, y, width, height, random);
            }
        }
        return pixels;
    }

    private static RowImage image(float[][] pixels) {
        return RowImage.ofParts(pixels[0].length, pixels.length, (y, row, from, until) -> {
            System.arraycopy(pixels[y], from, row, from, until - from);
            return false;
        });
    }
}
