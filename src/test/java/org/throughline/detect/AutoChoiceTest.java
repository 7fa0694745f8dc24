package org.throughline.detect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AutoChoiceTest {
    private final Random random = new Random(7);

    @Test
    void theChosenValuesAreReportedAndRepeatTheResult() {
        Drawing drawing = Drawing.noise(200, 256, random)
                .ridge(Drawing.wave(100, 256, random), 1)
                .transposed();

        Detection found = drawing.detect("");

        assertThat(found.settings().direction()).isEqualTo(Direction.HORIZONTAL);
        assertThat(found.settings().sigma().orElseThrow()).isBetween(1.0, 2.0);
        assertThat(found.settings().links().orElseThrow()).isBetween(4, 16);
        assertThat(CurveDetector.detect(drawing.image(), found.settings())
                        .curves()
                        .get(0)
                        .points())
                .isEqualTo(found.curves().get(0).points());
    }

    @ParameterizedTest
    @CsvSource({"1.5, 1", "3, 1", "3, -1", "6, 1"})
    void anOverexposedTrackIsFoundRunningDown(double sigma, int sign) {
        Drawing drawing = new Drawing(120, 200)
                .add((x, y) -> sign
                        * Math.min(
                                60,
                                random.nextGaussian() + 600 * Math.exp(-Math.pow((x - 40 - 0.2 * y) / sigma, 2) / 2)));

        Detection found = drawing.detect("preset=kymograph curves=auto");

        assertThat(found.settings().direction()).isEqualTo(Direction.VERTICAL);
        assertThat(found.curves()).hasSize(1);
        assertThat(Drawing.error(found.curves().get(0), y -> 40 + 0.2 * y)).isLessThan(Math.max(0.5, sigma / 6));
    }

    @ParameterizedTest
    @CsvSource({"valley,0", "dark,0", "dark,1"})
    void aJaggedCrackGetsShortLinks(String feature, double shading) {
        double[] xs = new double[300];
        double slope = 0;
        for (int y = 0; y < xs.length; y++) {
            slope = y % 9 == 0 ? random.nextDouble(-0.9, 0.9) : slope;
            xs[y] = y == 0 ? 100 : xs[y - 1] + slope;
        }

        Detection found = Drawing.noise(200, 300, random)
                .ridge(y -> xs[(int) y], -4)
                .add((x, y) -> shading * Math.sin(x / 17 + Math.sin(y / 40)))
                .detect("feature=" + feature);

        assertThat(found.settings().links().orElseThrow()).isGreaterThanOrEqualTo(32);
        assertThat(Drawing.error(found.curves().get(0), y -> xs[(int) y])).isLessThan(0.4);
    }

    @Test
    void theChoiceServesEveryRealCurve() {
        DoubleUnaryOperator wavy = y -> 60 + 14 * Math.sin(y / 20);

        List<Curve> curves = Drawing.noise(200, 250, random)
                .ridge(y -> 150, 4)
                .ridge(wavy, 2)
                .curves("curves=auto");

        assertThat(curves).hasSize(2);
        assertThat(Drawing.error(curves.get(1), wavy)).isLessThan(0.3);
    }

    @Test
    void aSmoothCurveBeatsASlightlyBrighterZigzag() {
        DoubleUnaryOperator truth = Drawing.wave(160, 400, random);

        Curve curve = Drawing.noise(260, 400, random)
                .ridge(truth, 1.5)
                .ridge(y -> 20 + 0.9 * Math.abs(y % 34 - 17), 1.8)
                .curve("");

        assertThat(Drawing.error(curve, truth)).isLessThan(0.3);
    }

    @Test
    void aBroadFaintCurveGetsMoreSmoothing() {
        Detection found = Drawing.noise(300, 300, random)
                .add((x, y) -> 0.3 * Drawing.profile((x - 120 - 0.2 * y) / 6))
                .detect("");

        assertThat(found.settings().sigma().orElseThrow()).isGreaterThanOrEqualTo(6);
        assertThat(Drawing.error(found.curves().get(0), y -> 120 + 0.2 * y)).isLessThan(2);
    }

    @Test
    void aLargeImageIsTriedBinnedAndStillGetsAFineSigma() {
        DoubleUnaryOperator truth = Drawing.wave(700, 1300, random);

        Detection found = Drawing.noise(1400, 1300, random).ridge(truth, 0.5).detect("confidence=false");

        assertThat(found.settings().sigma().orElseThrow()).isLessThanOrEqualTo(2);
        assertThat(Drawing.error(found.curves().get(0), truth)).isLessThan(0.5);
    }

    @Test
    void pinsGetTheFlexibilityThatReachesThem() {
        Curve curve = Drawing.noise(120, 200, random)
                .ridge(y -> 60, 3)
                .curve("direction=vertical through=60,60;75,85;60,110;75,135");

        assertThat(curve.points().get(85).x()).isBetween(74.9, 75.1);
    }

    @Test
    void oneChoiceServesAStackThatStartsBlank() {
        List<Drawing> stack = new ArrayList<>(List.of(new Drawing(100, 90), Drawing.noise(100, 90, random)));
        for (int t = 0; t < 3; t++) {
            stack.add(Drawing.noise(90, 100, random)
                    .ridge(Drawing.wave(45, 100, random), 3)
                    .transposed());
        }
        List<Settings> used = new ArrayList<>();

        CurveDetector.detect(
                5,
                t -> stack.get(t).slice(),
                Settings.defaults(),
                Progress.SILENT,
                (found, t) -> used.add(found.settings()));

        assertThat(used).hasSize(5).containsOnly(used.get(0));
        assertThat(used.get(0).direction()).isEqualTo(Direction.HORIZONTAL);
    }
}
