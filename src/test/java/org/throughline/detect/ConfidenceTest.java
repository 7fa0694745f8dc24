package org.throughline.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConfidenceTest {
    private final Random random = new Random(8);

    @ParameterizedTest
    @ValueSource(strings = {"links=4 max-bend=5", "links=32 max-bend=60"})
    void inNoiseTheSignificanceIsAboutStandardAtAnyFlexibility(String flexibility) {
        double[] values = IntStream.range(0, 40)
                .mapToDouble(i -> Drawing.noise(120, 160, random)
                        .curve("direction=vertical sigma=1.5 " + flexibility)
                        .significance())
                .toArray();

        assertThat(Arrays.stream(values).average().orElseThrow()).isCloseTo(0, within(0.5));
        assertThat(Math.sqrt(Arrays.stream(values).map(v -> v * v).average().orElseThrow()))
                .isBetween(0.5, 1.3);
    }

    @Test
    void atMostTwoOfAHundredNoiseImagesGiveACurve() {
        long alarms = IntStream.range(0, 100)
                .filter(i -> !noise(i % 3, 1 + i % 4).curves("curves=auto").isEmpty())
                .count();

        assertThat(alarms).isLessThanOrEqualTo(2);
    }

    @Test
    void curvesThatNoRowShowsAreKept() {
        long kept = IntStream.range(0, 20)
                .filter(i -> Drawing.noise(384, 512, random)
                                .ridge(Drawing.wave(192, 512, random), 0.3)
                                .curves("curves=auto")
                                .size()
                        == 1)
                .count();

        assertThat(kept).isGreaterThanOrEqualTo(18);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.35, 1, 5})
    void uncertaintyIsTheSizeOfTheError(double height) {
        double[] ratios = IntStream.range(0, 10)
                .boxed()
                .flatMapToDouble(i -> {
                    DoubleUnaryOperator truth = Drawing.wave(100, 512, random);
                    Curve curve = Drawing.noise(200, 512, random)
                            .ridge(truth, height)
                            .curve("direction=vertical sigma=1.5 links=12 max-bend=12");
                    return IntStream.range(0, 512)
                            .mapToDouble(y -> Math.abs(curve.points().get(y).x() - truth.applyAsDouble(y))
                                    / curve.uncertainty(y));
                })
                .toArray();

        assertThat(Arrays.stream(ratios).filter(ratio -> ratio < 2).count() / 5120.0)
                .isGreaterThan(0.9);
        assertThat(Arrays.stream(ratios).filter(ratio -> ratio > 0.5).count() / 5120.0)
                .isGreaterThan(0.25);
    }

    @Test
    void withoutConfidenceTheCurveIsTheSame() {
        Drawing drawing = Drawing.noise(100, 120, random).ridge(y -> 50, 1);

        Curve curve = drawing.curve("confidence=false");

        assertThat(curve.points()).isEqualTo(drawing.curve("").points());
        assertThat(curve.significance()).isNaN();
        assertThat(curve.isWeak(3)).isFalse();
    }

    /** White, Poisson or blurred noise. */
    private Drawing noise(int kind, int strength) {
        Drawing white = Drawing.noise(180, 200, random);
        if (kind == 0) {
            return white;
        }
        if (kind == 1) {
            return new Drawing(180, 200).add((x, y) -> poisson(0.1 * Math.pow(3, strength)));
        }
        Drawing blurred = white;
        for (int pass = 0; pass < 4; pass++) {
            Drawing source = blurred;
            blurred = new Drawing(source.width, source.height)
                    .add((x, y) -> IntStream.rangeClosed(-strength, strength)
                            .mapToDouble(i ->
                                    source.pixels[(int) y * source.width + Math.floorMod((int) x + i, source.width)])
                            .sum())
                    .transposed();
        }
        return blurred;
    }

    private int poisson(double mean) {
        int count = 0;
        for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
            count++;
        }
        return count;
    }
}
