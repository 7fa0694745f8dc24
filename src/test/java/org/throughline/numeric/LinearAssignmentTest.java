package org.throughline.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LinearAssignmentTest {
    @Test
    void itGainsAsMuchAsTheBestOfAllPairings() {
        Random random = new Random(3);
        for (int run = 0; run < 300; run++) {
            int columns = 1 + random.nextInt(5);
            double[][] gains = new double[1 + random.nextInt(5)][];
            Arrays.setAll(
                    gains, row -> random.ints(columns, -5, 10).asDoubleStream().toArray());
            int[] rows = LinearAssignment.solve(gains);

            assertThat(Arrays.stream(rows).filter(row -> row >= 0)).doesNotHaveDuplicates();
            assertThat(IntStream.range(0, columns)
                            .filter(column -> rows[column] >= 0)
                            .mapToDouble(column -> gains[rows[column]][column])
                            .sum())
                    .isEqualTo(best(gains, 0, 0));
        }
    }

    private static double best(double[][] gains, int row, int takenColumns) {
        if (row == gains.length) {
            return 0;
        }
        double best = best(gains, row + 1, takenColumns);
        for (int column = 0; column < gains[row].length; column++) {
            if ((takenColumns >> column & 1) == 0) {
                best = Math.max(best, gains[row][column] + best(gains, row + 1, takenColumns | 1 << column));
            }
        }
        return best;
    }

    @Test
    void anInfiniteGainIsTakenAndANanIsNot() {
        double sure = Double.POSITIVE_INFINITY;

        assertThat(LinearAssignment.solve(new double[][] {{sure, 2}, {sure, Double.NaN}, {1, 1}}))
                .containsExactly(1, 0);
    }
}
