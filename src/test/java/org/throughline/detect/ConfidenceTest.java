package org.throughline.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfidenceTest {
    private final Random random = new Random(8);

    @ParameterizedTest
    @ValueSource(strings = {"links=4 max-bend=5", "links=32 max-bend=60"})
    void inNoiseTheSignificanceIsAboutStandardAtAnyFlexibility(String flexibility) {
        double[] values = IntStream.range(0, 120)
                .mapToDouble(i -> Drawing.noise(120, 160, random)
                        .curve("direction=vertical sigma=1.5 " + flexibility)
                        .significance())
                .toArray();

        assertThat(Arrays.stream(values).average().orElseThrow()).isCloseTo(0, within(0.5));
        assertThat(Math.sqrt(Arrays.stream(values).map(v -> v * v).average().orElseThrow()))
                .isBetween(0.5, 1.3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {63.5, 76, 83})
    void aWideSlopeLimitMakesNoiseNoMoreSignificant(double slope) {
        double mean = IntStream.range(0, 20)
                .mapToDouble(i -> Drawing.noise(160, 160, random)
                        .curve("direction=vertical feature=bright sigma=1.5 links=32 max-bend=60 max-slope=" + slope)
                        .significance())
                .average()
                .orElseThrow();

        assertThat(mean).isBetween(-2.0, 0.5);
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

    @Test
    void atMostTwoInAHundredNoiseImagesGiveACurve() {
        long alarms = IntStream.range(0, 150)
                .filter(i -> !NoiseKind.values()[i % 6]
                        .draw(i / 6 % 4, random)
                        .curves("curves=auto")
                        .isEmpty())
                .count();

        assertThat(alarms).isLessThanOrEqualTo(3);
    }

    @Test
    void neitherTheRegionNorOtherCurvesMoveTheSignificance() {
        String fixed = "direction=vertical feature=ridge sigma=2 links=8 max-bend=10";
        Drawing drawing = Drawing.noise(200, 300, random).ridge(y -> 60, 2);
        double alone = drawing.curve(fixed).significance();

        Slice narrow = drawing.slice().within((x, y) -> Math.abs(x - 60) < 5);
        double inRegion = CurveDetector.detect(narrow, Drawing.settings(fixed), Progress.SILENT)
                .curves()
                .get(0)
                .significance();
        double inCompany = drawing.ridge(y -> 80, 30)
                .ridge(y -> 110 + y / 5, 100)
                .curves(fixed + " curves=3")
                .get(2)
                .significance();

        assertThat(inRegion).isCloseTo(alone, withinPercentage(5));
        assertThat(inCompany).isCloseTo(alone, withinPercentage(15));
    }

    @Test
    void aBrightTrackThatFillsANarrowImageIsSureEverywhere() {
        Curve curve = Imaging.counted(
                        new Drawing(14, 200).add((x, y) -> 5).ridge(y -> 7 + Math.sin(y / 30), 500), random)
                .curve("");

        assertThat(curve.significance()).isGreaterThan(15);
        assertThat(IntStream.range(0, 200)).noneMatch(curve::isWeak);
    }

    @Test
    void everyCurveOfACrowdedImageIsSure() {
        Drawing drawing = Drawing.noise(130, 200, random);
        IntStream.range(0, 12).forEach(i -> drawing.ridge(y -> 8 + 10 * i + 3 * Math.sin(y / 40), 6));

        assertThat(drawing.curves("curves=auto")).hasSize(12);
    }

    @ParameterizedTest
    @CsvSource({"curves=1,Warning: What was found may be noise.", "curves=auto,No curve reaches a significance of 4.5."
    })
    void doubtComesWithAdvice(String options, String verdict) {
        assertThat(Drawing.noise(120, 160, random).detect(options).notes())
                .singleElement()
                .asString()
                .startsWith(verdict)
                .contains("guide", "ends=free");
    }

    @Test
    void theDistanceRoundAGuideBarelyMovesTheSignificance() {
        Drawing drawing = Drawing.noise(160, 240, random).ridge(y -> 80 + 8 * Math.sin(y / 40), 2);
        String guide = "guide=81,0;86,40;88,70;82,120;73,170;73,205;78,239 distance=";

        assertThat(drawing.curve(guide + 6).significance())
                .isCloseTo(drawing.curve(guide + 30).significance(), withinPercentage(15));
    }
}
