package org.throughline.imagej.dialog;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import org.throughline.imagej.run.FolderRun;
import org.throughline.imagej.run.FolderSettings;

/** The dialog of a batch. */
public final class FolderDialog {
    private static final List<String> MAIN = Arrays.asList(
            "input output pattern resume preset shape direction feature sigma links max-bend curves".split(" "));
    private static final List<String> OF_ONE_RUN =
            Arrays.asList("through", "guide", "region", "exclude", "roi", "shard");
    private static final String HELP = "<h2>Process Folder</h2>"
            + "Traces every image in a folder, and writes tables, ROIs and pictures into another. Its contact sheet"
            + " shows the least confident results first. A file that fails is reported in the Log, and the rest go on."
            + " Esc stops the run, and <b>resume</b> takes it up again."
            + "<p>To tune the settings with a preview, run Detect Curves on one image with an <b>output</b> folder,"
            + " then choose the settings.txt in it under More &gt; Files &gt; Settings.";

    private FolderDialog() {}

    /**
     * Asks for settings and remembers them.
     *
     * @throws java.util.concurrent.CancellationException if the user cancels
     */
    public static FolderSettings ask() {
        Remembered<FolderSettings> remembered =
                new Remembered<>("folder", FolderSettings.OPTIONS, new HashSet<>(OF_ONE_RUN));
        FolderSettings settings = SettingsDialog.ask(
                () -> new SettingsDialog<>(
                        FolderRun.TITLE, FolderSettings.OPTIONS, MAIN, FolderSettings::validate, HELP),
                remembered.load(),
                null);
        remembered.store(settings);
        return settings;
    }
}
