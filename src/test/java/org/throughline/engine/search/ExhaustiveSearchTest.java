package org.throughline.engine.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.throughline.engine.programme.DynamicProgramme;
import org.throughline.engine.programme.FullSearch;
import org.throughline.engine.programme.LinkPath;
import org.throughline.engine.programme.SideMargins;

/** Every search against the best of all polylines, written out one by one. */
class ExhaustiveSearchTest {
    private static final double[] LIMITS = {0, 10, 20, 35, 60, 90};
    private static final double NOTHING = Double.NEGATIVE_INFINITY;

    private final Random random = new Random(1);

    @Test
    void fullPathsAtAnySlopeAndPenalty() {
        for (int run = 0; run < 300; run++) {
            SmallImage image = image(1, 4, 9, new double[] {20, 45, 45, 80}[random.nextInt(4)]);
            double limit = limit();
            double penalty = random.nextBoolean() ? 0 : 3 * random.nextDouble();
            ToDoubleFunction<int[]> value = xs ->
                    image.sum(xs) - penalty * Arrays.stream(image.bends(0, xs)).sum();
            List<int[]> all = image.polylines(limit);

            LinkPath path = FullSearch.best(image.programme(limit, penalty, 0)).orElseThrow();

            assertThat(all).contains(SmallImage.columns(path));
            assertThat(value.applyAsDouble(SmallImage.columns(path))).isCloseTo(best(all, value), within(0.01));
            assertThat(path.value()).isCloseTo(best(all, value), within(penalty == 0 ? 0 : 0.01));
        }
    }

    @Test
    void checkpointsChangeNothing() {
        for (int run = 0; run < 40; run++) {
            SmallImage image = new SmallImage(random, 30, 90, 1 + random.nextInt(20), 45);
            DynamicProgramme programme = image.programme(limit(), 0, 0);

            LinkPath recomputed = FullSearch.best(programme, SideMargins.CLOSED, 1 + random.nextInt(5))
                    .orElseThrow();

            assertThat(SmallImage.columns(recomputed))
                    .isEqualTo(SmallImage.columns(FullSearch.best(programme).orElseThrow()));
        }
    }

    @Test
    void fullPathsThatMayEnterAndLeaveThroughASide() {
        for (int run = 0; run < 200; run++) {
            SmallImage image = image(1, 4, 6, 45);
            double limit = limit();
            int margin = 1 + random.nextInt(2);
            double best = 0;
            for (int first = 0; first < image.links; first++) {
                for (int count = 1; first + count <= image.links; count++) {
                    for (int[] xs : image.polylines(first, count, limit, -margin, image.width - 1 + margin)) {
                        best = Math.max(best, valueFromBorderToBorder(image, first, xs));
                    }
                }
            }
            SideMargins sides = new SideMargins(margin, image.links - 1, 0);

            Optional<LinkPath> found = FullSearch.best(image.programme(limit, 0, margin), sides, 1 + random.nextInt(3));

            assertThat(Math.max(0, found.orElseThrow().value())).isEqualTo(best);
        }
    }

    private static double valueFromBorderToBorder(SmallImage image, int first, int[] xs) {
        IntPredicate inside = vertex -> xs[vertex] >= 0 && xs[vertex] < image.width;
        int last = xs.length - 1;
        boolean toBottom = first + last == image.links;
        boolean enters = first == 0 || xs[0] < 0 && xs[1] >= 0 || xs[0] >= image.width && xs[1] < image.width;
        if (!enters
                || inside.test(last) && !toBottom
                || !IntStream.range(1, last).allMatch(inside)) {
            return NOTHING;
        }
        return image.linksSum(first, xs) + (inside.test(last) ? image.pixels[image.height - 1][xs[last]] : 0);
    }

    @Test
    void partialPathsThatMayLeaveThroughASide() {
        for (int run = 0; run < 200; run++) {
            SmallImage image = image(1, 4, 6, 45);
            double limit = limit();
            int margin = random.nextInt(3);
            int minLinks = 1 + random.nextInt(image.links);
            boolean pinned = random.nextBoolean();
            int latestStart = pinned ? random.nextInt(image.links) : image.links - 1;
            int earliestEnd = pinned ? latestStart + random.nextInt(image.links - latestStart) : 0;
            double best = NOTHING;
            for (int first = 0; first <= latestStart; first++) {
                for (int count = Math.max(minLinks, earliestEnd - first + 1); first + count <= image.links; count++) {
                    int band = first;
                    List<int[]> all = image.polylines(first, count, limit, -margin, image.width - 1 + margin);
                    all.removeIf(xs -> Arrays.stream(xs, 1, xs.length - 1).anyMatch(x -> x < 0 || x >= image.width));
                    best = Math.max(best, best(all, xs -> image.linksSum(band, xs)));
                }
            }

            LinkPath path = new PartialSearch(image.programme(limit, 0, margin), margin, latestStart, earliestEnd)
                    .best(minLinks)
                    .orElseThrow();

            int[] xs = SmallImage.columns(path);
            int first = IntStream.range(0, image.links)
                    .filter(band -> image.row(band) == path.polyline().firstRow())
                    .findFirst()
                    .orElseThrow();
            assertThat(image.linksSum(first, xs)).isEqualTo(best).isEqualTo(path.value());
            assertThat(xs.length - 1).isGreaterThanOrEqualTo(minLinks);
            assertThat(SmallImage.allows(limit, image.bends(first, xs))).isTrue();
        }
    }

    @Test
    void forks() {
        int possible = 0;
        for (int run = 0; run < 150; run++) {
            SmallImage image = image(2, 4, 6, 45);
            double limit = limit();
            int separation = 1 + random.nextInt(3);
            List<int[]> all = image.polylines(limit);
            double best = best(all, left -> best(all, right -> forkSum(image, left, right, separation)));

            Optional<Fork> fork = ForkSearch.best(image.programme(limit, 0, 0), separation);

            assertThat(fork.map(Fork::value).orElse(NOTHING)).isEqualTo(best);
            if (fork.isPresent()) {
                int[] left = SmallImage.columns(fork.get().left());
                int[] right = SmallImage.columns(fork.get().right());
                assertThat(all).contains(left, right);
                assertThat(forkSum(image, left, right, separation)).isEqualTo(best);
                assertThat(Arrays.mismatch(left, right)).isEqualTo(fork.get().branchVertex() + 1);
                possible++;
            }
        }
        assertThat(possible).isBetween(50, 149);
    }

    @Test
    void closedPathsKeepTheLimitAtTheSeam() {
        for (int run = 0; run < 150; run++) {
            SmallImage image = image(3, 4, 7, 45);
            double limit = limit();
            int last = image.links;
            List<int[]> all = image.polylines(limit);
            all.removeIf(xs -> xs[0] != xs[last]
                    || !SmallImage.allows(
                            limit,
                            Math.abs(image.angle(0, xs[1] - xs[0]) - image.angle(last - 1, xs[0] - xs[last - 1]))));

            LinkPath path = ClosedSearch.best(image.programme(limit, 0, 0)).orElseThrow();

            assertThat(all).contains(SmallImage.columns(path));
            assertThat(image.linksSum(0, SmallImage.columns(path))).isEqualTo(best(all, xs -> image.linksSum(0, xs)));
        }
    }

    /** The trunk once and both branches; nothing if the two are no fork. */
    private static double forkSum(SmallImage image, int[] left, int[] right, int separation) {
        int parted = Arrays.mismatch(left, right);
        if (parted < 2 || IntStream.range(parted, left.length).anyMatch(i -> right[i] - left[i] < separation)) {
            return NOTHING;
        }
        return image.sum(left) + image.sum(right) - image.linksSum(0, Arrays.copyOf(left, parted));
    }

    private static double best(List<int[]> all, ToDoubleFunction<int[]> value) {
        return all.stream().mapToDouble(value).max().orElse(NOTHING);
    }

    private SmallImage image(int fewestLinks, int mostLinks, int widest, double maxSlope) {
        int links = fewestLinks + random.nextInt(mostLinks - fewestLinks + 1);
        return new SmallImage(
                random, 2 + random.nextInt(widest - 1), links + 1 + random.nextInt(4 * links), links, maxSlope);
    }

    private double limit() {
        return LIMITS[random.nextInt(LIMITS.length)];
    }
}
