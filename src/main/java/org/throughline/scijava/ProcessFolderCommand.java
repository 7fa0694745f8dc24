package org.throughline.scijava;

import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.throughline.imagej.dialog.FolderDialog;
import org.throughline.imagej.run.FolderRun;
import org.throughline.imagej.run.FolderSettings;
import org.throughline.workflow.batch.BatchReport;

/** Does what {@code Process Folder...} does. */
@Plugin(type = Command.class, headless = true, menuPath = OptionCommand.MENU + "Process Folder (SciJava)...")
public final class ProcessFolderCommand extends JobCommand<FolderSettings> {
    // spotless:off CommandInputsTest writes these fields from the option table.
    @Parameter(label = "Input folder", required = false, persist = false, style = "directory", description =
            "The folder of images to trace.")
    private String input;

    @Parameter(label = "Pattern", required = false, persist = false, description =
            "Which files of a folder to take, such as *.tif or day?/*_kymo.*; case does not matter.")
    private String pattern;

    @Parameter(label = "Subfolders", required = false, persist = false, description =
            "Also take the files in a folder's folders.")
    private Boolean subfolders;

    @Parameter(label = "Resume", required = false, persist = false, description =
            "Keep the results in the output folder whose image and settings are unchanged.")
    private Boolean resume;

    @Parameter(label = "Settings file", required = false, persist = false, style = "file", description =
            "The settings.txt of an earlier run, to repeat it; other options override it.")
    private String settings;

    @Parameter(label = "ROI file", required = false, persist = false, style = "file", description =
            "An ImageJ .roi file, or a zip of one, that acts as every image's selection.")
    private String roi;

    @Parameter(label = "Shard", required = false, persist = false, description =
            "Do one share of the files, into a folder of its own; merge joins the shares.")
    private String shard;
    // spotless:on

    @Parameter(type = ItemIO.OUTPUT, description = "How many images have results.")
    private int traced;

    @Parameter(type = ItemIO.OUTPUT, description = "A line for each image that failed, with the cause.")
    private String failures;

    /** For SciJava, which injects the context. */
    public ProcessFolderCommand() {
        super(FolderSettings.OPTIONS);
    }

    @Override
    FolderSettings ask() {
        return FolderDialog.ask();
    }

    @Override
    void run(FolderSettings settings) {
        BatchReport report = FolderRun.run(settings);
        traced = report.traced();
        failures = String.join("\n", report.failures());
    }
}
