package org.throughline.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.plugin.frame.RoiManager;
import java.awt.Window;
import org.junit.jupiter.api.Test;
import org.throughline.imagej.harness.Desktop;
import org.throughline.imagej.harness.DialogDriver;
import org.throughline.imagej.harness.InImageJ;

/** Walks through docs/tutorial.md, and leaves its pictures in target/screenshots. */
@InImageJ
class TutorialIT {
    @Test
    void firstTrace() {
        ImagePlus image = Desktop.openSample("Open Sample");
        DialogDriver dialog = DialogDriver.open("Detect Curves").awaitMessage("Found 1 curve");
        Desktop.screenshot("tutorial-preview", image.getWindow(), dialog.window());
        dialog.click("More").click("Filtered image").awaitMessage("Found 1 curve");
        Desktop.screenshot("filtered");
        Desktop.screenshot("dialog-more", dialog.window());

        dialog.finish("OK");

        assertThat(RoiManager.getInstance().getCount()).isOne();
        Window results = Desktop.awaitWindow("Results");
        Window manager = Desktop.awaitWindow("ROI Manager");
        Desktop.onEventThread(() -> {
            Window window = image.getWindow();
            int left = window.getX() + window.getWidth();
            manager.setLocation(left, window.getY());
            results.setBounds(left, window.getY() + manager.getHeight(), 480, window.getHeight() - manager.getHeight());
        });
        Desktop.screenshot("tutorial-results", image.getWindow(), results, manager);
    }

    @Test
    void everyOtherSampleIsTracedAsItOpens() {
        for (String label :
                new String[] {"Spindle Kymograph Sample", "Drifting Layers Sample", "Cell Outline Sample"}) {
            ImagePlus image = Desktop.openSample("More Samples", label);
            DialogDriver dialog = DialogDriver.open("Detect Curves").awaitMessage("Found");
            Desktop.screenshot(
                    label.startsWith("Spindle") ? "tutorial-kymograph" : label, image.getWindow(), dialog.window());

            dialog.finish("OK");

            assertThat(image.getOverlay().toArray()).as(label).anyMatch(roi -> roi.getLength() > 50);
            image.close();
        }
        Roi[] rois = RoiManager.getInstance().getRoisAsArray();
        assertThat(rois[rois.length - 1].getType()).isEqualTo(Roi.POLYGON);
    }
}
