package org.throughline.scijava;

import org.scijava.plugin.Parameter;
import org.throughline.imagej.macro.OptionLine;

/**
 * The inputs for the options of a job.
 *
 * @param <S> the settings
 */
public abstract class JobCommand<S> extends OptionCommand<S> {
    // spotless:off CommandInputsTest writes these fields from the option table.
    @Parameter(label = "Preset", required = false, persist = false,
            choices = {"none", "kymograph", "ultrasound", "page-edge", "retina", "retina-layers", "tracks",
            "front"},
            description =
            "Option values that suit a kind of image; other options override them.")
    private String preset;

    @Parameter(label = "Shape", required = false, persist = false,
            choices = {"line", "fork", "closed", "page", "front", "filaments"},
            description =
            "The figure sought: open curves, a fork, closed outlines, a page outline, a moving front or "
            + "filaments.")
    private String shape;

    @Parameter(label = "Direction", required = false, persist = false,
            choices = {"auto", "vertical", "horizontal"},
            description =
            "Which way curves run: vertical is top to bottom, horizontal left to right.")
    private String direction;

    @Parameter(label = "Looks like", required = false, persist = false,
            choices = {"auto", "bright", "dark", "ridge", "valley", "edge", "rising", "falling", "gradient",
            "line"},
            description =
            "What a curve looks like across its direction; auto chooses among bright and dark lines and steps.")
    private String feature;

    @Parameter(label = "Sigma (px)", required = false, persist = false, description =
            "Gaussian smoothing across the curve, in pixels; 0 is none.")
    private String sigma;

    @Parameter(label = "Links", required = false, persist = false, description =
            "Number of straight links in the polyline.")
    private String links;

    @Parameter(label = "Max bend (°)", required = false, persist = false, description =
            "Largest angle between neighbouring links, in degrees; 90 is no limit.")
    private String max_bend;

    @Parameter(label = "How many", required = false, persist = false, description =
            "Most curves per slice; auto keeps every significant one.")
    private String curves;

    @Parameter(label = "Model file", required = false, persist = false, style = "file", description =
            "A model that was learned from traced curves; other options override it.")
    private String model;

    @Parameter(label = "Ends", required = false, persist = false,
            choices = {"full", "free"},
            description =
            "Whether curves run from border to border, or start and end where the evidence does.")
    private String ends;

    @Parameter(label = "Opening", required = false, persist = false,
            choices = {"auto", "forward", "backward"},
            description =
            "Where a fork has its branches: forward is at the bottom or right.")
    private String opening;

    @Parameter(label = "Max slope (°)", required = false, persist = false, description =
            "Largest angle between a link and the direction, in degrees.")
    private Double max_slope;

    @Parameter(label = "Separation (px)", required = false, persist = false, description =
            "Least distance in pixels at which two curves count as distinct.")
    private Double separation;

    @Parameter(label = "Ordered", required = false, persist = false, description =
            "Curves are layers: they never cross and are numbered by position.")
    private Boolean ordered;

    @Parameter(label = "Layers", required = false, persist = false, description =
            "Borders in order, each with its name and feature, and ranges of thickness between them.")
    private String layers;

    @Parameter(label = "Layer scale", required = false, persist = false, description =
            "Pixels per unit of the lengths in layers; auto fits them to the image.")
    private String layer_scale;

    @Parameter(label = "Min significance", required = false, persist = false, description =
            "Drop curves below this significance, in standard deviations above the best curve in noise.")
    private String min_significance;

    @Parameter(label = "Min length (px)", required = false, persist = false, description =
            "Least extent along the direction of a curve with free ends, or length of a filament, in pixels.")
    private Double min_length;

    @Parameter(label = "Min brightness", required = false, persist = false, description =
            "Drop tracks and filaments below this share of the height of the image's brightest ones.")
    private Double min_brightness;

    @Parameter(label = "Min speed (px)", required = false, persist = false, description =
            "Drop tracks whose mean speed is below this, in pixels a row.")
    private Double min_speed;

    @Parameter(label = "Max gap", required = false, persist = false, description =
            "Most dark rows that a track may bridge, or pixels for a filament; auto leaves it to the evidence.")
    private String max_gap;

    @Parameter(label = "Selection", required = false, persist = false,
            choices = {"restrict", "exclude", "guide", "ignore"},
            description =
            "What the image's selection does: restrict the search, exclude an area, guide the curve, or nothing.")
    private String selection;

    @Parameter(label = "Through", required = false, persist = false, description =
            "Points that the first curve must pass through, in pixels.")
    private String through;

    @Parameter(label = "Guide", required = false, persist = false, description =
            "A rough line to snap to; for shape=closed a rough outline, or one point inside.")
    private String guide;

    @Parameter(label = "Seeds", required = false, persist = false, description =
            "For shape=closed, a point inside each object; every point gets an outline, and outlines do not "
            + "overlap.")
    private String seeds;

    @Parameter(label = "Distance (px)", required = false, persist = false, description =
            "How far from the guide the curve may lie, in pixels.")
    private String distance;

    @Parameter(label = "Region", required = false, persist = false, description =
            "Curves stay inside this polygon, in pixels; two points are the corners of a rectangle.")
    private String region;

    @Parameter(label = "Exclude", required = false, persist = false, description =
            "Curves stay outside this polygon, in pixels; two points are the corners of a rectangle.")
    private String exclude;

    @Parameter(label = "Channel", required = false, persist = false, description =
            "The channel to search, from 1, or a colour; auto is the current channel, or all colours of an RGB "
            + "image.")
    private String channel;

    @Parameter(label = "Slices", required = false, persist = false, description =
            "The slices to search, from 1: all, current or ranges such as 1-5,8. In a hyperstack, the z "
            + "positions.")
    private String slices;

    @Parameter(label = "Frames", required = false, persist = false, description =
            "The time points to search, from 1: all, current or ranges such as 1-5,8.")
    private String frames;

    @Parameter(label = "Max motion", required = false, persist = false, description =
            "Follow curves through the stack, moving at most this many pixels a slice; none keeps slices "
            + "independent.")
    private String max_motion;

    @Parameter(label = "Refine", required = false, persist = false,
            choices = {"none", "vertices", "centreline"},
            description =
            "What is made of the polyline: nothing, sub-pixel vertices or a smooth dense line.")
    private String refine;

    @Parameter(label = "Smoothness (px)", required = false, persist = false, description =
            "Length in pixels over which the centreline averages the evidence.")
    private String smoothness;

    @Parameter(label = "Saturation", required = false, persist = false, description =
            "How soon brightness stops counting, per standard deviation; 0 is never, as is auto with refine=none.")
    private String saturation;

    @Parameter(label = "Bend penalty", required = false, persist = false, description =
            "Cost of a degree of bend, in standard deviations of the response in one row.")
    private Double bend_penalty;

    @Parameter(label = "Keep margins", required = false, persist = false, description =
            "Treat zero-filled margins as data, not as missing evidence.")
    private Boolean keep_margins;

    @Parameter(label = "Confidence", required = false, persist = false, description =
            "Compute significance, support and uncertainty.")
    private Boolean confidence;

    @Parameter(label = "Threads", required = false, persist = false, description =
            "Number of threads; the results do not depend on it.")
    private String threads;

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

    @Parameter(label = "Colour by", required = false, persist = false,
            choices = {"curve", "direction"},
            description =
            "What colours tell in overlay and picture: the curve, or in a kymograph the direction of each run.")
    private String colour_by;

    @Parameter(label = "Plots", required = false, persist = false, description =
            "Plot intensity, curvature, velocity and thickness.")
    private Boolean plots;

    @Parameter(label = "Straightened", required = false, persist = false, description =
            "Make a straightened image of each curve.")
    private Boolean straightened;

    @Parameter(label = "Straightened width (px)", required = false, persist = false, description =
            "The width of the straightened image, in pixels.")
    private Integer straightened_width;

    @Parameter(label = "Flattened", required = false, persist = false, description =
            "Make a flat, upright image of the page that shape=page finds.")
    private Boolean flattened;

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

    JobCommand(OptionLine<S> options) {
        super(options);
    }
}
