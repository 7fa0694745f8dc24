package org.throughline.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import ij.plugin.frame.RoiManager;
import org.junit.jupiter.api.Test;
import org.scijava.Context;
import org.scijava.command.CommandService;
import org.scijava.module.Module;
import org.throughline.imagej.harness.Desktop;
import org.throughline.imagej.harness.DialogDriver;
import org.throughline.imagej.harness.InImageJ;
import org.throughline.imagej.harness.Installation;
import org.throughline.imagej.harness.LineImages;

@InImageJ(Installation.NEWEST)
class NewestLibrariesIT {
    @Test
    void tracesFromTheDialogAndReplaysTheRecording() {
        assertThat(IJ.getVersion()).isGreaterThan("1.54f");
        LineImages.image(40, 110).show();
        new Recorder();

        DialogDriver.open("Detect Curves")
                .set("preset", "kymograph")
                .click("Filtered image")
                .awaitMessage("Found 2 curves")
                .click("plots")
                .click("mask")
                .click("straightened")
                .finish("OK");
        Desktop.macro("selectImage('lines');" + Desktop.recordedLine("Detect Curves"));

        assertThat(RoiManager.getInstance().getRoisAsArray())
                .extracting(LineImages::column)
                .containsExactly(40, 110, 40, 110);
        assertThat(ResultsTable.getResultsTable().size()).isEqualTo(4);
    }

    @Test
    void sciJavaFindsAndRunsTheCommand() throws Exception {
        Thread.currentThread().setContextClassLoader(IJ.getClassLoader());
        try (Context context = new Context(CommandService.class)) {
            Module module = context.service(CommandService.class)
                    .run("org.throughline.scijava.DetectCurvesCommand", true, "image", LineImages.image(40), "sigma", 2)
                    .get();

            assertThat((Roi[]) module.getOutput("rois"))
                    .extracting(LineImages::column)
                    .containsExactly(40);
        }
    }
}
