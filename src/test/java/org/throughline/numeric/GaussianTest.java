package org.throughline.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class GaussianTest {

    @Test
    void anImpulseBecomesABellThatSumsToOne() {
        float[] bell = new Gaussian(1).smooth(new float[] {0, 0, 0, 1, 0, 0, 0});

        assertThat(bell)
                .containsExactly(
                        new float[] {0.0044f, 0.0540f, 0.2420f, 0.3991f, 0.2420f, 0.0540f, 0.0044f}, within(1e-4f));
    }

    @Test
    void whiteNoisePassesByOneOverTwoSigmaRootPi() {
        assertThat(new Gaussian(4).noiseGain).isCloseTo(1 / (8 * Math.sqrt(Math.PI)), within(5e-4));
    }

    @Test
    void aLevelPlaneStaysLevelAtItsBordersAndInItsHoles() {
        float[] plane = {5, 5, 5, 5, Float.NaN, 5};

        assertThat(new Gaussian(2).mean(plane, 3)).containsExactly(new float[] {5, 5, 5, 5, 5, 5}, within(1e-5f));
    }

    @Test
    void localRegressionKeepsARampToItsEnds() {
        float[] ramp = {0, 1, 2, 3, 4, 5};

        assertThat(new Gaussian(2).localLinear(ramp, new float[] {1, 1, 1, 1, 1, 1}))
                .containsExactly(ramp, within(0.01f));
    }
}
