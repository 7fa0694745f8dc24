package org.throughline.engine.hough;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DyadicPatternTest {
    @Test
    void splitsAfterAPowerOfTwoAndRoundsTiesToEven() {
        assertThat(DyadicPattern.offsets(4, 3)).containsExactly(0, 1, 2, 3);
        assertThat(DyadicPattern.offsets(4, 2)).containsExactly(0, 0, 1, 2);
        assertThat(DyadicPattern.offsets(5, -5)).containsExactly(0, -1, -2, -3, -4);
        assertThat(DyadicPattern.offsets(3, 1)).containsExactly(0, 0, 1);
    }

    @Test
    void staysNearTheTrueLineAndBetweenItsEnds() {
        double[] worst = new double[257];
        for (int rows = 1; rows < worst.length; rows++) {
            worst[rows] = worst[rows - 1];
            for (int shift = 0; shift <= rows; shift++) {
                int[] offsets = DyadicPattern.offsets(rows, shift);
                assertThat(offsets).isSorted();
                assertThat(offsets[rows - 1]).isLessThanOrEqualTo(shift);
                for (int y = 0; y < rows; y++) {
                    worst[rows] = Math.max(worst[rows], Math.abs(offsets[y] - (double) shift * y / rows));
                }
            }
        }

        assertThat(worst[32]).isLessThan(1.52);
        assertThat(worst[256]).isLessThan(2.26);
    }

    @Test
    void linesThatLeanOneWayAreNotMovedSideways() {
        for (int rows : new int[] {33, 64, 100, 128, 256}) {
            double bias = IntStream.rangeClosed(1, rows)
                    .mapToDouble(shift -> IntStream.of(DyadicPattern.offsets(rows, shift))
                                    .average()
                                    .orElseThrow()
                            - shift * (rows - 1.0) / rows / 2)
                    .average()
                    .orElseThrow();

            assertThat(bias).isCloseTo(0, within(0.07));
        }
    }
}
