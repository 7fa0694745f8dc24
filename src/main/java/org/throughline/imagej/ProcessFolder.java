package org.throughline.imagej;

import ij.plugin.PlugIn;
import org.throughline.imagej.dialog.FolderDialog;
import org.throughline.imagej.macro.MacroCall;
import org.throughline.imagej.macro.Recording;
import org.throughline.imagej.run.Failures;
import org.throughline.imagej.run.FolderRun;
import org.throughline.workflow.batch.BatchSettings;

/** {@code Process Folder...} */
public final class ProcessFolder implements PlugIn {
    @Override
    public void run(String unused) {
        Failures.guard(() -> {
            Recording recording = Recording.takeOver(FolderRun.TITLE + "...", false);
            BatchSettings settings = MacroCall.wantsDialog() ? FolderDialog.ask() : FolderRun.OPTIONS.fromMacro();
            FolderRun.run(settings);
            recording.write(FolderRun.OPTIONS.format(settings));
        });
    }
}
