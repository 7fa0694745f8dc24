package org.throughline.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FeatureTest {
    private static final String FIXED = "direction=vertical sigma=1.5 links=8 max-bend=20 ";

    private final Random random = new Random(3);
    private final DoubleUnaryOperator truth = Drawing.wave(70, 160, random);

    @ParameterizedTest
    @CsvSource({
        "bright,3,0",
        "dark,-3,0",
        "ridge,3,0",
        "valley,-3,0",
        "edge,0,4",
        "edge,0,-4",
        "rising,0,4",
        "falling,0,-4",
        "gradient,0,12"
    })
    void eachFeatureFindsItsKindOfCurveEitherWay(String feature, double ridge, double step) {
        Drawing drawing = Drawing.noise(140, 160, random).ridge(truth, ridge).add((x, y) -> step * step(x, y));

        Curve vertical = drawing.curve(FIXED + "feature=" + feature);
        Curve horizontal = drawing.transposed().curve(FIXED + "direction=horizontal feature=" + feature);

        assertThat(Drawing.error(vertical, truth)).isLessThan(0.3);
        assertThat(horizontal.points().stream().map(point -> point.y()))
                .containsExactlyElementsOf(
                        vertical.points().stream().map(point -> point.x()).toList());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.6, 1.5, 4, 30})
    void brightIsTheRowWiseGaussian(double sigma) {
        Drawing drawing = Drawing.noise(301, 5, random).add((x, y) -> 100);
        RandomAccessibleInterval<FloatType> response =
                CurveDetector.response(drawing.slice(), Drawing.settings("direction=vertical sigma=" + sigma));
        for (int x = 100; x < 200; x++) {
            double sum = 0;
            double weights = 0;
            for (int i = (int) -Math.ceil(3 * sigma); i <= Math.ceil(3 * sigma); i++) {
                sum += Math.exp(-i * i / (2 * sigma * sigma)) * drawing.pixels[2 * 301 + x + i];
                weights += Math.exp(-i * i / (2 * sigma * sigma));
            }
            assertThat(response.getAt(x, 2).getRealDouble()).isCloseTo(sum / weights, within(1e-4));
        }
    }

    @Test
    void anEdgeOfHueAloneShowsInColour() {
        Slice slice = Slice.ofColour(
                Drawing.noise(140, 160, random).add((x, y) -> 5 * step(x, y)).image(),
                Drawing.noise(140, 160, random).add((x, y) -> -5 * step(x, y)).image(),
                Drawing.noise(140, 160, random).image());

        Detection found = CurveDetector.detect(slice, Drawing.settings(FIXED + "feature=edge"), Progress.SILENT);

        assertThat(Drawing.error(found.curves().get(0), truth)).isLessThan(0.3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ridge", "valley"})
    void aSteepBackgroundMakesNoRidgeAtBordersOrMissingRegions(String feature) {
        Drawing drawing = Drawing.noise(140, 160, random)
                .ridge(truth, feature.equals("ridge") ? 2 : -2)
                .add((x, y) -> 40 * x)
                .set((x, y) -> x > 10 && x < 25, Float.NaN);

        assertThat(Drawing.error(drawing.curve(FIXED + "feature=" + feature), truth))
                .isLessThan(0.5);
    }

    @ParameterizedTest
    @CsvSource({"ridge,2,0", "valley,-2,0", "dark,-2,0", "edge,0,4", "rising,0,4", "falling,0,-4", "gradient,0,12"})
    void marginsOfZeroOrNanAreNoCurve(String feature, double ridge, double step) {
        for (float fill : new float[] {0, Float.NaN, Float.NEGATIVE_INFINITY}) {
            Drawing drawing = Drawing.noise(140, 160, random)
                    .ridge(truth, ridge)
                    .add((x, y) -> 500 + step * step(x, y))
                    .set((x, y) -> x < 8 + y / 12 || x > 130, fill);

            Detection found = drawing.detect(FIXED + "feature=" + feature);

            assertThat(Drawing.error(found.curves().get(0), truth)).isLessThan(0.5);
            assertThat(found.notes()).hasSize(fill == 0 ? 1 : 0);
        }
    }

    @Test
    void theEdgeOfAMaskIsRealAndThatOfAMarginCanBeAskedFor() {
        Drawing mask = new Drawing(140, 160).add((x, y) -> x > truth.applyAsDouble(y) ? 255 : 0);
        Drawing margin = Drawing.noise(140, 160, random).add((x, y) -> 50).set((x, y) -> x < 20, 0);

        assertThat(Drawing.error(mask.curve(FIXED + "feature=edge"), truth)).isLessThan(0.3);
        assertThat(Drawing.error(margin.curve(FIXED + "feature=edge keep-margins=true"), y -> 19.5))
                .isLessThan(0.1);
    }

    @Test
    void missingPixelsAreBridged() {
        Drawing drawing = Drawing.noise(140, 160, random)
                .ridge(truth, 3)
                .add((x, y) -> -1000)
                .set((x, y) -> y > 60 && y < 85 || random.nextInt(20) == 0, Float.NaN)
                .set((x, y) -> x == 5 && y % 9 == 0, Float.POSITIVE_INFINITY);

        Curve curve = drawing.curve(FIXED);

        assertThat(Drawing.error(curve, truth)).isLessThan(0.3);
        assertThat(curve.isWeak(72)).isTrue();
        assertThat(curve.isWeak(20)).isFalse();
        assertThat(curve.uncertainty(72)).isGreaterThan(curve.uncertainty(20));
    }

    @ParameterizedTest
    @ValueSource(floats = {1e30f, -3.4e38f, 1e9f})
    void oneWildPixelChangesNothingEvenWithoutSaturation(float wild) {
        Drawing drawing = Drawing.noise(140, 160, random).ridge(truth, 3);
        Curve before = drawing.curve(FIXED + "refine=none");

        drawing.set((x, y) -> x == 130 && y == 77, wild);

        assertThat(drawing.curve(FIXED + "refine=none").points()).isEqualTo(before.points());
    }

    @Test
    void saturationKeepsABrightPatchFromPullingTheCurveAway() {
        Drawing drawing = Drawing.noise(140, 160, random).ridge(truth, 2).set((x, y) -> x / 4 == 3 && y / 6 == 9, 200);

        assertThat(Drawing.error(drawing.curve(FIXED + "saturation=0"), truth)).isGreaterThan(5);
        assertThat(Drawing.error(drawing.curve(FIXED), truth)).isLessThan(0.5);
    }

    @Test
    void aThickBandIsCentred() {
        Drawing drawing = Drawing.noise(140, 160, random).add((x, y) -> 6 * (step(x + 8, y) - step(x - 8, y)));

        assertThat(Drawing.error(drawing.curve(FIXED + "feature=ridge sigma=3"), truth))
                .isLessThan(0.5);
    }

    private double step(double x, double y) {
        return 1 / (1 + Math.exp(2 * (truth.applyAsDouble(y) - x)));
    }
}
