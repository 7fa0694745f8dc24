package org.throughline.imagej.kymograph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.throughline.imagej.harness.Desktop.macro;
import static org.throughline.imagej.harness.Desktop.macroError;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import ij.plugin.frame.RoiManager;
import ij.process.FloatPolygon;
import java.awt.Window;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.throughline.imagej.harness.Desktop;
import org.throughline.imagej.harness.DialogDriver;
import org.throughline.imagej.harness.InImageJ;

/** Walks through docs/kymographs.md, and leaves its pictures in target/screenshots. */
@InImageJ
class KymographIT {
    private static final String SUMMARY = "Throughline Track Summary";
    private static final String TRACKS = "Throughline Tracks";

    @Test
    void fromMovieToTable() {
        Desktop.chooseMenu("More Samples", "Axon Movie Sample");
        ImagePlus movie = awaitImage("Axon movie");
        DialogDriver making = DialogDriver.open("Make Kymograph").set("width", "5");
        Desktop.onEventThread(() -> movie.setSlice(150));
        Desktop.screenshot("kymograph-make", movie.getWindow(), making.window());
        making.finish("OK");
        ImagePlus kymograph = awaitImage("Kymograph of Axon movie");
        Desktop.onEventThread(() -> movie.getWindow().setLocation(900, 130));
        DialogDriver detecting = DialogDriver.open("Detect Curves").awaitMessage("Found");
        Desktop.screenshot("kymograph-detect", kymograph.getWindow(), detecting.window());

        detecting.finish("OK");

        ResultsTable summary = ResultsTable.getResultsTable(SUMMARY);
        assertThat(summary.getValue("tracks", 0)).isCloseTo(18, within(3.0));
        assertThat(summary.getValue("forward_speed", 0)).isCloseTo(1.28, withinPercentage(6));
        assertThat(IJ.getLog()).contains("Time per row: 0.25 sec");
        showTables();
        correct(kymograph);
        Desktop.onEventThread(() -> WindowManager.setCurrentWindow(kymograph.getWindow()));
        macro("selectImage('Kymograph of Axon movie'); run('Show Tracks on Movie'); run('Show Tracks on Movie');");
        ResultsTable places = ResultsTable.getResultsTable("Throughline Tracks on Movie");
        assertThat(movie.getOverlay().size()).isEqualTo(places.size());
        assertThat(IntStream.range(0, places.size())
                        .mapToDouble(row -> movie.getStack()
                                .getVoxel(
                                        (int) Math.round(places.getValue("x", row)),
                                        (int) Math.round(places.getValue("y", row)),
                                        (int) places.getValue("frame", row) - 1))
                        .average()
                        .orElseThrow())
                .as("spots peak at 800, on an axon of 560")
                .isGreaterThan(740);
        Desktop.onEventThread(() -> {
            movie.deleteRoi();
            movie.getWindow().toFront();
        });
        Desktop.screenshot("kymograph-movie", movie.getWindow());
    }

    @Test
    void theDialogFindsTheLineAndTheTracksAreMeasuredWithoutIt() {
        Desktop.openSample("More Samples", "Axon Movie Sample").deleteRoi();

        DialogDriver.open("Make Kymograph").set("line", "auto").finish("OK");
        assertThat(RoiManager.getInstance().getCount()).isOne();
        macro("selectImage('Kymograph of Axon movie');"
                + "run('Detect Curves...', 'preset=tracks'); run('Measure Curves');");

        assertThat(ResultsTable.getResultsTable(SUMMARY).getValue("tracks", 0))
                .isEqualTo(RoiManager.getInstance().getCount() - 1)
                .isCloseTo(18, within(3.0));
    }

    @Test
    void theMoviesLinesAreNoTracksAndOtherImagesKeepTheirRows() {
        macro("""
                newImage("movie", "8-bit noise", 60, 40, 30);
                makeLine(2, 5, 50, 5); roiManager("add");
                makeLine(2, 20, 30, 22, 55, 35); roiManager("add");
                run("Make Kymograph...", "roi_manager");
                makeLine(5, 2, 25, 22); roiManager("add");
                run("Measure Curves");
                selectImage("Kymograph 1 of movie");
                makeLine(40, 2, 30, 22); roiManager("add");
                run("Measure Curves", "row_time=2");
                run("Measure Curves");
                """);

        ResultsTable tracks = ResultsTable.getResultsTable(TRACKS);
        assertThat(tracks.getStringValue("image", 0)).isEqualTo("Kymograph 2 of movie");
        assertThat(tracks.getColumn("velocity")).containsExactly(new double[] {1, -0.25}, within(1e-6));
        assertThat(RoiManager.getInstance().getCount()).isEqualTo(4);
    }

    @Test
    void savedTracksAreCorrectedAndMeasuredInTheirUnits() throws IOException {
        Path folder = Files.createTempDirectory("corrected");
        macro("""
                setBatchMode(true);
                run("Spindle Kymograph Sample");
                run("Detect Curves...", "preset=kymograph row_time=4 points_table output=[%1$s/first]");
                roiManager("reset");
                roiManager("open", "%1$s/first/traces/Kymograph.rois.zip");
                roiManager("select", 0);
                roiManager("delete");
                run("Measure Curves", "output=[%1$s/second]");
                """.formatted(folder));

        assertThat(Files.readAllLines(folder.resolve("second/tracks.csv")))
                .hasSize(2)
                .last()
                .asString()
                .startsWith("Kymograph,1,2,")
                .contains(",4,option,");
        assertThat(ResultsTable.getResultsTable("Throughline Points").getColumn("curve"))
                .containsOnly(2);
        assertThat(ResultsTable.getResultsTable().size()).isOne();
    }

    @Test
    void theDialogMeasuresALineDrawnByHand() {
        macro("newImage('plain', '8-bit noise', 300, 200, 1); makeLine(10, 10, 70, 40, 70, 90); roiManager('add');");
        Desktop.chooseMenu("Measure Curves with Options...");
        DialogDriver dialog = new DialogDriver(Desktop.awaitWindow("Measure Curves"))
                .set("row-time", "2")
                .click("histograms");
        Desktop.screenshot("measure-options", dialog.window());

        dialog.click("OK");

        Desktop.awaitWindow("histogram-pause-time of plain");
        assertThat(ResultsTable.getResultsTable("Throughline Runs").getColumn("velocity"))
                .containsExactly(new double[] {1, 0}, within(0.01));
        assertThat(RoiManager.getInstance().getName(0)).isEqualTo("curve-1");
    }

    @Test
    void badInputStopsTheMacroWithItsCause() {
        assertThat(macroError(
                        "newImage('one', '8-bit', 9, 9, 1); makeLine(0, 0, 8, 8); run('Make Kymograph...', ' ');"))
                .contains("single image");
        assertThat(macroError("newImage('many', '8-bit', 9, 9, 3); run('Make Kymograph...', ' ');"))
                .contains("no line");
        assertThat(macroError("run('Measure Curves');")).contains("no line to measure");
        assertThat(macroError("run('Correct Tracks...', 'action=join at=1,1');"))
                .contains("takes 2 points");
        assertThat(macroError("run('Show Tracks on Movie');")).contains("does not come from Make Kymograph");
    }

    private static void showTables() {
        Window summary = Desktop.awaitWindow(SUMMARY);
        Window runs = Desktop.awaitWindow("Throughline Runs");
        Desktop.onEventThread(() -> {
            summary.setBounds(20, 130, 1300, 110);
            runs.setBounds(20, 240, 1300, 220);
            summary.toFront();
            runs.toFront();
        });
        Desktop.screenshot("kymograph-tables", summary, runs);
        for (String title : List.of(SUMMARY, "Throughline Runs", TRACKS, "Results", "Log", "ROI Manager")) {
            Window window = Desktop.awaitWindow(title);
            Desktop.onEventThread(() -> window.setBounds(950, 450, 400, 300));
        }
    }

    /** Cuts, mends, deletes and restores the longest track with the real mouse. */
    private static void correct(ImagePlus kymograph) {
        RoiManager manager = RoiManager.getInstance();
        int count = manager.getCount();
        Roi longest = Collections.max(List.of(manager.getRoisAsArray()), Comparator.comparingInt(Roi::size));
        FloatPolygon track = longest.getFloatPolygon();
        // Rows in which no other track is near.
        int[] clear = IntStream.range(5, track.npoints - 5)
                .filter(i -> Stream.of(manager.getRoisAsArray())
                                .filter(roi -> isNear(roi, track.xpoints[i], track.ypoints[i]))
                                .count()
                        == 1)
                .toArray();
        IntConsumer click = i -> Desktop.click(kymograph, Math.round(track.xpoints[i]), Math.round(track.ypoints[i]));
        Desktop.onEventThread(() -> WindowManager.setCurrentWindow(kymograph.getWindow()));
        new Recorder().setLocation(950, 450);
        DialogDriver panel = DialogDriver.open("Correct Tracks").click("Split");

        click.accept(clear[clear.length / 2]);
        panel.awaitMessage("Added curve " + (count + 1)).click("Measure Curves").awaitMessage("up to date");
        assertThat(ResultsTable.getResultsTable(TRACKS).size()).isEqualTo(count + 1);
        assertThat(Desktop.recordedLine("action=split")).startsWith("run(\"Correct Tracks...\", \"action=split at=");
        panel.click("Join");
        click.accept(clear[0]);
        panel.awaitMessage("second point");
        click.accept(clear[clear.length - 1]);
        panel.awaitMessage("Removed curve " + (count + 1));
        assertThat(manager.getRoi(manager.getIndex(longest.getName())).getFloatPolygon().xpoints)
                .startsWith(Arrays.copyOf(track.xpoints, track.npoints));
        panel.click("Delete");
        click.accept(clear[0]);
        panel.awaitMessage("Removed " + longest.getName().replace('-', ' '))
                .click("Undo")
                .awaitMessage("back");
        assertThat(manager.getCount()).isEqualTo(count);
        click.accept(clear[0]);
        panel.awaitMessage("Removed").click("Add");
        assertThat(kymograph.getOverlay().toArray())
                .noneMatch(roi -> roi.getName().equals(longest.getName()));
        Desktop.screenshot("kymograph-correct", kymograph.getWindow(), panel.window());
        click.accept(0);
        panel.awaitMessage("second point");
        click.accept(track.npoints - 1);
        panel.awaitMessage("Added curve")
                .click("Measure Curves")
                .awaitMessage("up to date")
                .click("Close");

        Roi added = manager.getRoi(count - 1);
        assertThat(IntStream.of(clear)
                        .filter(i -> isNear(added, track.xpoints[i], track.ypoints[i]))
                        .count())
                .isGreaterThan(clear.length * 8 / 10);
        assertThat(ResultsTable.getResultsTable(TRACKS).size()).isEqualTo(count);
        assertThat(ResultsTable.getResultsTable(SUMMARY).getColumn("tracks")).containsExactly(count);
        Recorder.getInstance().close();
    }

    private static boolean isNear(Roi roi, float x, float y) {
        FloatPolygon points = roi.getFloatPolygon();
        return IntStream.range(0, points.npoints)
                .anyMatch(i -> Math.hypot(points.xpoints[i] - x, points.ypoints[i] - y) < 4);
    }

    private static ImagePlus awaitImage(String title) {
        Desktop.await(title, () -> WindowManager.getImage(title) != null);
        ImagePlus image = WindowManager.getImage(title);
        Desktop.onEventThread(() -> image.getWindow().setLocation(20, 130));
        return image;
    }
}
