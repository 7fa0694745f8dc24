package org.throughline.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import ij.ImagePlus;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import ij.plugin.frame.RoiManager;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.throughline.imagej.harness.Desktop;
import org.throughline.imagej.harness.DialogDriver;
import org.throughline.imagej.harness.InImageJ;
import org.throughline.imagej.harness.Installation;
import org.throughline.imagej.harness.LineImages;

/** The SciJava commands where there is a screen. */
@InImageJ(Installation.NEWEST)
class SciJavaIT {
    private static final String DETECT = "Detect Curves (SciJava)...";

    @Test
    void aBareCallOpensTheDialogAndIsRecorded() {
        LineImages.image(40, 110).show();
        new Recorder();
        IJ.doCommand(DETECT);

        new DialogDriver(Desktop.awaitWindow("Detect Curves"))
                .set("curves", "2")
                .click("OK");
        Desktop.awaitEnd(DETECT);
        String line = Desktop.recordedLine("Detect Curves");
        Desktop.macro(line);

        assertThat(line).isEqualTo("run(\"" + DETECT + "\", \"curves=2\");");
        assertThat(RoiManager.getInstance().getRoisAsArray())
                .extracting(LineImages::column)
                .containsExactly(40, 110, 40, 110);
    }

    @Test
    void aMacroNamesItsImage() {
        ImagePlus named = LineImages.image(40);
        named.setTitle("the first");
        named.show();
        ImagePlus active = LineImages.image(110);
        active.show();

        Desktop.macro("run('" + DETECT + "', 'image=[the first] max_slope=auto');");
        assertThat(LineImages.drawnColumn(named)).isEqualTo(40);
        Desktop.macro("run('Measure Curves (SciJava)...', 'image=" + named.getID() + "');");
        assertThat(ResultsTable.getResultsTable().getStringValue("image", 0)).isEqualTo("the first");

        assertThat(Desktop.macroError("run('" + DETECT + "', 'image=third');"))
                .isEqualTo("No open image has the title \"third\".");
        assertThat(active.getOverlay()).isNull();
    }

    @Test
    void badInputStopsTheMacro() {
        LineImages.image(40).show();

        assertThat(Desktop.macroError("run('" + DETECT + "', 'feature=shiny');"))
                .startsWith("feature must be");
    }

    @Test
    void cancelStopsTheMacroWithoutAMessage() {
        CompletableFuture<String> macro =
                Desktop.startMacro(new Interpreter(), "run('Process Folder (SciJava)...'); print('went on');");

        new DialogDriver(Desktop.awaitWindow("Process Folder")).click("Cancel");

        Desktop.await("the macro", macro::isDone);
        assertThat(Desktop.titles()).containsExactly("ImageJ");
    }
}
