package org.throughline.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.throughline.imagej.harness.Desktop.await;
import static org.throughline.imagej.harness.Desktop.macro;

import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import ij.gui.ImageRoi;
import ij.gui.Line;
import ij.gui.OvalRoi;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import ij.plugin.frame.RoiManager;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.throughline.imagej.harness.Desktop;
import org.throughline.imagej.harness.DialogDriver;
import org.throughline.imagej.harness.InImageJ;
import org.throughline.imagej.harness.LineImages;

@InImageJ
class DialogIT {
    private static final String DETECT = "Detect Curves";

    @Test
    void theRecordedLineReplaysExactly() throws Exception {
        ImagePlus image = shown(LineImages.image(40, 110));
        Path folder = Files.createTempDirectory("").resolve("a \"b\" ] c\\d sigma=9 é");
        new Recorder();
        DialogDriver dialog = DialogDriver.open(DETECT)
                .set("preset", "kymograph")
                .set("sigma", "1.23456789")
                .set("output", folder.toString());
        // Another command makes ImageJ's recorder forget the one whose dialog is open.
        IJ.doCommand("Select None");
        Desktop.recordedLine("Select None");
        dialog.finish("OK");
        Roi[] fromDialog = RoiManager.getInstance().getRoisAsArray();
        assertThat(fromDialog).extracting(LineImages::column).containsExactly(40, 110);
        Files.move(folder, folder.resolveSibling("first"));

        String line = Desktop.recordedLine(DETECT);
        macro("roiManager('reset'); selectImage(" + image.getID() + ");" + line);

        assertThat(line).startsWith("run(\"Detect Curves...\", \"preset=kymograph sigma=1.23456789 output=");
        assertThat(RoiManager.getInstance().getRoi(1).getFloatPolygon().xpoints)
                .isEqualTo(fromDialog[1].getFloatPolygon().xpoints);
        assertThat(folder.resolve("points.csv")).hasSameBinaryContentAs(folder.resolveSibling("first/points.csv"));
    }

    @Test
    void theDialogKeepsItsImageWhenAnotherComesToTheFront() {
        ImagePlus image = shown(LineImages.image(40));
        new Recorder();
        DialogDriver dialog = DialogDriver.open(DETECT);
        ImagePlus other = shown(LineImages.stack(2));
        await("the other image", () -> WindowManager.getCurrentImage() == other);

        dialog.finish("OK");

        assertThat(LineImages.drawnColumn(image)).isEqualTo(40);
        assertThat(other.getOverlay()).isNull();
        assertThat(Recorder.getInstance().getText()).contains("selectImage(\"lines\");");
    }

    @Test
    void thePreviewFollowsTheSlice() {
        ImagePlus image = shown(LineImages.stack(3));
        DialogDriver dialog = DialogDriver.open(DETECT);
        awaitPreview(image, 20);

        image.setSlice(3);

        awaitPreview(image, 40);
        dialog.click("Preview");
        assertThat(image.getOverlay()).isNull();
        dialog.finish("Cancel");
    }

    @Test
    void thePreviewFollowsClicksAndAreas() {
        ImagePlus image = shown(LineImages.image(30, 130));
        DialogDriver dialog =
                DialogDriver.open(DETECT).set("direction", "vertical").set("max-bend", "2");
        awaitPreview(image, 30);

        IJ.setTool("multipoint");
        Desktop.click(image, 130, 20);
        Desktop.click(image, 130, 140);
        awaitPreview(image, 130);

        image.setRoi(0, 0, 60, LineImages.SIZE);
        awaitPreview(image, 30);
        Desktop.onEventThread(() -> image.getRoi().setLocation(100, 0));
        awaitPreview(image, 130);

        dialog.finish("OK");
        assertThat(RoiManager.getInstance().getRoisAsArray())
                .extracting(LineImages::column)
                .containsExactly(130);
    }

    @Test
    void cancelLeavesNothingBehind() {
        ImagePlus image = shown(LineImages.image(40));
        Object pixels = image.getProcessor().getPixelsCopy();
        Roi own = new OvalRoi(100, 100, 20, 20);
        image.setOverlay(new Overlay(own));
        image.setHideOverlay(true);
        new Recorder();
        DialogDriver dialog = DialogDriver.open(DETECT).set("links", "5").click("Filtered image");
        await("the filtered image", () -> image.getOverlay().get(1) instanceof ImageRoi);

        Desktop.pressEscape(dialog.window());
        Desktop.awaitEnd(DETECT + "...");
        Desktop.awaitEnd("Throughline preview");

        assertThat(image.getOverlay().toArray()).singleElement().isSameAs(own);
        assertThat(image.getHideOverlay()).isTrue();
        assertThat(image.getProcessor().getPixels()).isEqualTo(pixels);
        assertThat(image.changes).isFalse();
        assertThat(Desktop.titles()).containsExactlyInAnyOrder("ImageJ", "lines", "Recorder");
        assertThat(Recorder.getInstance().getText()).doesNotContain(DETECT);
        assertThat(Prefs.get(Desktop.REMEMBERED, null)).isNull();
    }

    @Test
    void closingTheImageClosesTheDialog() {
        ImagePlus image = shown(LineImages.image(40));
        DialogDriver.open(DETECT).click("Help");
        Desktop.awaitWindow("Throughline Help");

        image.close();

        Desktop.awaitEnd(DETECT + "...");
        Desktop.awaitEnd("Throughline preview");
        assertThat(Desktop.titles()).containsExactly("ImageJ");
    }

    @Test
    void cancelStopsAMacroThatAskedForTheDialog() {
        shown(LineImages.image(40));
        CompletableFuture<String> macro =
                Desktop.startMacro(new Interpreter(), "run('Detect Curves...'); print('on');");

        new DialogDriver(Desktop.awaitWindow(DETECT)).click("Cancel");

        await("the macro", macro::isDone);
        assertThat(IJ.getLog()).isNull();
    }

    @Test
    void badValuesAreExplainedInPlace() {
        ImagePlus image = shown(LineImages.image(40));
        DialogDriver dialog = DialogDriver.open(DETECT).awaitMessage("Found 1 curve");

        dialog.set("sigma", "1,5").awaitMessage("sigma must be a number");
        assertThat(dialog.isEnabled("OK")).isFalse();
        assertThat(image.getOverlay()).isNull();
        dialog.set("sigma", "2").set("min-length", "9").awaitMessage("min-length needs ends=free");
        dialog.click("Reset").set("through", "900,5").awaitMessage("outside");
        dialog.set("through", "").awaitMessage("Found 1 curve").finish("Cancel");
    }

    @Test
    void showsAndKeepsWhatAutoChose() {
        shown(LineImages.image(40));
        DialogDriver dialog = DialogDriver.open(DETECT).click("More").awaitMessage("Auto chose direction=vertical");

        dialog.click("Keep auto values");

        assertThat(dialog.get("direction")).isEqualTo("vertical");
        assertThat(dialog.get("links")).containsOnlyDigits();
        dialog.finish("Cancel");
    }

    @Test
    void opensOnTheTaskAndSaysWhatItFound() {
        shown(LineImages.image(40));

        DialogDriver dialog = DialogDriver.open(DETECT).awaitMessage("running top to bottom. It stands out");

        assertThat(dialog.inView()).contains("A line", "Many tracks", "feature").doesNotContain("sigma", "links");
        assertThat(dialog.get("message"))
                .startsWith("Found 1 curve: a bright line")
                .doesNotContain("sigma");
        dialog.finish("Cancel");
    }

    @Test
    void aTaskIsRecordedAsOptionsAndRemembered() {
        shown(LineImages.image(40, 110));
        new Recorder();

        DialogDriver.open(DETECT)
                .click("An outline")
                .click("Layers")
                .awaitMessage("Found 2 curves")
                .finish("OK");

        assertThat(Desktop.recordedLine(DETECT)).contains("ordered=true").doesNotContain("shape", "task");
        DialogDriver again = DialogDriver.open(DETECT);
        assertThat(again.isSelected("Layers")).isTrue();
        again.set("preset", "page-edge");
        assertThat(again.isSelected("An edge")).isTrue();
        again.set("preset", "retina-layers");
        assertThat(again.isSelected("Layers")).isTrue();
        assertThat(again.isEnabled("curves")).isFalse();
        again.finish("Cancel");
    }

    @Test
    void aChosenModelFillsTheFields() throws Exception {
        shown(LineImages.image(40, 110));
        Path model = Files.createTempDirectory("").resolve("two.model");
        macro("makeLine(110, 0, 110, 159); roiManager('add'); run('Select None');"
                + "run('Learn from Curves...', 'output=[" + model + "]');");

        DialogDriver dialog = DialogDriver.open(DETECT).set("model", model.toString());

        assertThat(dialog.get("direction")).isEqualTo("vertical");
        dialog.awaitMessage("Found").finish("Cancel");
    }

    @Test
    void aPresetTakesBackTheValuesOfTheLastOne() {
        shown(LineImages.image(40));
        DialogDriver dialog =
                DialogDriver.open(DETECT).set("straightened-width", "30").set("preset", "retina");
        assertThat(dialog.get("direction")).isEqualTo("horizontal");

        dialog.set("preset", "none");

        assertThat(dialog.get("direction")).isEqualTo("auto");
        assertThat(dialog.get("straightened-width")).isEqualTo("30");
        dialog.awaitMessage("1 setting under More is changed").click("More");
        dialog.awaitMessage("straightened_width=30").finish("Cancel");
    }

    @Test
    void remembersSettingsForTheDialogButNotForMacros() {
        shown(LineImages.image(40, 110));
        DialogDriver.open(DETECT).set("curves", "2").set("through", "110,80").finish("OK");
        assertThat(ResultsTable.getResultsTable().size()).isEqualTo(2);

        assertThat(macro("run('Detect Curves...', 'sigma=2'); return '' + nResults;"))
                .isEqualTo("3");

        DialogDriver again = DialogDriver.open(DETECT);
        assertThat(again.get("curves")).isEqualTo("2");
        assertThat(again.get("sigma")).isEqualTo("auto");
        assertThat(again.get("through")).isEmpty();
        again.finish("Cancel");
    }

    @Test
    void snapWaitsForALineAndCanBeUndone() {
        ImagePlus image = shown(LineImages.image(30, 120));
        DialogDriver dialog = DialogDriver.open("Snap to Curve").awaitMessage("Draw a rough line");

        image.setRoi(new Line(116, 20, 125, 140));
        awaitPreview(image, 120);
        dialog.finish("OK");

        assertThat(image.getRoi().getType()).isEqualTo(Roi.POLYLINE);
        assertThat(image.getRoi().getFloatBounds().width).isLessThan(2);
        assertThat(LineImages.column(image.getRoi())).isEqualTo(120);
        assertThat(image.getOverlay()).isNull();
        macro("run('Undo');");
        assertThat(image.getRoi())
                .isInstanceOfSatisfying(Line.class, line -> assertThat(line.x1).isEqualTo(116));
    }

    private static ImagePlus shown(ImagePlus image) {
        image.show();
        return image;
    }

    private static void awaitPreview(ImagePlus image, int column) {
        await("a preview in column " + column, () -> LineImages.drawnColumn(image) == column);
    }
}
