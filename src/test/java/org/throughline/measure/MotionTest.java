package org.throughline.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class MotionTest {
    @Test
    void splitsATrackIntoRunsAndPauses() {
        ScaledPath track =
                Shapes.line(Scale.ofKymograph(true, 0.1, 2), 10, 0, 20, 10, 40, 20, 40.1, 30, 40, 40, 30, 50);

        Motion motion = new Motion(track, 0.005);

        assertThat(motion.links().get(1).velocity()).isCloseTo(0.1, within(1e-12));
        assertThat(motion.runs())
                .extracting(Stretch::state)
                .containsExactly(Stretch.State.FORWARD, Stretch.State.PAUSE, Stretch.State.BACKWARD);
        assertThat(motion.runs()).extracting(Stretch::duration).containsExactly(40.0, 40.0, 20.0);
        assertThat(motion.whole().velocity()).isCloseTo(0.02, within(1e-12));
        assertThat(motion.travel()).isCloseTo(4.02, within(1e-12));
        assertThat(motion.runSpeed()).isCloseTo(4.0 / 60, within(1e-12));
        assertThat(motion.pauses()).isEqualTo(1);
        assertThat(motion.pauseTime()).isEqualTo(40);
        assertThat(motion.reversals()).isEqualTo(1);
    }

    @Test
    void readsTimeToTheRightWhicheverWayTheTrackWasDrawn() {
        ScaledPath track = Shapes.line(Scale.ofKymograph(false, 0.5, 4), 100, 10, 50, 30, 0, 50);

        assertThat(new Motion(track, 0).links()).extracting(Stretch::startTime).containsExactly(0.0, 200.0);
        assertThat(new Motion(track, 0).whole().velocity()).isCloseTo(-0.05, within(1e-12));
        assertThat(new Geometry(track).velocity().mean()).isCloseTo(-0.05, within(1e-12));
    }
}
