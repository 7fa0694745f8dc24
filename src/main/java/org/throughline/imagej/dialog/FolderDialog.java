package org.throughline.imagej.dialog;

import org.throughline.imagej.run.FolderRun;
import org.throughline.workflow.batch.BatchSettings;

/** The dialog of a batch. */
public final class FolderDialog {
    private static final String MAIN = "input output resume " + OptionDialog.SEARCH;
    private static final String HELP = "<h2>Process Folder</h2>"
            + "Traces every image in a folder, and writes tables, ROIs and pictures into another. Its contact sheet"
            + " shows the least confident results first. A file that fails is reported in the Log, and the rest go on."
            + " Esc stops the run, and <b>resume</b> takes it up again."
            + "<p>To tune the settings with a preview, run Detect Curves on one image with an <b>output</b> folder,"
            + " then choose the settings.txt in it under More &gt; Files &gt; Settings file.";

    private FolderDialog() {}

    /**
     * Asks for settings and remembers them.
     *
     * @throws java.util.concurrent.CancellationException if the user cancels
     */
    public static BatchSettings ask() {
        return new OptionDialog<>(FolderRun.TITLE, FolderRun.OPTIONS, MAIN, FolderRun::validate, HELP)
                .ask("folder", "roi", "shard");
    }
}
