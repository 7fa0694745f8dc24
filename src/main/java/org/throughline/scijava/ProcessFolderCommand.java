package org.throughline.scijava;

import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.throughline.imagej.dialog.FolderDialog;
import org.throughline.imagej.run.FolderRun;
import org.throughline.workflow.batch.BatchReport;
import org.throughline.workflow.batch.BatchSettings;

/** Does what {@code Process Folder...} does. */
@Plugin(type = Command.class, headless = true, menuPath = OptionCommand.MENU + "Process Folder (SciJava)...")
public final class ProcessFolderCommand extends FolderInputs<BatchSettings> {
    @Parameter(type = ItemIO.OUTPUT, description = "How many images have results.")
    private int traced;

    @Parameter(type = ItemIO.OUTPUT, description = "A line for each image that failed, with the cause.")
    private String failures;

    /** For SciJava, which injects the context. */
    public ProcessFolderCommand() {
        super(FolderRun.OPTIONS);
    }

    @Override
    BatchSettings ask() {
        return FolderDialog.ask();
    }

    @Override
    void run(BatchSettings settings) {
        BatchReport report = FolderRun.run(settings);
        traced = report.traced();
        failures = String.join("\n", report.failures());
    }
}
