package org.throughline.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.throughline.option.InvalidOptionException;

class JobSettingsTest {
    @Test
    void everyOptionReadsBackWhatItWrites() {
        JobSettings changed =
                JobFixtures.settings("channel=Green slices=1-5,8,20- region=1,2;3.5,4 measure=width,geometry"
                        + " unit=nm row-time=0.25 height-map=true output=out");

        for (JobSettings settings : List.of(JobSettings.defaults(), changed)) {
            Map<String, String> texts = new HashMap<>();
            JobSettings.options().options().forEach(option -> texts.put(option.macroKey(), option.format(settings)));
            assertThat(JobSettings.options().parse(JobSettings.defaults(), texts))
                    .isEqualTo(settings);
        }
        assertThat(changed.makes(Extra.HEIGHT_MAP)).isTrue();
        assertThat(changed.withExtra(Extra.MASK, true)).isNotEqualTo(changed);
        assertThat(changed.measurements()).containsExactly(Measurement.GEOMETRY, Measurement.WIDTH);
    }

    @Test
    void refusesAUnitWithoutItsSize() {
        assertThatThrownBy(JobFixtures.settings("unit=nm")::validate).hasMessageStartingWith("unit needs pixel-size");
        assertThatThrownBy(JobFixtures.settings("time-unit=s")::validate)
                .hasMessageStartingWith("time-unit needs row-time");
    }

    @ParameterizedTest
    @CsvSource({
        "channel, 0",
        "channel, pink",
        "slices, 5-2",
        "slices, '1,,2'",
        "frames, 0",
        "slices, 99999999999",
        "measure, girth",
        "pixel-size, 0",
        "unit, ''"
    })
    void namesTheOptionOfABadValue(String option, String text) {
        assertThatThrownBy(() -> JobSettings.defaults().with(option, text))
                .isInstanceOf(InvalidOptionException.class)
                .hasMessageStartingWith(option + " must be");
    }
}
