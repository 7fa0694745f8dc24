package org.throughline.engine.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

/** The filter and the smoother, where they must agree with a mean or a straight line. */
class KalmanStateTest {
    private static final MotionModel STANDING = new MotionModel(0, 0, 0, 1e-6);
    private static final MotionModel STEADY = new MotionModel(0, 0, 0, 100);
    private static final MotionModel TURNING = new MotionModel(0.03, 0.002, 0.02, 2);

    private static KalmanState filtered(MotionModel motion, double variance, double... positions) {
        KalmanState state = KalmanState.unknown(positions[0], motion);
        for (double position : positions) {
            state = state.next(position, variance, motion);
        }
        return state;
    }

    @Test
    void aStandingParticleIsAtTheMeanWithAQuarterOfTheVarianceAfterFourRows() {
        KalmanState state = filtered(STANDING, 1, 10, 12, 9, 13);

        assertThat(state.x).isCloseTo(11, within(0.01));
        assertThat(state.xVariance).isCloseTo(0.25, within(0.01));
    }

    @Test
    void aSteadyParticleIsOnTheLeastSquaresLine() {
        // The line through 0, 2, 1, 3 has slope 0.8 and ends at 2.7.
        KalmanState state = filtered(STEADY, 0.1, 0, 2, 1, 3);

        assertThat(state.speed).isCloseTo(0.8, within(0.01));
        assertThat(state.x).isCloseTo(2.7, within(0.01));
    }

    @Test
    void theSmootherUsesTheRowsOnBothSides() {
        // The line through 0, 2, 1, 3, 4 passes its middle at the mean, with a fifth of the variance.
        KalmanState middle = filtered(STEADY, 0.1, 0, 2, 1).smoothed(filtered(STEADY, 0.1, 4, 3), STEADY);

        assertThat(middle.x).isCloseTo(2, within(0.01));
        assertThat(middle.speed).isCloseTo(0.9, within(0.01));
        assertThat(middle.xVariance).isCloseTo(0.02, within(0.001));
    }

    @Test
    void aReversalIsFollowedAtOnceAndFoundInAGap() {
        assertThat(filtered(TURNING, 0.01, 0, 1, 2, 3, 4, 3, 2).speed).isCloseTo(-1, within(0.05));
        // It leaves 4 at +1, and is at 2 going at -1 eight rows later: it turned at 7, after three rows.
        assertThat(filtered(TURNING, 0.01, 0, 1, 2, 3, 4).turn(filtered(TURNING, 0.01, -2, -1, 0, 1, 2), 8, TURNING))
                .isEqualTo(3);
    }
}
