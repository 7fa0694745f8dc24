package org.throughline.detect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.throughline.option.ValueType;

/** With no settings, on images that are unlike white noise with one ridge. */
class ImageKindsTest {
    private final Random random = new Random(11);

    @ParameterizedTest
    @EnumSource
    void theCurveIsFoundAndIsSure(ImageKind kind) {
        DoubleUnaryOperator truth = ImageKind.truth(random);

        Detection found = kind.draw(truth, random).detect("");

        Curve curve = found.curves().get(0);
        assertThat(kind.features.split(" "))
                .contains(ValueType.word(found.settings().feature()));
        assertThat(curve.points()).hasSize(300);
        assertThat(Drawing.error(curve, truth)).isLessThan(kind.tolerance);
        assertThat(curve.significance()).isGreaterThan(4.5);
    }

    @ParameterizedTest
    @CsvSource({"3,0,bright ridge", "-3,0,dark valley", "0,3,rising", "0,-3,falling"})
    void featureAndDirectionAreReportedAndRepeatTheResult(double ridge, double step, String features) {
        DoubleUnaryOperator truth = y -> 30 + 0.3 * y;
        Drawing drawing = Drawing.noise(120, 200, random)
                .ridge(truth, ridge)
                .add((x, y) -> step / (1 + Math.exp(2 * (truth.applyAsDouble(y) - x))))
                .transposed();

        Detection found = drawing.detect("");

        assertThat(found.settings().direction()).isEqualTo(Direction.HORIZONTAL);
        assertThat(features.split(" ")).contains(ValueType.word(found.settings().feature()));
        assertThat(found.curves().get(0).points())
                .allMatch(point -> Math.abs(point.y() - truth.applyAsDouble(point.x())) < 0.6);
        assertThat(CurveDetector.detect(drawing.image(), found.settings())
                        .curves()
                        .get(0)
                        .points())
                .isEqualTo(found.curves().get(0).points());
    }

    @Test
    void aLineInOneColourIsALine() {
        Slice slice = Slice.ofColour(
                Drawing.noise(90, 120, random).ridge(y -> 40, 30).image(),
                Drawing.noise(90, 120, random).image(),
                Drawing.noise(90, 120, random).image());

        Detection found = CurveDetector.detect(slice, Settings.defaults(), Progress.SILENT);

        assertThat(Drawing.error(found.curves().get(0), y -> 40)).isLessThan(0.1);
    }

    @Test
    void aFrameRoundThePictureIsNoCurve() {
        DoubleUnaryOperator truth = Drawing.wave(100, 240, random);

        Curve curve = Drawing.noise(200, 240, random)
                .add((x, y) -> 50)
                .ridge(truth, 2)
                .set((x, y) -> x < 2 || y < 2 || x > 197 || y > 237, 20)
                .curve("");

        assertThat(Drawing.error(curve, truth)).isLessThan(0.5);
    }

    @Test
    void brightBeadsAreACurveAndNoDebris() {
        DoubleUnaryOperator truth = Drawing.wave(100, 300, random);

        Curve curve = Drawing.noise(200, 300, random)
                .ridge(y -> y % 20 < 6 ? truth.applyAsDouble(y) : Double.NaN, 80)
                .curve("");

        assertThat(Drawing.error(curve, truth)).isLessThan(0.3);
        assertThat(curve.significance()).isGreaterThan(4.5);
    }

    @ParameterizedTest
    @CsvSource({"60,0.6,0,148", "-45,0.5,90,299", "-60,0.9,67,232"})
    void aCurveEndsWhereItLeavesThroughASide(double start, double slope, int first, int last) {
        DoubleUnaryOperator truth = y -> start + slope * y;

        Curve curve = Drawing.noise(150, 300, random).ridge(truth, 3).curve("direction=vertical");

        assertThat(Drawing.error(curve, truth)).isLessThan(0.2);
        assertThat(curve.points().get(0).y()).isBetween(first - 3.0, first + 3.0);
        assertThat(Drawing.last(curve).y()).isBetween(last - 3.0, last + 3.0);
    }

    @Test
    void thePapersModeStillRunsFromTopToBottom() {
        Curve curve = Drawing.noise(150, 300, random)
                .ridge(y -> 60 + 0.6 * y, 3)
                .curve("direction=vertical sigma=1.5 links=10 max-bend=40 refine=none");

        assertThat(curve.points()).hasSize(11);
        assertThat(Drawing.last(curve).y()).isEqualTo(299);
    }
}
