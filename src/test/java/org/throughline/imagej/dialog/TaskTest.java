package org.throughline.imagej.dialog;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.throughline.imagej.macro.OptionLine;
import org.throughline.imagej.run.FolderRun;
import org.throughline.imagej.run.Tool;
import org.throughline.imagej.run.ToolSettings;
import org.throughline.workflow.batch.BatchSettings;

class TaskTest {
    private static final OptionLine<ToolSettings> DETECT = Tool.DETECT.options();

    @ParameterizedTest
    @EnumSource(Task.class)
    void aTaskMeansTheSameWhicheverCameBefore(Task task) {
        ToolSettings direct = task.applyTo(DETECT, DETECT.defaults());

        direct.job().validate();
        assertThat(Task.of(DETECT.table(), direct)).isEqualTo(task);
        for (Task before : Task.values()) {
            ToolSettings after = task.applyTo(DETECT, before.applyTo(DETECT, DETECT.defaults()));
            assertThat(DETECT.format(after)).isEqualTo(DETECT.format(direct));
        }
    }

    @ParameterizedTest
    @EnumSource(Task.class)
    void aFolderTakesEveryTask(Task task) {
        OptionLine<BatchSettings> folder = FolderRun.OPTIONS;

        assertThat(Task.of(folder.table(), task.applyTo(folder, folder.defaults())))
                .isEqualTo(task);
    }

    @Test
    void aNewTaskDropsTheTuningButKeepsUnitsAndOutputs() {
        ToolSettings tuned = DETECT.salvage("preset=retina sigma=4 through=3,4 pixel_size=0.2 mask=true");

        assertThat(DETECT.changes(Task.PAGE.applyTo(DETECT, tuned)))
                .isEqualTo(Map.of("shape", "page", "pixel_size", "0.2", "mask", "true"));
    }

    @ParameterizedTest
    @CsvSource({"preset=kymograph shape=fork, LINE", "preset=page-edge, EDGE", "preset=ultrasound, LAYERS"})
    void storedSettingsTellTheirTask(String stored, Task task) {
        assertThat(Task.of(DETECT.table(), DETECT.salvage(stored))).isEqualTo(task);
    }
}
