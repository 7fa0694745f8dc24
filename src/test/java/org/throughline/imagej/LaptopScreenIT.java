package org.throughline.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import java.awt.Rectangle;
import java.awt.Window;
import java.awt.event.WindowEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.swing.JDialog;
import org.junit.jupiter.api.Test;
import org.throughline.imagej.harness.Desktop;
import org.throughline.imagej.harness.DialogDriver;
import org.throughline.imagej.harness.InImageJ;
import org.throughline.imagej.harness.LineImages;

/** Opens every dialog of the menu on the screen of 1366 by 768 pixels, and leaves a picture of each. */
@InImageJ
class LaptopScreenIT {
    private static final Pattern ENTRY = Pattern.compile("(?m)^Plugins>Throughline[^,]*, \"(.*)\\.\\.\\.\",");
    /** What task bars and docks leave of the screen. */
    private static final Rectangle ROOM = new Rectangle(1280, 680);

    @Test
    void everyDialogFitsWithMoreOpen() throws IOException {
        List<String> titles = ENTRY.matcher(Files.readString(Path.of("plugins.config")))
                .results()
                .map(entry -> entry.group(1))
                .toList();

        assertThat(titles).contains("Detect Curves", "Process Folder");
        for (String title : titles) {
            Desktop.clear();
            LineImages.stack(3).show();
            Desktop.macro("makeLine(20, 5, 22, 80, 20, 150); roiManager('add');");
            IJ.doCommand(title + "...");
            Desktop.await(title, () -> dialog().isPresent());
            Window window = dialog().orElseThrow();
            DialogDriver dialog = new DialogDriver(window);
            if (dialog.inView().contains("Many tracks")) {
                // The task with the most rows.
                dialog.click("Many tracks");
            }
            Desktop.screenshot("dialog " + title, window);
            if (dialog.inView().contains("More")) {
                dialog.click("More");
                Desktop.screenshot("dialog " + title + " more", window);
            }

            Rectangle bounds = Desktop.read(window::getBounds);
            assertThat(bounds.width).as(title).isLessThanOrEqualTo(ROOM.width);
            assertThat(bounds.height).as(title).isLessThanOrEqualTo(ROOM.height);
            Desktop.onEventThread(() -> window.dispatchEvent(new WindowEvent(window, WindowEvent.WINDOW_CLOSING)));
            Desktop.awaitEnd(title + "...");
        }
    }

    /** ImageJ's own windows, and its messages, are not Swing's. */
    private static Optional<Window> dialog() {
        return Stream.of(Window.getWindows())
                .filter(window -> window.isShowing() && window instanceof JDialog)
                .findFirst();
    }
}
