package org.throughline.detect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A guide means the curve that it was drawn along. */
class GuidesTest {
    private static final String GUIDE = "guide=51,0;55,33;59,66;54,99;50,132;42,165;43,198";
    private static final DoubleUnaryOperator MEANT = y -> 50 + 8 * Math.sin(y / 40);

    private final Drawing noise = Drawing.noise(110, 200, new Random(8));

    @ParameterizedTest
    @CsvSource({"10, 12, ''", "-9, 40, ''", "10, 12, feature=bright", "11, -30, ''"})
    void aStrongerNeighbourIsPassedOver(double offset, double height, String options) {
        noise.ridge(MEANT, 4).ridge(y -> MEANT.applyAsDouble(y) + offset, height);

        assertThat(Drawing.error(noise.curve(GUIDE + " " + options), MEANT)).isLessThan(0.4);
    }

    @Test
    void anEdgeBesideABrightLineKeepsItsFeature() {
        noise.add((x, y) -> 5 / (1 + Math.exp(2 * (x - MEANT.applyAsDouble(y)))))
                .ridge(y -> MEANT.applyAsDouble(y) + 12, 20);

        Detection found = noise.detect(GUIDE);

        assertThat(found.settings().feature()).isEqualTo(Feature.FALLING);
        assertThat(Drawing.error(found.curves().get(0), MEANT)).isLessThan(0.4);
    }

    @Test
    void theOnlyCurveIsFoundFarFromTheGuide() {
        DoubleUnaryOperator far = y -> MEANT.applyAsDouble(y) + 11;

        assertThat(Drawing.error(noise.ridge(far, 3).curve(GUIDE), far)).isLessThan(0.5);
    }
}
