package org.throughline.scijava;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.throughline.imagej.run.Tool;
import org.throughline.imagej.run.ToolSettings;
import org.throughline.job.JobResult;
import org.throughline.job.Table;

/** A command that works on one image: the one given, or else the active one. */
public abstract class ToolCommand extends JobCommand<ToolSettings> {
    private final Tool tool;

    @Parameter(required = false, persist = false)
    private ImagePlus image;

    @Parameter(required = false, persist = false)
    private Boolean roi_manager;

    @Parameter(required = false, persist = false)
    private Boolean overlay;

    @Parameter(required = false, persist = false)
    private Boolean curves_table;

    @Parameter(required = false, persist = false)
    private Boolean points_table;

    @Parameter(required = false, persist = false)
    private Boolean distances_table;

    @Parameter(required = false, persist = false)
    private Boolean tracks_table;

    @Parameter(required = false, persist = false)
    private Boolean links_table;

    @Parameter(required = false, persist = false)
    private Boolean runs_table;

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
    void run(ToolSettings settings) {
        result = tool.run(image == null ? Tool.currentImage() : image, settings);
        rois = result.rois().toArray(new Roi[0]);
        table = result.table(Table.CURVES);
    }
}
