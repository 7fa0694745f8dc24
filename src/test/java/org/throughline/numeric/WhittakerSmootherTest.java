package org.throughline.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class WhittakerSmootherTest {

    @Test
    void threePointsShareTheirBend() {
        // (I + d dᵀ)⁻¹ = I - d dᵀ / 7 for d = (1, -2, 1).
        WhittakerSmoother smoother = new WhittakerSmoother(3).with(new double[] {1, 1, 1}, 1);

        assertThat(smoother.fit(new double[] {0, 7, 0})).containsExactly(new double[] {2, 3, 2}, within(1e-9));
        assertThat(smoother.variances()).containsExactly(new double[] {6 / 7.0, 3 / 7.0, 6 / 7.0}, within(1e-9));
    }

    @Test
    void rowsWithoutWeightAreBridgedStraight() {
        double[] fitted =
                new WhittakerSmoother(5).with(new double[] {1, 0, 0, 0, 1}, 10).fit(new double[] {2, 99, -99, 99, 10});

        assertThat(fitted).containsExactly(new double[] {2, 4, 6, 8, 10}, within(1e-9));
    }
}
