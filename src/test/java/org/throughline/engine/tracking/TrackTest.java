package org.throughline.engine.tracking;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrackTest {
    private static Track straight(int firstRow, double x, double speed) {
        Spot first = new Spot(firstRow, x, speed, 1.3, 1, 0);
        return new Track(IntStream.range(0, 20).mapToObj(first::after).toList(), null);
    }

    @Test
    void aTrackHandsOverAtATurnIfTheSpotsBeyondItLieOnOthers() {
        Track pause = straight(0, 50, 0);
        Track run = straight(15, 44, 2);
        assertThat(pause.handsOverTo(run)).isFalse();

        run.spots.subList(0, 2).forEach(spot -> spot.overlap = 1);
        assertThat(pause.handsOverTo(run)).isTrue();
        assertThat(pause.handOverRow(run)).isEqualTo(17);
    }
}
