package org.throughline.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.ImagePlus;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimePerRowTest {
    @ParameterizedTest
    @CsvSource({
        "um/s, 0, '', 'Time per row: 3 s, from the calibration', axis, 3, false",
        "um/um, 2, '', 'Time per row: 2 sec, from the image''s frame interval', frame-interval, 2, true",
        "pixel/pixel, 2, '', 'Time per row: 2 sec, from the image''s frame interval', frame-interval, 2, false",
        "um/um, 0, '', 'Time per row: 1 frame, as the image names no time', none, 1, false"
    })
    void saysWhichTimeWasUsedAndWarnsOfReslice(
            String units, double interval, String options, String note, String source, double time, boolean warns) {
        ImagePlus image = JobFixtures.image(JobFixtures.lines(30));
        image.getCalibration().setXUnit(units.split("/")[0]);
        image.getCalibration().setYUnit(units.split("/")[1]);
        image.getCalibration().pixelHeight = 3;
        image.getCalibration().frameInterval = interval;

        JobResult result = JobFixtures.run(image, "time-axis=y " + options);

        assertThat(result.notes()).hasSize(warns ? 2 : 1).first().asString().startsWith(note);
        assertThat(result.notes().stream().anyMatch(text -> text.matches("Warning: .*Reslice.*")))
                .isEqualTo(warns);
        for (Table table : List.of(Table.TRACKS, Table.TRACK_SUMMARY)) {
            assertThat(result.table(table).getValue("row_time", 0)).isEqualTo(time);
            assertThat(result.table(table).getStringValue("row_time_source", 0)).isEqualTo(source);
        }
    }

    @Test
    void doesNotRepeatTheRowTimeThatWasGiven() {
        JobResult result = JobFixtures.run(JobFixtures.image(JobFixtures.lines(30)), "time-axis=y row-time=5");

        assertThat(result.notes()).isEmpty();
        assertThat(result.table(Table.TRACKS).getValue("row_time", 0)).isEqualTo(5);
        assertThat(result.table(Table.TRACKS).getStringValue("row_time_source", 0))
                .isEqualTo("option");
    }

    @Test
    void saysNothingOfTimeInOtherImages() {
        assertThat(JobFixtures.run(JobFixtures.image(JobFixtures.lines(30)), "").notes())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "preset=kymograph, 1",
        "preset=tracks, 1",
        "preset=tracks curves=1, 1",
        "row-time=2, 1",
        "preset=tracks row-time=2, 1",
        "preset=kymograph time-axis=x, 0",
        "preset=kymograph time-axis=none, 0",
        "preset=kymograph direction=horizontal, 0"
    })
    void warnsOnceWhereOnlyTheCurvesSayThatTimeRunsToTheRight(String options, int warnings) {
        ImagePlus image = JobFixtures.image(JobFixtures.draw((x, y) -> 150 * JobFixtures.bell(y - 30)));

        JobResult result = JobFixtures.run(image, "direction=auto " + options);

        assertThat(result.notes())
                .filteredOn(note -> note.matches("Warning: .*taken to run to the right.*"))
                .hasSize(warnings);
    }

    @Test
    void aKymographPresetFollowsTheAxisThatIsTime() {
        ImagePlus image = JobFixtures.image(JobFixtures.draw((x, y) -> 150 * JobFixtures.bell(y - 20 - 0.25 * x)));
        image.getCalibration().setXUnit("s");
        image.getCalibration().setYUnit("um");

        JobResult result = JobFixtures.run(image, "preset=kymograph curves=1");

        assertThat(result.table(Table.TRACKS).getValue("velocity", 0)).isCloseTo(0.25, withinPercentage(2));
        assertThat(result.notes()).anyMatch(note -> note.startsWith("Time per column: 1 s"));
    }
}
