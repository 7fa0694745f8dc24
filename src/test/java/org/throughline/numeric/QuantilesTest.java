package org.throughline.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class QuantilesTest {
    @Test
    void givesWhatSortingGivesWithTiesAndInfinities() {
        Random random = new Random(1);
        for (int trial = 0; trial < 2000; trial++) {
            float[] values = new float[1 + random.nextInt(80)];
            int kinds = 1 + random.nextInt(60);
            for (int i = 0; i < values.length; i++) {
                int kind = random.nextInt(kinds);
                values[i] = kind == 1 ? Float.POSITIVE_INFINITY : kind == 2 ? Float.NEGATIVE_INFINITY : kind - 9.5f;
            }
            float[] sorted = values.clone();
            Arrays.sort(sorted);
            double share = random.nextInt(11) / 10.0;
            assertThat(Quantiles.of(values, values.length, share))
                    .isEqualTo(sorted[(int) Math.round(share * (values.length - 1))]);
            Arrays.sort(values);
            assertThat(values).isEqualTo(sorted);
        }
    }

    @Test
    void noValuesHaveNoQuantile() {
        assertThat(Quantiles.of(new float[3], 0, 0.5)).isNaN();
    }
}
