package org.throughline.scijava;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.throughline.imagej.dialog.ToolDialog;
import org.throughline.imagej.run.Tool;
import org.throughline.imagej.run.ToolSettings;
import org.throughline.job.JobResult;
import org.throughline.job.Table;

/** A command that works on one image: the one given, or else the active one. */
public abstract class ToolCommand extends JobCommand<ToolSettings> {
    private final Tool tool;

    @Parameter(required = false, persist = false, label = "Image", description = "By default the active one.")
    private ImagePlus image;

    // spotless:off CommandInputsTest writes these fields from the option table.
    @Parameter(label = "ROI manager", required = false, persist = false, description =
            "Add each curve to the ROI Manager.")
    private Boolean roi_manager;

    @Parameter(label = "Overlay", required = false, persist = false, description =
            "Draw the curves in the image's overlay, with weak stretches dashed.")
    private Boolean overlay;

    @Parameter(label = "Curves table", required = false, persist = false, description =
            "Add a row for each curve to the table \"Results\".")
    private Boolean curves_table;

    @Parameter(label = "Points table", required = false, persist = false, description =
            "Add a row for each point of a curve to the table \"Throughline Points\".")
    private Boolean points_table;

    @Parameter(label = "Distances table", required = false, persist = false, description =
            "Add a row for each pair of neighbouring curves to the table \"Throughline Distances\".")
    private Boolean distances_table;

    @Parameter(label = "Tracks table", required = false, persist = false, description =
            "Add a row for the motion of each track in a kymograph to the table \"Throughline Tracks\".")
    private Boolean tracks_table;

    @Parameter(label = "Links table", required = false, persist = false, description =
            "Add a row for the velocity of each link in a kymograph to the table \"Throughline Links\".")
    private Boolean links_table;

    @Parameter(label = "Runs table", required = false, persist = false, description =
            "Add a row for each run and pause in a kymograph to the table \"Throughline Runs\".")
    private Boolean runs_table;

    @Parameter(label = "Track summary table", required = false, persist = false, description =
            "Add a row for each kymograph, with its counts, speeds and pauses, to the table \"Throughline Track "
            + "Summary\".")
    private Boolean track_summary_table;
    // spotless:on

    @Parameter(type = ItemIO.OUTPUT, description = "One named ROI for each curve.")
    private Roi[] rois;

    @Parameter(type = ItemIO.OUTPUT, description = "A row for each curve.")
    private ResultsTable table;

    @Parameter(type = ItemIO.OUTPUT, description = "Everything else: notes, other tables, plots and images.")
    private JobResult result;

    ToolCommand(Tool tool) {
        super(tool.options());
        this.tool = tool;
    }

    @Override
    ToolSettings ask() {
        return ToolDialog.ask(tool, chosenImage());
    }

    @Override
    void run(ToolSettings settings) {
        result = tool.run(chosenImage(), settings);
        rois = result.rois().toArray(new Roi[0]);
        table = result.table(Table.CURVES);
    }

    /** Stays the same when another image comes to the front while the dialog is open. */
    private ImagePlus chosenImage() {
        if (image == null) {
            image = Tool.currentImage();
        }
        return image;
    }
}
