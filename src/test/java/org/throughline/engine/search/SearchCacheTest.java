package org.throughline.engine.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.throughline.engine.programme.BendRule;
import org.throughline.geometry.Bands;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.Workers;

class SearchCacheTest {
    private final Random random = new Random(1);
    private final AtomicLong pixelsRead = new AtomicLong();

    @Test
    void aSearchAfterAChangeEqualsAFreshOne() {
        for (int run = 0; run < 30; run++) {
            SearchCache own = new SearchCache();
            float[][] pixels = noise(20 + random.nextInt(400), 20 + random.nextInt(150));
            PathFinder fresh = finder(pixels, 1 + random.nextInt(12), 1 + run % 2);
            for (int curve = 0; curve < 6; curve++) {
                boolean mayLeave = random.nextBoolean();
                PathSpan expected = search(fresh, pixels, mayLeave);

                PathSpan found = search(fresh.with(own), pixels, mayLeave);

                assertThat(SmallImage.columns(found.path)).isEqualTo(SmallImage.columns(expected.path));
                assertThat(found.path.value()).isEqualTo(expected.path.value());
                redraw(pixels, found, own);
            }
        }
    }

    @Test
    void onlyTheSurroundingsOfAChangeAreReadAgain() {
        SearchCache cache = new SearchCache();
        float[][] pixels = noise(900, 100);
        PathFinder finder = finder(pixels, 3, 1).with(cache);
        redraw(pixels, search(finder, pixels, false), cache);
        pixelsRead.set(0);

        search(finder, pixels, false);

        assertThat(pixelsRead.get()).isBetween(100L, 900L * 100 / 5);
    }

    /** New noise along a path, and a bright pixel that later paths want. */
    private void redraw(float[][] pixels, PathSpan span, SearchCache told) {
        for (int y = span.firstRow; y <= span.lastRow; y++) {
            int x = (int) span.path.pixels().at(y);
            int from = Math.max(0, x - 3);
            int until = Math.min(pixels[y].length, x + 4);
            for (int column = from; column < until; column++) {
                pixels[y][column] = (float) random.nextGaussian() + (random.nextInt(20) == 0 ? 9 : 0);
            }
            told.change(y, from, until);
        }
    }

    private PathSpan search(PathFinder finder, float[][] pixels, boolean mayLeave) {
        RowImage image = RowImage.ofParts(pixels[0].length, pixels.length, (y, row, from, until) -> {
            pixelsRead.addAndGet(until - from);
            System.arraycopy(pixels[y], from, row, from, until - from);
            return false;
        });
        return (mayLeave
                        ? finder.leaving(image, 0.1, 0, List.of())
                        : finder.full(image, List.of()).map(PathSpan::new))
                .orElseThrow();
    }

    private static PathFinder finder(float[][] pixels, int links, int threads) {
        Bands bands = new Bands(pixels[0].length, pixels.length, links, 45);
        return new PathFinder(bands, new BendRule(20, 0), Workers.of(threads, () -> false));
    }

    private float[][] noise(int width, int height) {
        float[][] pixels = new float[height][width];
        for (float[] row : pixels) {
            for (int x = 0; x < width; x++) {
                row[x] = (float) random.nextGaussian();
            }
        }
        return pixels;
    }
}
