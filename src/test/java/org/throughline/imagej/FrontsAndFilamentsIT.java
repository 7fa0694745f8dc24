package org.throughline.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.throughline.imagej.harness.Desktop.macro;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Line;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import ij.plugin.frame.RoiManager;
import ij.process.FloatPolygon;
import java.awt.event.KeyEvent;
import java.util.Comparator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.throughline.imagej.harness.Desktop;
import org.throughline.imagej.harness.DialogDriver;
import org.throughline.imagej.harness.InImageJ;

/** From the samples to their tables, with corrections. It leaves the manual's pictures in target/screenshots. */
@InImageJ
class FrontsAndFilamentsIT {
    private static final String DETECT = "Detect Curves";

    /** The sample's speeds in micrometres a second. */
    private static final double GROWTH = 0.9 * 0.08 / 2;

    private static final double SHRINKAGE = 7 * 0.08 / 2;

    @Test
    void aFrontIsTracedCorrectedAndMeasured() {
        ImagePlus image = Desktop.openSample("More Samples", "Microtubule Sample");
        new Recorder();
        DialogDriver dialog = DialogDriver.open(DETECT).awaitMessage("Found 1 front");
        assertThat(dialog.isSelected("A front")).isTrue();
        Desktop.screenshot("front", image.getWindow(), dialog.window());
        dialog.finish("OK");

        assertSampleDynamics();
        assertThat(table("Phases").size()).isGreaterThanOrEqualTo(9);
        assertThat(image.getOverlay().toArray())
                .filteredOn(roi -> roi.getName().endsWith("-catastrophe"))
                .hasSize(4);

        // Cuts off the first excursion.
        DialogDriver panel =
                DialogDriver.open("Correct Tracks").click("Reroute").awaitMessage("the front");
        Desktop.click(image, 71, 1);
        panel.awaitMessage("second point");
        Desktop.click(image, 70, 35);
        panel.awaitMessage("third point");
        Desktop.click(image, 71, 70);
        panel.awaitMessage("Changed curve 1").click("Measure Curves").awaitMessage("up to date");
        Desktop.screenshot("front corrected");

        assertThat(table("Front Summary").getColumn("catastrophes")).containsExactly(3);
        assertThat(Desktop.recordedLine("Correct Tracks")).contains("action=reroute at=71,1;70,35;71,70");
        assertThat(Desktop.titles()).noneMatch(title -> title.contains("Throughline Track"));
    }

    @Test
    void aFrontThatWasDrawnByHandIsMeasured() {
        macro("run('Microtubule Sample');"
                + "makeLine(123,479, 70,420, 130,412, 70,345, 235,321, 135,210, 190,202, 70,69, 125,61, 70,0);"
                + "roiManager('add'); run('Measure Curves', 'shape=front');");

        assertSampleDynamics();
    }

    @Test
    void filamentsAreTracedCorrectedAndMeasured() {
        ImagePlus image = Desktop.openSample("More Samples", "Filaments Sample");
        DialogDriver dialog = DialogDriver.open(DETECT).awaitMessage("filaments.");
        assertThat(dialog.inView())
                .contains("min-brightness", "min-length", "max-gap")
                .doesNotContain("min-speed");
        Desktop.screenshot("filaments", image.getWindow(), dialog.window());
        int kept = Integer.parseInt(dialog.slide("min-length", 60).split(" ")[1]);
        Desktop.screenshot("filaments filtered", image.getWindow(), dialog.window());
        dialog.click("histograms").click("mask").finish("OK");

        assertThat(RoiManager.getInstance().getCount()).isEqualTo(kept).isBetween(5, 15);
        assertThat(table("Filament Summary").getColumn("filaments")).containsExactly(kept);
        assertThat(table("Junctions").size()).isPositive();
        assertThat(Desktop.titles()).contains("mask of Filaments");
        Desktop.screenshot("filaments results");
        double total = table("Filament Summary").getValue("total_length", 0);

        FloatPolygon longest = Stream.of(RoiManager.getInstance().getRoisAsArray())
                .max(Comparator.comparingDouble(Roi::getLength))
                .orElseThrow()
                .getFloatPolygon();
        macro("selectImage(" + image.getID() + ");" + correction("split", longest, 100) + "run('Measure Curves');");
        assertThat(table("Filament Summary").getColumn("filaments")).containsExactly(kept + 1);
        macro("selectImage(" + image.getID() + ");" + correction("join", longest, 80, 120) + "run('Measure Curves');");
        assertThat(table("Filament Summary").getColumn("filaments")).containsExactly(kept);
        assertThat(table("Filament Summary").getValue("total_length", 0)).isCloseTo(total, within(0.2));
    }

    @Test
    void progressMovesWithinOneImageUntilEscape() {
        ImagePlus image = IJ.createImage("large", "8-bit noise", 2500, 2500, 1);
        image.show();
        DialogDriver dialog = DialogDriver.open(DETECT).click("Filaments");
        Desktop.await("the preview's progress", () -> dialog.percentDone() % 100 > 0);

        dialog.click("OK");
        Desktop.await("the status bar's progress", () -> Desktop.status().matches(".* [1-9]\\d?% .*"));
        // What a press of Esc does; with the real key, the search might have ended before the window has the focus.
        Desktop.onEventThread(() -> IJ.getInstance()
                .keyPressed(new KeyEvent(IJ.getInstance(), KeyEvent.KEY_PRESSED, 0, 0, KeyEvent.VK_ESCAPE, '\u001b')));
        Desktop.awaitEnd(DETECT + "...");

        assertThat(Desktop.titles()).noneMatch(title -> title.startsWith("Throughline"));
        assertThat(image.isLocked()).isFalse();
    }

    @Test
    void noFilamentIsAResultToo() {
        macro("newImage('blank', '16-bit black', 80, 80, 1); run('" + DETECT
                + "...', 'shape=filaments filament_summary_table');");

        assertThat(table("Filament Summary").getColumn("filaments")).containsExactly(0);
    }

    @Test
    void thousandsOfDrawnFilamentsAreCorrectedAndMeasured() {
        IJ.createImage("many", "8-bit noise", 1000, 1000, 1).show();
        RoiManager manager = RoiManager.getRoiManager();
        for (int i = 0; i < 3000; i++) {
            manager.add(
                    (ImagePlus) null,
                    new Line(i % 30 * 33 + 2, i / 30 * 10 + 2, i % 30 * 33 + 27, i / 30 * 10 + 2),
                    -1);
        }

        macro("run('Measure Curves', 'shape=filaments');");
        DialogDriver panel = DialogDriver.open("Correct Tracks").awaitMessage("filament");
        macro("run('Correct Tracks...', 'action=join at=10,2;45,2');");
        panel.click("Measure Curves").awaitMessage("up to date");

        assertThat(table("Filament Summary").getColumn("filaments")).containsExactly(2999);
        assertThat(table("Filament Summary").getValue("total_length", 0)).isCloseTo(3000 * 25 + 8, within(0.1));
    }

    private static void assertSampleDynamics() {
        ResultsTable summary = table("Front Summary");
        assertThat(summary.getValue("catastrophes", 0)).isEqualTo(4);
        assertThat(summary.getStringValue("catastrophe_frequency", 0)).matches("0\\.004\\d\\d");
        assertThat(summary.getValue("rescues", 0)).isEqualTo(1);
        assertThat(summary.getValue("growth_speed", 0)).isCloseTo(GROWTH, withinPercentage(5));
        assertThat(summary.getValue("shrinkage_speed", 0)).isCloseTo(SHRINKAGE, withinPercentage(8));
    }

    private static String correction(String action, FloatPolygon curve, int... points) {
        StringBuilder at = new StringBuilder();
        for (int point : points) {
            at.append(curve.xpoints[point])
                    .append(',')
                    .append(curve.ypoints[point])
                    .append(';');
        }
        return "run('Correct Tracks...', 'action=" + action + " at=" + at + "');";
    }

    private static ResultsTable table(String name) {
        return ResultsTable.getResultsTable("Throughline " + name);
    }
}
