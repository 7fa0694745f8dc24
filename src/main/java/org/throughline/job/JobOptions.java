package org.throughline.job;

import static org.throughline.job.JobSettings.FIELDS;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.throughline.detect.Settings;
import org.throughline.geometry.Point;
import org.throughline.option.Option;
import org.throughline.option.OptionTable;
import org.throughline.option.ValueType;
import org.throughline.workflow.learn.ModelFile;
import org.throughline.workflow.report.Colouring;

/** The table of a job's options: those of detection, then what to read, measure and make. */
final class JobOptions {
    private static final String AUTO = "auto";
    private static final ValueType<ChannelChoice> CHANNELS =
            ValueType.text(ChannelChoice.SYNTAX, ChannelChoice::parse, String::valueOf);
    private static final ValueType<SliceChoice> POSITIONS =
            ValueType.text(SliceChoice.SYNTAX, SliceChoice::parse, String::valueOf);
    private static final ValueType<Set<Measurement>> GROUPS = ValueType.text(
            "all, none, or some of geometry,intensity,width,distance,motion",
            JobOptions::parseMeasurements,
            JobOptions::formatMeasurements);
    private static final ValueType<Optional<Double>> SCALE =
            ValueType.number(1e-12, 1e12).or(AUTO);
    private static final ValueType<Optional<String>> UNIT_NAME = ValueType.text(
                    "the name of a unit", JobOptions::parseUnit, String::valueOf)
            .or(AUTO);
    private static final ValueType<Optional<String>> FOLDER =
            ValueType.text("a folder", JobOptions::parseFolder, folder -> folder.orElse(""));

    static final Option<JobSettings, ChannelChoice> CHANNEL = FIELDS.option(
            "channel",
            CHANNELS,
            JobSettings::channel,
            (copy, value) -> copy.channel = value,
            "The channel to search, from 1, or a colour; auto is the current channel, or all colours of an RGB image.");
    static final Option<JobSettings, SliceChoice> SLICES = FIELDS.option(
            "slices",
            POSITIONS,
            JobSettings::slices,
            (copy, value) -> copy.slices = value,
            "The slices to search, from 1: all, current or ranges such as 1-5,8. In a hyperstack, the z positions.");
    static final Option<JobSettings, SliceChoice> FRAMES = FIELDS.option(
            "frames",
            POSITIONS,
            JobSettings::frames,
            (copy, value) -> copy.frames = value,
            "The time points to search, from 1: all, current or ranges such as 1-5,8.");
    static final Option<JobSettings, SelectionUse> SELECTION = FIELDS.option(
            "selection",
            ValueType.choice(SelectionUse.class),
            JobSettings::selection,
            (copy, value) -> copy.selection = value,
            "What the image's selection does: restrict the search, exclude an area, guide the curve, or nothing.");
    static final Option<JobSettings, List<Point>> REGION = FIELDS.option(
            "region",
            ValueType.points(),
            JobSettings::region,
            (copy, value) -> copy.region = value,
            "Curves stay inside this polygon, in pixels; two points are the corners of a rectangle.");
    static final Option<JobSettings, List<Point>> EXCLUDE = FIELDS.option(
            "exclude",
            ValueType.points(),
            JobSettings::exclude,
            (copy, value) -> copy.exclude = value,
            "Curves stay outside this polygon, in pixels; two points are the corners of a rectangle.");
    static final Option<JobSettings, Set<Measurement>> MEASUREMENTS = FIELDS.option(
            "measure",
            GROUPS,
            JobSettings::measurements,
            (copy, value) -> copy.measurements = value,
            "What to measure: all, none, or some of geometry, intensity, width, distance and motion.");
    static final Option<JobSettings, ChannelChoice> MEASURE_CHANNEL = FIELDS.option(
            "measure-channel",
            CHANNELS,
            JobSettings::measureChannel,
            (copy, value) -> copy.measureChannel = value,
            "The channel in which intensity, contrast and width are measured; auto is the one searched.");
    static final Option<JobSettings, TimeAxis> TIME_AXIS = FIELDS.option(
            "time-axis",
            ValueType.choice(TimeAxis.class),
            JobSettings::timeAxis,
            (copy, value) -> copy.timeAxis = value,
            "The axis of a kymograph that is time; auto goes by units, row-time or a preset for kymographs.");
    static final Option<JobSettings, Optional<Double>> PAUSE_SPEED = FIELDS.option(
            "pause-speed",
            ValueType.number(0, 1e12).or(AUTO),
            JobSettings::pauseSpeed,
            (copy, value) -> copy.pauseSpeed = value,
            "Slower motion is a pause, in the unit of velocities; auto is 0.05 pixels per row, or mere diffusion.");
    static final Option<JobSettings, Optional<Double>> PIXEL_SIZE = FIELDS.option(
            "pixel-size",
            SCALE,
            JobSettings::pixelSize,
            (copy, value) -> copy.pixelSize = value,
            "The size of a pixel in space; auto is the image's calibration.");
    static final Option<JobSettings, Optional<String>> UNIT = FIELDS.option(
            "unit",
            UNIT_NAME,
            JobSettings::unit,
            (copy, value) -> copy.unit = value,
            "The unit of pixel-size; auto is the image's, or micrometres if it has none.");
    static final Option<JobSettings, Optional<Double>> ROW_TIME = FIELDS.option(
            "row-time",
            SCALE,
            JobSettings::rowTime,
            (copy, value) -> copy.rowTime = value,
            "The time from one row of a kymograph to the next; auto is the image's calibration.");
    static final Option<JobSettings, Optional<String>> TIME_UNIT = FIELDS.option(
            "time-unit",
            UNIT_NAME,
            JobSettings::timeUnit,
            (copy, value) -> copy.timeUnit = value,
            "The unit of row-time; auto is the image's, or seconds if it has none.");
    static final Option<JobSettings, Colouring> COLOUR_BY = FIELDS.option(
            "colour-by",
            ValueType.choice(Colouring.class),
            JobSettings::colourBy,
            (copy, value) -> copy.colourBy = value,
            "What colours tell in overlay and picture: the curve, or in a kymograph the direction of each run.");
    static final Option<JobSettings, Integer> STRAIGHTENED_WIDTH = FIELDS.option(
            "straightened-width",
            ValueType.integer(1, 10_000),
            JobSettings::straightenedWidth,
            (copy, value) -> copy.straightenedWidth = value,
            "The width of the straightened image, in pixels.");
    static final Option<JobSettings, Optional<String>> OUTPUT = FIELDS.option(
            "output",
            FOLDER,
            JobSettings::output,
            (copy, value) -> copy.output = value,
            "The folder for result files.");

    static final OptionTable<JobSettings> TABLE = table();

    private JobOptions() {}

    private static OptionTable<JobSettings> table() {
        List<Option<JobSettings, ?>> options = new ArrayList<>();
        options.add(ModelFile.OPTION.within(JobSettings::detection, JobSettings::withDetection));
        for (Option<Settings, ?> option : Settings.options().options()) {
            options.add(option.within(JobSettings::detection, JobSettings::withDetection));
        }
        options.add(CHANNEL);
        options.add(SLICES);
        options.add(FRAMES);
        options.add(SELECTION);
        options.add(REGION);
        options.add(EXCLUDE);
        options.add(MEASUREMENTS);
        options.add(MEASURE_CHANNEL);
        options.add(TIME_AXIS);
        options.add(PAUSE_SPEED);
        options.add(PIXEL_SIZE);
        options.add(UNIT);
        options.add(ROW_TIME);
        options.add(TIME_UNIT);
        options.add(COLOUR_BY);
        options.add(flag(Extra.PLOTS, "Plot intensity, curvature, velocity and thickness."));
        options.add(flag(
                Extra.HISTOGRAMS,
                "Plot histograms of speed, run length and pause time, or of filaments' length and direction."));
        options.add(flag(Extra.STRAIGHTENED, "Make a straightened image of each curve."));
        options.add(STRAIGHTENED_WIDTH);
        options.add(flag(Extra.FLATTENED, "Make a flat, upright image of the page that shape=page finds."));
        options.add(flag(Extra.MASK, "Make a mask of the curves at their measured width."));
        options.add(flag(Extra.LABELS, "Make a label image of the regions between the curves, or of the filaments."));
        options.add(flag(
                Extra.HEIGHT_MAP,
                "Make a height map of each curve through the stack, and a thickness map of each layer."));
        options.add(OUTPUT);
        return new OptionTable<>(options);
    }

    private static Option<JobSettings, Boolean> flag(Extra extra, String help) {
        return new Option<>(
                ValueType.word(extra),
                ValueType.flag(),
                settings -> settings.makes(extra),
                (settings, wanted) -> settings.withExtra(extra, wanted),
                help);
    }

    private static Set<Measurement> parseMeasurements(String text) {
        Set<Measurement> groups = EnumSet.noneOf(Measurement.class);
        String names = text.trim().toUpperCase(Locale.ROOT);
        if (names.equals("ALL")) {
            groups = EnumSet.allOf(Measurement.class);
        } else if (!names.equals("NONE")) {
            for (String name : names.split(",", -1)) {
                groups.add(Measurement.valueOf(name.trim()));
            }
        }
        return Collections.unmodifiableSet(groups);
    }

    private static String formatMeasurements(Set<Measurement> groups) {
        if (groups.size() == Measurement.values().length) {
            return "all";
        }
        return groups.isEmpty() ? "none" : groups.stream().map(ValueType::word).collect(Collectors.joining(","));
    }

    private static String parseUnit(String text) {
        if (!text.trim().matches("[^\\p{Cc}\\[\\]]{1,40}")) {
            throw new IllegalArgumentException("not a unit");
        }
        return text.trim();
    }

    private static Optional<String> parseFolder(String text) {
        return text.trim().isEmpty() ? Optional.empty() : Optional.of(text);
    }
}
