package org.throughline.scijava;

import ij.measure.ResultsTable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.throughline.imagej.correct.MeasureCurves;
import org.throughline.imagej.run.ToolSettings;
import org.throughline.job.JobResult;
import org.throughline.job.Table;

/** Does what {@code Measure Curves} does. */
@Plugin(type = Command.class, headless = true, menuPath = OptionCommand.MENU + "Measure Curves (SciJava)...")
public final class MeasureCurvesCommand extends ImageCommand<ToolSettings> {
    // spotless:off CommandInputsTest writes these fields from the option table.
    @Parameter(label = "Preset", required = false, persist = false,
            choices = {"none", "kymograph", "ultrasound", "page-edge", "retina", "retina-layers", "tracks",
            "front"},
            description =
            "Option values that suit a kind of image; other options override them.")
    private String preset;

    @Parameter(label = "Looks like", required = false, persist = false,
            choices = {"auto", "bright", "dark", "ridge", "valley", "edge", "rising", "falling", "gradient",
            "line"},
            description =
            "What a curve looks like across its direction; auto chooses among bright and dark lines and steps.")
    private String feature;

    @Parameter(label = "Channel", required = false, persist = false, description =
            "The channel to search, from 1, or a colour; auto is the current channel, or all colours of an RGB "
            + "image.")
    private String channel;

    @Parameter(label = "Measure", required = false, persist = false, description =
            "What to measure: all, none, or some of geometry, intensity, width, distance and motion.")
    private String measure;

    @Parameter(label = "Measure channel", required = false, persist = false, description =
            "The channel in which intensity, contrast and width are measured; auto is the one searched.")
    private String measure_channel;

    @Parameter(label = "Pixel size", required = false, persist = false, description =
            "The size of a pixel in space; auto is the image's calibration.")
    private String pixel_size;

    @Parameter(label = "Unit", required = false, persist = false, description =
            "The unit of pixel-size; auto is the image's, or micrometres if it has none.")
    private String unit;

    @Parameter(label = "Time axis", required = false, persist = false,
            choices = {"auto", "none", "y", "x"},
            description =
            "The axis of a kymograph that is time; auto goes by units, row-time or a preset for kymographs.")
    private String time_axis;

    @Parameter(label = "Row time", required = false, persist = false, description =
            "The time from one row of a kymograph to the next; auto is the image's calibration.")
    private String row_time;

    @Parameter(label = "Time unit", required = false, persist = false, description =
            "The unit of row-time; auto is the image's, or seconds if it has none.")
    private String time_unit;

    @Parameter(label = "Pause speed", required = false, persist = false, description =
            "Slower motion is a pause, in the unit of velocities; auto is 0.05 pixels per row, or mere diffusion.")
    private String pause_speed;

    @Parameter(label = "Overlay", required = false, persist = false, description =
            "Draw the curves in the image's overlay, with weak stretches dashed.")
    private Boolean overlay;

    @Parameter(label = "Colour by", required = false, persist = false,
            choices = {"curve", "direction"},
            description =
            "What colours tell in overlay and picture: the curve, or in a kymograph the direction of each run.")
    private String colour_by;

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

    @Parameter(label = "Plots", required = false, persist = false, description =
            "Plot intensity, curvature, velocity and thickness.")
    private Boolean plots;

    @Parameter(label = "Straightened", required = false, persist = false, description =
            "Make a straightened image of each curve.")
    private Boolean straightened;

    @Parameter(label = "Straightened width (px)", required = false, persist = false, description =
            "The width of the straightened image, in pixels.")
    private Integer straightened_width;

    @Parameter(label = "Histograms", required = false, persist = false, description =
            "Plot histograms of speed, run length and pause time in a kymograph.")
    private Boolean histograms;

    @Parameter(label = "Mask", required = false, persist = false, description =
            "Make a mask of the curves at their measured width.")
    private Boolean mask;

    @Parameter(label = "Labels", required = false, persist = false, description =
            "Make a label image of the regions between the curves.")
    private Boolean labels;

    @Parameter(label = "Height map", required = false, persist = false, description =
            "Make a height map of each curve through the stack, and a thickness map of each layer.")
    private Boolean height_map;

    @Parameter(label = "Output folder", required = false, persist = false, style = "directory", description =
            "The folder for result files.")
    private String output;
    // spotless:on

    @Parameter(type = ItemIO.OUTPUT, description = "A row for each curve.")
    private ResultsTable table;

    @Parameter(type = ItemIO.OUTPUT, description = "Everything else: notes, other tables, plots and images.")
    private JobResult result;

    /** For SciJava, which injects the context. */
    public MeasureCurvesCommand() {
        super(MeasureCurves.OPTIONS);
    }

    @Override
    ToolSettings ask() {
        chosenImage();
        return MeasureCurves.ask();
    }

    @Override
    void run(ToolSettings settings) {
        result = MeasureCurves.measure(chosenImage(), settings);
        table = result.table(Table.CURVES);
    }
}
