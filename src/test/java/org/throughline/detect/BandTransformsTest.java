package org.throughline.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.DoubleType;
import org.junit.jupiter.api.Test;
import org.throughline.engine.search.SmallImage;
import org.throughline.geometry.Point;

class BandTransformsTest {
    private static final double[] LIMITS = {0, 5, 15, 30, 60, 90};

    private final Random random = new Random(2);

    @Test
    void bandsHoldTheSumAlongEveryLink() {
        for (int run = 0; run < 25; run++) {
            SmallImage image =
                    new SmallImage(random, 2 + random.nextInt(40), 6 + random.nextInt(140), 1 + random.nextInt(5), 45);
            BandTransforms transforms = transforms(image);
            int band = random.nextInt(image.links);
            RandomAccessibleInterval<DoubleType> sums = transforms.band(band);
            assertThat(transforms.row(band)).isEqualTo(image.row(band));
            assertThat(sums.max(1)).isEqualTo(Math.min(image.width - 1, image.row(band + 1) - image.row(band)));
            for (int shift = (int) sums.min(1); shift <= sums.max(1); shift++) {
                for (int x = 0; x < image.width; x++) {
                    boolean inside = x + shift >= 0 && x + shift < image.width;
                    Double expected = inside ? image.linkSum(band, x, x + shift) : Double.NaN;
                    assertThat((Double) sums.getAt(x, shift).get()).isEqualTo(expected);
                }
            }
        }
    }

    @Test
    void anImageLargeEnoughForBoundsGivesTheOptimumOfAllLinks() {
        SmallImage noise = new SmallImage(random, 1500, 1400, 12, 45);

        Curve found = drawing(noise)
                .detect("direction=vertical feature=bright sigma=0 links=12 max-bend=10 refine=none")
                .curves()
                .get(0);

        BandTransforms all = transforms(noise);
        int[] xs =
                found.polyline().stream().mapToInt(vertex -> (int) vertex.x()).toArray();
        assertThat(xs).isEqualTo(all.best(10));
        assertThat(found.score()).isEqualTo(noise.sum(xs));
    }

    @Test
    void everyRowCountsOnce() {
        Drawing rows = new Drawing(3, 23).add((x, y) -> Math.pow(2, y));
        for (int links = 1; links < 23; links++) {
            assertThat(BandTransforms.of(rows.image(), links).sum(new int[links + 1]))
                    .isEqualTo((1 << 23) - 1);
        }
    }

    @Test
    void theBestThroughPointsEqualsExhaustiveSearch() {
        int unreachable = 0;
        for (int run = 0; run < 300; run++) {
            int links = 1 + random.nextInt(4);
            SmallImage image = new SmallImage(random, 2 + random.nextInt(7), links + 1 + random.nextInt(14), links, 45);
            double limit = LIMITS[random.nextInt(LIMITS.length)];
            Point[] points = IntStream.range(0, random.nextInt(3))
                    .mapToObj(i -> new Point(random.nextInt(image.width), random.nextInt(image.height)))
                    .toArray(Point[]::new);
            List<int[]> all = image.polylines(limit);
            all.removeIf(xs -> !Arrays.stream(points).allMatch(point -> passes(image, xs, point)));
            BandTransforms transforms = transforms(image);
            if (all.isEmpty()) {
                assertThatThrownBy(() -> transforms.best(limit, points)).hasMessageContaining("unreachable");
                unreachable++;
            } else {
                int[] best = limit == 90 ? transforms.best(points) : transforms.best(limit, points);
                assertThat(all).contains(best);
                assertThat(transforms.sum(best))
                        .isEqualTo(image.sum(best))
                        .isEqualTo(all.stream().mapToDouble(image::sum).max().orElseThrow());
            }
        }
        assertThat(unreachable).isBetween(10, 150);
    }

    @Test
    void theDetectorEqualsThePapersProgrammeWrittenPlainly() {
        for (int run = 0; run < 30; run++) {
            SmallImage image =
                    new SmallImage(random, 20 + random.nextInt(30), 40 + random.nextInt(80), 2 + random.nextInt(9), 45);
            double limit = LIMITS[run % LIMITS.length];

            Curve curve = drawing(image)
                    .curve("direction=vertical sigma=0 refine=none links=" + image.links + " max-bend=" + limit);

            int[] xs =
                    curve.points().stream().mapToInt(point -> (int) point.x()).toArray();
            assertThat(curve.score()).isEqualTo(image.sum(xs)).isEqualTo(plainProgramme(image, limit));
            assertThat(SmallImage.allows(limit, image.bends(0, xs))).isTrue();
        }
    }

    @Test
    void badPolylinesAreRefused() {
        BandTransforms transforms = BandTransforms.of(ArrayImgs.ints(20, 9), 2);
        assertThatThrownBy(() -> transforms.sum(1, 2)).hasMessageContaining("3 vertices");
        assertThatThrownBy(() -> transforms.sum(1, 2, -1)).hasMessageContaining("outside");
        assertThatThrownBy(() -> transforms.sum(1, 2, 9)).hasMessageContaining("Link 2 is steeper");
        assertThatThrownBy(() -> transforms.best(new Point(3, 9))).hasMessageContaining("outside");
        assertThatThrownBy(() -> BandTransforms.of(ArrayImgs.ints(20, 9), 9)).hasMessageContaining("Too many links");
    }

    /** From the bottom up, each link gains the maximum over the range of shifts that may follow it. */
    private static double plainProgramme(SmallImage image, double limit) {
        double[][] below = new double[image.width][image.width];
        for (int band = image.links - 1; band >= 0; band--) {
            double[][] values = new double[image.width][image.width];
            for (int pair = 0; pair < image.width * image.width; pair++) {
                int from = pair / image.width;
                int to = pair % image.width;
                double angle = image.angle(band, to - from);
                double onward = band == image.links - 1 ? image.pixels[image.height - 1][to] : Double.NEGATIVE_INFINITY;
                for (int next = 0; band < image.links - 1 && next < image.width; next++) {
                    if (SmallImage.allows(limit, Math.abs(image.angle(band + 1, next - to) - angle))) {
                        onward = Math.max(onward, below[to][next]);
                    }
                }
                values[from][to] =
                        Math.abs(angle) > 45 + 1e-9 ? Double.NEGATIVE_INFINITY : image.linkSum(band, from, to) + onward;
            }
            below = values;
        }
        return Arrays.stream(below).flatMapToDouble(Arrays::stream).max().orElseThrow();
    }

    /** The point's column is the nearest to the line; halfway between two, the left one. */
    private static boolean passes(SmallImage image, int[] xs, Point point) {
        int link = 0;
        while (link < image.links - 1 && image.row(link + 1) <= point.y()) {
            link++;
        }
        double along = (point.y() - image.row(link)) / (image.row(link + 1) - image.row(link));
        return Math.round(point.x() - along * (xs[link + 1] - xs[link])) == xs[link];
    }

    private static Drawing drawing(SmallImage image) {
        return new Drawing(image.width, image.height).add((x, y) -> image.pixels[(int) y][(int) x]);
    }

    private static BandTransforms transforms(SmallImage image) {
        return BandTransforms.of(drawing(image).image(), image.links);
    }
}
