package org.throughline.engine.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.RowImages;
import org.throughline.numeric.Workers;

class EvidenceTest {
    private static final Workers ALONE = Workers.of(1, () -> false);

    /** Noise on a slope, with a speck of debris and a hole. */
    private static RowImage framed(int width, int height) {
        return RowImages.stored(
                RowImage.of(width, height, (y, row) -> {
                    Random random = new Random(7919L * y);
                    for (int x = 0; x < width; x++) {
                        row[x] = (float) (random.nextGaussian() + 0.1 * x + (Math.hypot(x - 40, y - 50) < 3 ? 90 : 0));
                    }
                    Arrays.fill(row, 10, y / 10 == 2 ? 30 : 10, Float.NaN);
                    return y / 10 == 2;
                }),
                ALONE);
    }

    private static Evidence evidence(RowImage image) {
        EvidencePlan plan = new EvidencePlan(Response.BRIGHT, 1.5, 0.3);
        return Evidence.of(plan.filter(Collections.singletonList(image)), plan, plan.window(), ALONE);
    }

    @Test
    void aPartOfARowIsWhatTheWholeRowHoldsThere() {
        Evidence evidence = evidence(RowImages.transposed(framed(150, 130))).negated();
        Random random = new Random(2);
        for (RowImage image : Arrays.asList(evidence.response(), evidence.linear(), evidence.saturated())) {
            float[] whole = new float[image.width()];
            float[] part = new float[image.width()];
            for (int y = 0; y < image.height(); y++) {
                int from = random.nextInt(whole.length);
                int until = from + 1 + random.nextInt(whole.length - from);
                image.read(y, whole);
                image.read(y, part, from, until);
                assertThat(Arrays.copyOfRange(part, from, until)).isEqualTo(Arrays.copyOfRange(whole, from, until));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"150, 130", "156, 96", "36, 64"})
    void theNegatedGrainIsTheGrainOfTheNegatedEvidence(int width, int height) {
        RowImage dark = RowImages.plus(framed(width, height), -30);
        CorrelatedNoise measured = new CorrelatedNoise(Filters.negated(dark));
        CorrelatedNoise derived = new CorrelatedNoise(dark).negated();
        assertThat(derived.mean()).isPositive().isEqualTo(measured.mean());
        assertThat(derived.deviation()).isEqualTo(measured.deviation());
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 1", "11, 13, 12", "80, 72, 4", "75, 50, 8", "3, 90, 8"})
    void blocksHaveTheMediansOfTheirKnownCells(int columns, int rows, int side) {
        Random random = new Random(4);
        CellGrid map = new CellGrid(columns, rows, 4, 4)
                .map(zero -> random.nextInt(9) == 0 && columns > 1 ? Double.NaN : (random.nextInt(2000) - 1000) / 8.0);
        CellGrid blocks = map.medians(side);
        float[] medians = blocks.values;
        int across = blocks.columns;
        int down = blocks.rows;
        for (int block = 0; block < medians.length; block++) {
            int i = block % across;
            int j = block / across;
            double[] sorted = IntStream.range(j * rows / down * columns, (j + 1) * rows / down * columns)
                    .filter(cell ->
                            cell % columns >= i * columns / across && cell % columns < (i + 1) * columns / across)
                    .mapToDouble(cell -> map.values[cell])
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            assertThat((Float) medians[block])
                    .isEqualTo(Float.valueOf(sorted.length == 0 ? Float.NaN : (float) sorted[sorted.length / 2]));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 0", "3, 700, 0", "2100, 4, 0", "70, 45, 0", "70, 45, 0.2"})
    void aBlurredMapHoldsTheGaussianMeansOfTheKnownCells(int columns, int rows, double missing) {
        Random random = new Random(3);
        CellGrid map = new CellGrid(columns, rows, 4, 4)
                .map(zero -> random.nextDouble() < missing ? Double.NaN : random.nextDouble());
        float[] blurred = map.blurred(2).values;
        for (int cell = 0; cell < blurred.length; cell++) {
            double sum = 0;
            double weights = 0;
            for (int offset = 0; offset < 11 * 11; offset++) {
                int i = cell % columns + offset % 11 - 5;
                int j = cell / columns + offset / 11 - 5;
                if (i >= 0 && i < columns && j >= 0 && j < rows && !Float.isNaN(map.values[j * columns + i])) {
                    double weight = Math.exp(-(Math.pow(offset % 11 - 5, 2) + Math.pow(offset / 11 - 5, 2)) / 8);
                    sum += weight * map.values[j * columns + i];
                    weights += weight;
                }
            }
            assertThat((double) blurred[cell]).isCloseTo(sum / weights, within(1e-5));
        }
    }
}
