package org.throughline.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.plugin.frame.Recorder;
import ij.plugin.frame.RoiManager;
import ij.process.FloatProcessor;
import java.awt.Rectangle;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.throughline.imagej.harness.Desktop;
import org.throughline.imagej.harness.DialogDriver;
import org.throughline.imagej.harness.InImageJ;

/** The preview of many tracks: its sliders, and its first part in a large image. */
@InImageJ
class SlidersIT {
    private static final String DETECT = "Detect Curves";

    /** First column, first row, rows, speed and height of a plain, a dim, a short and a standing track. */
    private static final double[][] TRACKS = {
        {10, 10, 140, 0.4, 100}, {70, 10, 140, 0.4, 25}, {150, 60, 16, 1, 100}, {200, 10, 140, 0, 100}
    };

    @Test
    void slidersActWithoutASearchAndOkGivesWhatWasShown() {
        ImagePlus image = kymograph(230, 160);
        new Recorder();
        DialogDriver dialog = DialogDriver.open(DETECT);
        assertThat(dialog.inView()).doesNotContain("min-brightness", "max-gap");
        dialog.click("Many tracks").awaitMessage("Found 4 tracks");
        assertThat(dialog.inView()).contains("min-brightness", "min-length", "min-speed", "max-gap");
        assertThat(drawn(image, false).map(Roi::getStrokeColor).distinct()).hasSizeGreaterThanOrEqualTo(4);

        assertThat(dialog.slide("min-brightness", 70)).startsWith("Keeping 3 tracks");
        assertThat(dialog.slide("min-length", 50)).startsWith("Keeping 2 tracks");
        assertThat(dialog.slide("min-speed", 40)).startsWith("Keeping 1 track. The sliders drop 3");
        assertThat(drawn(image, true))
                .hasSize(3)
                .allMatch(roi -> roi.getStrokeColor().getAlpha() < 160);
        Rectangle shown =
                drawn(image, false).map(Roi::getBounds).reduce(Rectangle::union).orElseThrow();
        dialog.finish("OK");

        String line = Desktop.recordedLine(DETECT);
        assertThat(line).contains("min_length=", "min_brightness=", "min_speed=");
        Desktop.macro(line);
        assertThat(RoiManager.getInstance().getRoisAsArray())
                .extracting(Roi::getBounds)
                .containsExactly(shown, shown);
    }

    @Test
    void aThresholdThatDoesNotFitTheTaskStaysInReach() {
        kymograph(230, 160);
        DialogDriver dialog = DialogDriver.open(DETECT).click("Many tracks").set("min-speed", "0.1");
        dialog.set("curves", "2").awaitMessage("min-speed needs");

        assertThat(dialog.inView()).contains("min-speed", "min-length").doesNotContain("min-brightness");
        dialog.finish("Cancel");
    }

    @Test
    void aLargeImageShowsAPartFirst() {
        ImagePlus image = kymograph(230, 2900);
        DialogDriver dialog = DialogDriver.open(DETECT).set("direction", "vertical");
        List<String> messages = dialog.messagesFromNowOn();

        dialog.click("Many tracks").awaitMessage(" tracks. ");

        assertThat(messages).anyMatch(message -> message.matches("Searching... So far [1-9]\\d* tracks .*"));
        assertThat(drawn(image, false)).anyMatch(roi -> roi.getBounds().y > 2700);
        assertThat(dialog.inView()).doesNotContain("progress");
        dialog.finish("Cancel");
    }

    private static Stream<Roi> drawn(ImagePlus image, boolean dropped) {
        return Stream.of(Desktop.read(() -> image.getOverlay().toArray()))
                .filter(roi -> roi.getName().endsWith("-dropped") == dropped);
    }

    /** The tracks come again every 400 rows. */
    private static ImagePlus kymograph(int width, int height) {
        Random noise = new Random(1);
        FloatProcessor pixels = new FloatProcessor(width, height);
        for (int i = 0; i < width * height; i++) {
            double value = 50 + 3 * noise.nextGaussian();
            for (double[] track : TRACKS) {
                double age = i / width % 400 - track[1];
                double offset = i % width - track[0] - track[3] * age;
                value += age >= 0 && age < track[2] ? track[4] * Math.exp(-offset * offset / 4.5) : 0;
            }
            pixels.setf(i, (float) value);
        }
        pixels.resetMinAndMax();
        ImagePlus image = new ImagePlus("kymograph", pixels);
        image.show();
        return image;
    }
}
