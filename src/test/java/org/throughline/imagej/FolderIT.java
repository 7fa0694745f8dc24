package org.throughline.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import ij.WindowManager;
import ij.plugin.frame.Recorder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.throughline.imagej.harness.Desktop;
import org.throughline.imagej.harness.DialogDriver;
import org.throughline.imagej.harness.InImageJ;
import org.throughline.imagej.harness.LineImages;

@InImageJ
class FolderIT {
    @Test
    void aBadFileStopsNeitherTheDialogsRunNorItsRecording() throws IOException {
        Path input = images();
        Path output = input.resolveSibling("out");
        new Recorder();
        DialogDriver dialog =
                DialogDriver.open("Process Folder").set("input", "").awaitMessage("Choose input");

        dialog.set("input", input.toString()).set("output", output.toString()).set("preset", "kymograph");
        Desktop.screenshot("folder", dialog.window());
        dialog.finish("OK");
        Path first = Files.move(output, input.resolveSibling("first"));
        String end = Desktop.macro(Desktop.recordedLine("Process Folder") + " return 'end';");

        assertThat(end).isEqualTo("end");
        assertThat(IJ.getLog()).contains("bad.tif: Failed.", "Found 4 curves in 2 images; 1 failed.");
        assertThat(output.resolve("points.csv")).hasSameBinaryContentAs(first.resolve("points.csv"));
        assertThat(WindowManager.getImageCount()).isZero();
    }

    @Test
    void aSharedNoteIsLoggedOnce() throws IOException {
        Path input = images();

        Desktop.macro("run('Process Folder...', 'input=[%s] output=[%s] preset=kymograph');"
                .formatted(input, input.resolveSibling("out")));

        assertThat(IJ.getLog().lines().filter(line -> line.contains("Time per row")))
                .singleElement()
                .asString()
                .contains("2 images");
    }

    @Test
    void theDialogLoadsTheSettingsOfAnEarlierRun() throws IOException {
        Path output = Files.createTempDirectory("");
        LineImages.image(40).show();
        Desktop.macro("run('Detect Curves...', 'sigma=2.25 output=[" + output + "]');");

        DialogDriver dialog = DialogDriver.open("Process Folder")
                .set("settings", output.resolve("settings.txt").toString());

        assertThat(dialog.get("sigma")).isEqualTo("2.25");
        dialog.finish("Cancel");
    }

    @Test
    void aWrongFolderStopsTheMacro() throws IOException {
        Path input = images();
        String call = "run('Process Folder...', 'input=[%s] output=[%s]');";

        assertThat(Desktop.macroError("run('Process Folder...', 'sigma=2');")).startsWith("Choose input");
        assertThat(Desktop.macroError(call.formatted(input.resolve("absent"), input.resolve("out"))))
                .contains("absent");
        assertThat(Desktop.macroError(call.formatted(input, input.resolve("bad.tif"))))
                .contains("bad.tif");
    }

    private static Path images() throws IOException {
        Path input = Files.createTempDirectory("").resolve("day [1]");
        Files.createDirectories(input.resolve("nested"));
        IJ.saveAsTiff(LineImages.image(40, 110), input.resolve("a.tif").toString());
        IJ.saveAsTiff(LineImages.image(30, 90), input.resolve("nested/a.tif").toString());
        Files.writeString(input.resolve("bad.tif"), "no image");
        return input;
    }
}
