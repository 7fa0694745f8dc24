package org.throughline.scijava;

import ij.gui.Roi;
import ij.measure.ResultsTable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.throughline.imagej.dialog.ToolDialog;
import org.throughline.imagej.run.Tool;
import org.throughline.imagej.run.ToolSettings;
import org.throughline.job.JobResult;
import org.throughline.job.Table;

/** A command that searches an image. */
public abstract class ToolCommand extends ToolInputs<ToolSettings> {
    private final Tool tool;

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
}
