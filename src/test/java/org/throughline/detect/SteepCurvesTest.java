package org.throughline.detect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SteepCurvesTest {
    private static final int WIDTH = 280;
    private static final int HEIGHT = 240;
    private static final Map<String, DoubleUnaryOperator> COURSES = Map.of(
            "start", y -> 60 + 170 * Math.tanh(y / 80),
            "jump", y -> 140 + 40 * Math.tanh((y - 150) / 8),
            "swing", y -> 140 + 60 * Math.sin(y / 25),
            "wave", y -> 140 + 14 * Math.sin(y / 20),
            "gentle", y -> 140 + 20 * Math.sin(y / 70));

    private static Drawing drawn(String course, boolean edge, double height) {
        DoubleUnaryOperator xOfY = COURSES.get(course);
        Drawing noise = Drawing.noise(WIDTH, HEIGHT, new Random(7));
        return edge
                ? noise.add((x, y) -> height / (1 + Math.exp(x - xOfY.applyAsDouble(y))))
                : noise.ridge(xOfY, height);
    }

    @ParameterizedTest
    @CsvSource({"start, true", "start, false", "jump, true", "jump, false", "swing, true", "swing, false"})
    void aCurveGetsTheSlopeThatItNeeds(String course, boolean edge) {
        Detection found = drawn(course, edge, 6).detect("");

        assertThat(found.settings().maxSlope()).isGreaterThan(60);
        assertThat(Drawing.error(found.curves().get(0), COURSES.get(course))).isLessThan(0.5);
        assertThat(found.notes()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0.6", "6"})
    void aGentleCurveKeepsTheNarrowLimit(double height) {
        assertThat(drawn("gentle", false, height).detect("").settings().maxSlope())
                .isEqualTo(45);
    }

    @ParameterizedTest
    @CsvSource({
        "start, max-slope=45, max-slope=45",
        "jump, max-slope=45, max-slope=45",
        "wave, links=20 max-bend=6, max-bend=6",
        "swing, max-slope=80 links=5 max-bend=90, links=5"
    })
    void aLimitThatHoldsACurveBackIsNamed(String course, String limits, String named) {
        assertThat(drawn(course, false, 6)
                        .detect("direction=vertical feature=bright " + limits)
                        .notes())
                .anyMatch(note -> note.startsWith("Warning: " + named + " "));
    }

    @Test
    void limitsThatSuitTheCurveGoUnmentioned() {
        assertThat(drawn("gentle", false, 3)
                        .detect("max-slope=30 links=12 max-bend=15")
                        .notes())
                .isEmpty();
    }

    @Test
    void thePapersMethodStaysWithin45Degrees() {
        Detection found =
                drawn("start", false, 6).detect("direction=vertical sigma=1.5 links=16 max-bend=20 refine=none");

        assertThat(found.settings().maxSlope()).isEqualTo(45);
        assertThat(Settings.defaults().maxSlope()).isEqualTo(45);
        assertThat(found.notes()).anyMatch(note -> note.contains("max-slope=45"));
    }
}
