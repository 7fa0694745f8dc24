package org.throughline.workflow.io.metadata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ij.measure.Calibration;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.throughline.workflow.io.Axes;

class FrameTimesTest {
    @ParameterizedTest
    @CsvSource({
        // stamps, nominal, interval, time of the last frame, missing frames, note
        "5 7 9 11, 2, 2, 6, 0, ''",
        "5 7 9 11, 1, 2, 6, 0, The stamps count",
        "0 1 2 5 6 7, 0, 1, 7, 2, missing in 1 place",
        "0 1 2 3.6 4 5 6, 0, 1, 6, 0, unevenly spaced",
        "0 1 NaN 3 NaN, 0, 1, 4, 0, 2 of 5 frames have no",
        "1 2 3 0 0, 0, 1, 4, 0, ''",
        "0 0 1 1 1 1 2 2 2 2 3, 0, 0.25, 2.5, 0, ''",
        "0 1 2 1.5 4 5, 0, 1, 5, 0, ''",
        "0 0 0, 3, 3, 6, 0, Warning: the time stamps stand still",
        "7 8 9 1 2 3, 1, 0, 0, 0, Warning: the time stamps run backwards",
        "NaN NaN NaN, 3, 3, 6, 0, ''"
    })
    void makesSenseOfStamps(String stamps, double nominal, double interval, double last, int missing, String note) {
        double[] values = Arrays.stream(stamps.split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();

        FrameTimes times = new FrameTimes(values, nominal);

        assertThat(times.interval()).isCloseTo(interval, within(1e-9));
        assertThat(times.time(values.length - 1)).isCloseTo(last, within(1e-9));
        assertThat(IntStream.range(0, values.length).map(times::missingBefore).sum())
                .isEqualTo(missing);
        assertThat(times.notes()).hasSize(note.isEmpty() ? 0 : 1).allMatch(text -> text.contains(note));
    }

    @Test
    void stampsThatCameInBunchesAreSpreadByTheExposure() {
        Acquisition burst = Acquisition.of(
                new Axes(1, 1, 41),
                (channel, slice, frame) ->
                        new RecordedPlane(channel, slice, frame, 0).takenAt(frame / 4 * 0.04 + frame % 4 * 1e-4, 0.009),
                new Calibration());

        assertThat(burst.times().isEven()).isTrue();
        assertThat(burst.times().interval()).isCloseTo(0.01, within(1e-9));
    }
}
