package org.throughline.scijava;

import org.scijava.plugin.Parameter;
import org.throughline.imagej.macro.OptionLine;

/**
 * The inputs for the options of a job. A test keeps them in step with the option table.
 *
 * @param <S> the settings
 */
public abstract class JobCommand<S> extends OptionCommand<S> {
    @Parameter(
            required = false,
            persist = false,
            choices = {"none", "kymograph", "ultrasound", "page-edge", "retina"},
            callback = "sourceChanged")
    private String preset;

    @Parameter(
            required = false,
            persist = false,
            choices = {"line", "fork", "closed", "page"})
    private String shape;

    @Parameter(
            required = false,
            persist = false,
            choices = {"auto", "vertical", "horizontal"})
    private String direction;

    @Parameter(
            required = false,
            persist = false,
            choices = {"auto", "bright", "dark", "ridge", "valley", "edge", "rising", "falling", "gradient"})
    private String feature;

    @Parameter(required = false, persist = false)
    private String sigma;

    @Parameter(required = false, persist = false)
    private String links;

    @Parameter(required = false, persist = false)
    private String max_bend;

    @Parameter(required = false, persist = false)
    private String curves;

    @Parameter(
            required = false,
            persist = false,
            choices = {"full", "free"})
    private String ends;

    @Parameter(required = false, persist = false)
    private Double min_length;

    @Parameter(
            required = false,
            persist = false,
            choices = {"auto", "forward", "backward"})
    private String opening;

    @Parameter(required = false, persist = false)
    private Double max_slope;

    @Parameter(required = false, persist = false)
    private Double separation;

    @Parameter(required = false, persist = false)
    private Boolean ordered;

    @Parameter(required = false, persist = false)
    private String min_significance;

    @Parameter(
            required = false,
            persist = false,
            choices = {"restrict", "exclude", "guide", "ignore"})
    private String selection;

    @Parameter(required = false, persist = false)
    private String through;

    @Parameter(required = false, persist = false)
    private String guide;

    @Parameter(required = false, persist = false)
    private String distance;

    @Parameter(required = false, persist = false)
    private String region;

    @Parameter(required = false, persist = false)
    private String exclude;

    @Parameter(required = false, persist = false)
    private String channel;

    @Parameter(required = false, persist = false)
    private String slices;

    @Parameter(required = false, persist = false)
    private String frames;

    @Parameter(required = false, persist = false)
    private String max_motion;

    @Parameter(
            required = false,
            persist = false,
            choices = {"none", "vertices", "centreline"})
    private String refine;

    @Parameter(required = false, persist = false)
    private String smoothness;

    @Parameter(required = false, persist = false)
    private String saturation;

    @Parameter(required = false, persist = false)
    private Double bend_penalty;

    @Parameter(required = false, persist = false)
    private Boolean keep_margins;

    @Parameter(required = false, persist = false)
    private Boolean confidence;

    @Parameter(required = false, persist = false)
    private String threads;

    @Parameter(required = false, persist = false)
    private String measure;

    @Parameter(required = false, persist = false)
    private String measure_channel;

    @Parameter(required = false, persist = false)
    private String pixel_size;

    @Parameter(required = false, persist = false)
    private String unit;

    @Parameter(
            required = false,
            persist = false,
            choices = {"auto", "none", "y", "x"})
    private String time_axis;

    @Parameter(required = false, persist = false)
    private String row_time;

    @Parameter(required = false, persist = false)
    private String time_unit;

    @Parameter(required = false, persist = false)
    private String pause_speed;

    @Parameter(required = false, persist = false)
    private Boolean plots;

    @Parameter(required = false, persist = false)
    private Boolean straightened;

    @Parameter(required = false, persist = false)
    private Integer straightened_width;

    @Parameter(required = false, persist = false)
    private Boolean mask;

    @Parameter(required = false, persist = false)
    private Boolean labels;

    @Parameter(required = false, persist = false)
    private Boolean height_map;

    @Parameter(required = false, persist = false)
    private String output;

    JobCommand(OptionLine<S> options) {
        super(options);
    }
}
