package org.throughline.detect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeveralCurvesTest {
    private static final String FIXED = "direction=vertical sigma=1.5 links=10 max-bend=25 curves=2 ";

    private final Random random = new Random(5);
    private final Drawing noise = Drawing.noise(160, 200, random);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "feature=bright",
                "feature=bright refine=none",
                "feature=ridge sigma=3",
                "feature=bright sigma=auto"
            })
    void aThickRidgeIsNotFoundTwice(String options) {
        List<Curve> curves = noise.add((x, y) -> 30 * Drawing.profile((x - 50 - 0.1 * y) / 4))
                .ridge(y -> 130, 5)
                .curves(FIXED + options);

        assertThat(Drawing.error(curves.get(0), y -> 50 + 0.1 * y)).isLessThan(1);
        assertThat(Drawing.error(curves.get(1), y -> 130)).isLessThan(1);
    }

    @Test
    void aLoneCurveWithoutNoiseHasNoSecond() {
        Detection found = new Drawing(160, 200).ridge(y -> 50 + 0.2 * y, 1).detect(FIXED);

        assertThat(found.curves()).hasSize(1);
        assertThat(found.notes()).singleElement().asString().contains("Only 1 of 2");
    }

    @Test
    void tracksMayCross() {
        List<Curve> curves =
                noise.ridge(y -> 30 + 0.5 * y, 5).ridge(y -> 130 - 0.5 * y, 3).curves(FIXED);

        assertThat(Drawing.error(curves.get(0), y -> 30 + 0.5 * y)).isLessThan(0.3);
        assertThat(Drawing.error(curves.get(1), y -> 130 - 0.5 * y)).isLessThan(0.3);
    }

    @Test
    void tracksMayShareAStretch() {
        DoubleUnaryOperator leaving = y -> 60 + 0.4 * Math.max(0, y - 80);

        List<Curve> curves = noise.ridge(y -> 60, 8)
                .ridge(y -> y < 80 ? Double.NaN : leaving.applyAsDouble(y), 6)
                .curves(FIXED);

        assertThat(Math.min(Drawing.error(curves.get(0), leaving), Drawing.error(curves.get(1), leaving)))
                .isLessThan(0.7);
        assertThat(Math.min(Drawing.error(curves.get(0), y -> 60), Drawing.error(curves.get(1), y -> 60)))
                .isLessThan(0.7);
    }

    @Test
    void closeNeighboursKeepTheirPlaces() {
        List<Curve> curves = noise.ridge(y -> 60, 8).ridge(y -> 68, 6).curves(FIXED + "sigma=1");

        assertThat(Drawing.error(curves.get(0), y -> 60)).isLessThan(0.2);
        assertThat(Drawing.error(curves.get(1), y -> 68)).isLessThan(0.2);
    }

    @Test
    void layersNeverCrossAndAreNumberedByPosition() {
        List<Curve> curves = noise.ridge(y -> 30 + 0.5 * y, 3)
                .ridge(y -> 130 - 0.5 * y, 5)
                .curves(FIXED + "curves=3 ordered=true separation=6");

        assertThat(curves).extracting(Curve::number).containsExactly(1, 2, 3);
        for (int i = 1; i < 3; i++) {
            for (int y = 0; y < 200; y++) {
                assertThat(curves.get(i).points().get(y).x()
                                - curves.get(i - 1).points().get(y).x())
                        .isGreaterThanOrEqualTo(6 - 1e-9);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 10})
    void autoCountsTheRealCurves(double height) {
        IntStream.range(0, 6).forEach(i -> noise.ridge(y -> 15 + 22 * i + 0.05 * y, height));

        assertThat(noise.curves("curves=auto")).hasSize(6);
    }

    @Test
    void aMinimumSignificanceDropsTheRest() {
        assertThat(noise.detect(FIXED + "min-significance=5").notes())
                .singleElement()
                .asString()
                .contains("5.0");
        assertThat(noise.ridge(y -> 80, 2).curves(FIXED + "curves=4 min-significance=5"))
                .hasSize(1);
    }

    @Test
    void aWeakerRidgeIsNotWidenedTowardsItsNeighbour() {
        List<Curve> curves = noise.ridge(y -> 60, 6).ridge(y -> 74, 10).curves(FIXED + "feature=ridge sigma=2");

        assertThat(Drawing.error(curves.get(1), y -> 60)).isLessThan(0.3);
    }
}
