package org.throughline.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TwoStateViterbiTest {
    @Test
    void aGapMustRepayBothItsSwitches() {
        assertThat(TwoStateViterbi.off(new double[] {9, -5, 9, -4, -3, 9}, 3, 0))
                .containsExactly(false, false, false, true, true, false);
    }

    @Test
    void anEndRepaysOnlyOneUnlessWhatLiesBeyondIsOn() {
        assertThat(TwoStateViterbi.off(new double[] {9, -5}, 3, 0)).containsExactly(false, true);
        assertThat(TwoStateViterbi.off(new double[] {9, -5}, 3, 99)).containsExactly(false, false);
    }
}
