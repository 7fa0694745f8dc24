package org.throughline.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.throughline.imagej.harness.Desktop.macro;
import static org.throughline.imagej.harness.Desktop.macroError;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.VirtualStack;
import ij.WindowManager;
import ij.gui.Roi;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import ij.plugin.frame.RoiManager;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.throughline.imagej.harness.Desktop;
import org.throughline.imagej.harness.InImageJ;
import org.throughline.imagej.harness.LineImages;

@InImageJ
class MacroIT {
    @Test
    void roisLandOnTheirPlaneOfAHyperstack() {
        ImagePlus planes = LineImages.stack(12);
        planes.setDimensions(2, 3, 2);
        ImagePlus image = new CompositeImage(planes, IJ.GRAYSCALE);
        image.setOpenAsHyperStack(true);
        image.show();
        Object pixels = image.getStack().getProcessor(4).getPixelsCopy();

        macro("makeOval(5, 5, 9, 9); Roi.setName('mine'); roiManager('add'); run('Select None');"
                + "run('Detect Curves...', 'channel=2 slices=2-3');");

        Roi[] rois = RoiManager.getInstance().getRoisAsArray();
        assertThat(rois).extracting(Roi::getName).startsWith("mine").doesNotHaveDuplicates();
        assertThat(rois)
                .filteredOn(Roi::isLine)
                .extracting(Roi::getCPosition, Roi::getZPosition, Roi::getTPosition, LineImages::column)
                .containsExactly(tuple(2, 2, 1, 50), tuple(2, 3, 1, 70), tuple(2, 2, 2, 110), tuple(2, 3, 2, 130));
        assertThat(image.getCurrentSlice()).isEqualTo(1);
        assertThat(image.getStack().getPixels(4)).isEqualTo(pixels);
        macro("roiManager('select', 4);");
        assertThat(image.getCurrentSlice()).isEqualTo(12);
    }

    @Test
    void resultWindowsDoNotReplaceTheImageThatIsSelectedNext() throws IOException {
        LineImages.image(40, 110).show();

        String titles = Desktop.withSlowWindowManager(() -> macro("""
            titles = "";
            for (i = 0; i < 4; i++) {
                run("Detect Curves...", "preset=kymograph plots");
                selectImage("lines");
                wait(300);
                titles = titles + getTitle() + ";";
            }
            return titles;
            """));

        assertThat(titles).isEqualTo("lines;".repeat(4));
    }

    @Test
    void batchModeTracesTheHiddenImage() {
        ImagePlus visible = LineImages.image(40);
        visible.show();

        String column = macro("""
            setBatchMode(true);
            run("Duplicate...", "title=hidden");
            run("Flip Horizontally");
            run("Detect Curves...", "direction=vertical");
            roiManager("select", 0);
            getSelectionCoordinates(x, y);
            return getResultString("image", 0) + " " + round(x[x.length / 2]);
            """);

        assertThat(column).isEqualTo("hidden " + (LineImages.SIZE - 1 - 40));
        assertThat(visible.getOverlay()).isNull();
    }

    @Test
    void badInputStopsTheMacroWithOneMessage() {
        assertThat(macroError("run('Detect Curves...', 'sigma=2');")).startsWith("No image is open");
        LineImages.image(40).show();
        assertThat(macroError("run('Detect Curves...', 'low_sigma=42');")).contains("Unknown option \"low_sigma\"");
        assertThat(macroError("run('Detect Curves...', 'feature=shiny');")).contains("feature must be one of");
        assertThat(macroError("run('Detect Curves...', 'sigma 2');")).contains("sigma needs a value");
        assertThat(macroError("run('Detect Curves...', 'links=5000');")).contains("links");
        assertThat(macroError("run('Detect Curves...', 'through=900,5');")).contains("outside");
        assertThat(macroError("run('Detect Curves...', 'slices=4');")).contains("has only 1");
        assertThat(macroError("run('Snap to Curve...', 'distance=5');")).startsWith("Draw a rough line");
        assertThat(RoiManager.getInstance()).isNull();
        assertThat(IJ.getImage().isLocked()).isFalse();
    }

    @Test
    void runningOutOfMemoryIsExplained() {
        streamed(slice -> {
            throw new OutOfMemoryError();
        });

        assertThat(macroError("run('Detect Curves...', 'sigma=2');")).contains("Memory & Threads");
    }

    @Test
    void escapeCancelsAndAddsNothing() {
        AtomicBoolean reading = new AtomicBoolean();
        ImagePlus image = streamed(slice -> {
            reading.set(true);
            Desktop.await("Esc", IJ::escapePressed);
        });
        CompletableFuture<Void> script = CompletableFuture.runAsync(
                () -> IJ.run(image, "Detect Curves...", "sigma=2"), work -> new Thread(work).start());
        Desktop.await("the search", reading::get);

        Desktop.pressEscape(image.getWindow());

        Desktop.await("the script", script::isDone);
        assertThatThrownBy(script::join).hasRootCauseMessage(Macro.MACRO_CANCELED);
        assertThat(Desktop.titles()).doesNotContain("ROI Manager", "Results", "Log");
        assertThat(image.getOverlay()).isNull();
        assertThat(image.isLocked()).isFalse();
    }

    @Test
    void aMacroThatImageJStopsByForceEndsQuietly() {
        ImagePlus image = streamed(slice -> {
            throw new ThreadDeath();
        });

        CompletableFuture<String> macro =
                Desktop.startMacro(new Interpreter(), "run('Detect Curves...', 'sigma=2'); print('went on');");

        Desktop.await("the macro", macro::isDone);
        assertThat(Desktop.titles()).containsExactlyInAnyOrder("ImageJ", "streamed (V)");
        assertThat(image.isLocked()).isFalse();
    }

    @Test
    void aConstantImageGivesANoteAndNoCurve() {
        macro("newImage('flat', '8-bit white', 50, 50, 1); run('Detect Curves...', ' ');");

        assertThat(IJ.getLog()).contains("flat").containsIgnoringCase("constant");
        assertThat(RoiManager.getInstance()).isNull();
    }

    @Test
    void appendsToTablesAndShowsWhatIsAskedFor() {
        LineImages.image(40, 110).show();

        macro("""
            setResult("mine", 0, 7);
            count = 2;
            run("Detect Curves...", "curves=&count distances_table overlay=false");
            run("Detect Curves...", "preset=kymograph distances_table tracks_table mask plots roi_manager=false");
            """);

        assertThat(ResultsTable.getResultsTable().getColumn("mine")).hasSize(5).startsWith(7);
        assertThat(ResultsTable.getResultsTable("Throughline Distances").size()).isEqualTo(2);
        assertThat(ResultsTable.getResultsTable("Throughline Tracks").size()).isEqualTo(2);
        assertThat(RoiManager.getInstance().getCount()).isEqualTo(2);
        assertThat(String.join(" ", WindowManager.getImageTitles()).toLowerCase(Locale.ROOT))
                .contains("mask", "velocity");
    }

    /** Shows a virtual stack that calls back whenever a slice after the first is read. */
    private static ImagePlus streamed(IntConsumer onRead) {
        ImagePlus image = new ImagePlus("streamed", new VirtualStack(LineImages.SIZE, LineImages.SIZE, 6) {
            @Override
            public ImageProcessor getProcessor(int slice) {
                if (slice > 1) {
                    onRead.accept(slice);
                }
                return LineImages.slice(40).convertToByteProcessor();
            }
        });
        image.show();
        return image;
    }
}
