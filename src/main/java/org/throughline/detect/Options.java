package org.throughline.detect;

import static org.throughline.detect.Settings.FIELDS;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.throughline.engine.shape.layers.LayerSpec;
import org.throughline.geometry.Point;
import org.throughline.option.Option;
import org.throughline.option.OptionTable;
import org.throughline.option.ValueType;

/** The table of detection options. */
final class Options {
    /** In degrees. */
    static final double STEEPEST = 88;

    private static final String AUTO = "auto";
    private static final String NONE = "none";

    static final Option<Settings, Preset> PRESET = new Option<>(
            "preset",
            ValueType.choice(Preset.class),
            Settings::preset,
            Options::applyPreset,
            "Option values that suit a kind of image; other options override them.");
    static final Option<Settings, Direction> DIRECTION = FIELDS.option(
            "direction",
            ValueType.choice(Direction.class),
            Settings::direction,
            (values, value) -> values.direction = value,
            "Which way curves run: vertical is top to bottom, horizontal left to right.");
    static final Option<Settings, Feature> FEATURE = FIELDS.option(
            "feature",
            ValueType.choice(Feature.class),
            Settings::feature,
            (values, value) -> values.feature = value,
            "What a curve looks like across its direction; auto chooses among bright and dark lines and steps.");
    static final Option<Settings, Optional<Double>> SIGMA = FIELDS.option(
            "sigma",
            ValueType.number(0, 200).or(AUTO),
            Settings::sigma,
            (values, value) -> values.sigma = value,
            "Gaussian smoothing across the curve, in pixels; 0 is none.");
    static final Option<Settings, Optional<Integer>> LINKS = FIELDS.option(
            "links",
            ValueType.integer(1, 100_000).or(AUTO),
            Settings::links,
            (values, value) -> values.links = value,
            "Number of straight links in the polyline.");
    static final Option<Settings, Optional<Double>> MAX_BEND = FIELDS.option(
            "max-bend",
            ValueType.number(0, 90).or(AUTO),
            Settings::maxBend,
            (values, value) -> values.maxBend = value,
            "Largest angle between neighbouring links, in degrees; 90 is no limit.");
    static final Option<Settings, Optional<Integer>> CURVES = FIELDS.option(
            "curves",
            ValueType.integer(1, 1000).or(AUTO),
            Settings::curves,
            (values, value) -> values.curves = value,
            "Most curves per slice; auto keeps every significant one.");
    static final Option<Settings, Double> SEPARATION = FIELDS.option(
            "separation",
            ValueType.number(0, 100_000),
            Settings::separation,
            (values, value) -> values.separation = value,
            "Least distance in pixels at which two curves count as distinct.");
    static final Option<Settings, Boolean> ORDERED = FIELDS.option(
            "ordered",
            ValueType.flag(),
            Settings::ordered,
            (values, value) -> values.ordered = value,
            "Curves are layers: they never cross and are numbered by position.");
    static final Option<Settings, String> LAYERS = FIELDS.option(
            "layers",
            ValueType.text(
                    "borders and ranges such as top:rising,skin:2..9,bottom:falling", text -> text, text -> text),
            Settings::layers,
            (values, value) -> values.layers = LayerSpec.parse(value).toString(),
            "Borders in order, each with its name and feature, and ranges of thickness between them.");
    static final Option<Settings, Optional<Double>> LAYER_SCALE = FIELDS.option(
            "layer-scale",
            ValueType.number(0.001, 1000).or(AUTO),
            Settings::layerScale,
            (values, value) -> values.layerScale = value,
            "Pixels per unit of the lengths in layers; auto fits them to the image.");
    static final Option<Settings, List<Point>> THROUGH = FIELDS.option(
            "through",
            ValueType.points(),
            Settings::through,
            (values, value) -> values.through = value,
            "Points that the first curve must pass through, in pixels.");
    static final Option<Settings, Refinement> REFINE = FIELDS.option(
            "refine",
            ValueType.choice(Refinement.class),
            Settings::refine,
            (values, value) -> values.refine = value,
            "What is made of the polyline: nothing, sub-pixel vertices or a smooth dense line.");
    static final Option<Settings, Optional<Double>> SMOOTHNESS = FIELDS.option(
            "smoothness",
            ValueType.number(0.5, 10_000).or(AUTO),
            Settings::smoothness,
            (values, value) -> values.smoothness = value,
            "Length in pixels over which the centreline averages the evidence.");
    static final Option<Settings, Optional<Double>> SATURATION = FIELDS.option(
            "saturation",
            ValueType.number(0, 10).or(AUTO),
            Settings::saturation,
            (values, value) -> values.saturation = value,
            "How soon brightness stops counting, per standard deviation; 0 is never, as is auto with refine=none.");
    static final Option<Settings, Double> BEND_PENALTY = FIELDS.option(
            "bend-penalty",
            ValueType.number(0, 1000),
            Settings::bendPenalty,
            (values, value) -> values.bendPenalty = value,
            "Cost of a degree of bend, in standard deviations of the response in one row.");
    static final Option<Settings, Optional<Double>> MAX_SLOPE = FIELDS.option(
            "max-slope",
            ValueType.number(0, STEEPEST).or(AUTO),
            settings -> settings.isMaxSlopeAuto() ? Optional.empty() : Optional.of(settings.maxSlope()),
            (values, value) -> values.maxSlope = value,
            "Largest angle between a link and the direction, in degrees; auto is 45, or more if a curve needs it.");
    static final Option<Settings, Boolean> KEEP_MARGINS = FIELDS.option(
            "keep-margins",
            ValueType.flag(),
            Settings::keepMargins,
            (values, value) -> values.keepMargins = value,
            "Treat zero-filled margins as data, not as missing evidence.");
    static final Option<Settings, Boolean> CONFIDENCE = FIELDS.option(
            "confidence",
            ValueType.flag(),
            Settings::confidence,
            (values, value) -> values.confidence = value,
            "Compute significance, support and uncertainty.");
    static final Option<Settings, Optional<Double>> MIN_SIGNIFICANCE = FIELDS.option(
            "min-significance",
            ValueType.number(-1000, 1_000_000).or(NONE),
            Settings::minSignificance,
            (values, value) -> values.minSignificance = value,
            "Drop curves below this significance, in standard deviations above the best curve in noise.");
    static final Option<Settings, Ends> ENDS = FIELDS.option(
            "ends",
            ValueType.choice(Ends.class),
            Settings::ends,
            (values, value) -> values.ends = value,
            "Whether curves run from border to border, or start and end where the evidence does.");
    static final Option<Settings, Double> MIN_LENGTH = FIELDS.option(
            "min-length",
            ValueType.number(0, 1_000_000),
            Settings::minLength,
            (values, value) -> values.minLength = value,
            "Least extent along the direction of a curve with free ends, or length of a filament, in pixels."
                    + " For tracks, 1 or 2 also keeps events of 2 or 3 rows.");
    static final Option<Settings, Double> MIN_BRIGHTNESS = FIELDS.option(
            "min-brightness",
            ValueType.number(0, 1),
            Settings::minBrightness,
            (values, value) -> values.minBrightness = value,
            "Drop tracks and filaments below this share of the height of the image's brightest ones.");
    static final Option<Settings, Double> MIN_SPEED = FIELDS.option(
            "min-speed",
            ValueType.number(0, 1000),
            Settings::minSpeed,
            (values, value) -> values.minSpeed = value,
            "Drop tracks whose mean speed is below this, in pixels a row.");
    static final Option<Settings, Optional<Integer>> MAX_GAP = FIELDS.option(
            "max-gap",
            ValueType.integer(0, 1_000_000).or(AUTO),
            Settings::maxGap,
            (values, value) -> values.maxGap = value,
            "Most dark rows that a track may bridge, or pixels for a filament; auto leaves it to the evidence.");
    static final Option<Settings, Shape> SHAPE = FIELDS.option(
            "shape",
            ValueType.choice(Shape.class),
            Settings::shape,
            (values, value) -> values.shape = value,
            "The figure sought: open curves, a fork, closed outlines, a page outline, a moving front or filaments.");
    static final Option<Settings, Opening> OPENING = FIELDS.option(
            "opening",
            ValueType.choice(Opening.class),
            Settings::opening,
            (values, value) -> values.opening = value,
            "Where a fork has its branches: forward is at the bottom or right.");
    static final Option<Settings, List<Point>> GUIDE = FIELDS.option(
            "guide",
            ValueType.points(),
            Settings::guide,
            (values, value) -> values.guide = value,
            "A rough line to snap to; for shape=closed a rough outline, or one point inside.");
    static final Option<Settings, List<Point>> SEEDS = FIELDS.option(
            "seeds",
            ValueType.points(),
            Settings::seeds,
            (values, value) -> values.seeds = value,
            "For shape=closed, a point inside each object; every point gets an outline, and outlines do not overlap.");
    static final Option<Settings, Optional<Double>> DISTANCE = FIELDS.option(
            "distance",
            ValueType.number(1, 100_000).or(AUTO),
            Settings::distance,
            (values, value) -> values.distance = value,
            "How far from the guide the curve may lie, in pixels.");
    static final Option<Settings, Optional<Double>> MAX_MOTION = FIELDS.option(
            "max-motion",
            ValueType.number(0, 100_000).or(NONE),
            Settings::maxMotion,
            (values, value) -> values.maxMotion = value,
            "Follow curves through the stack, moving at most this many pixels a slice; none keeps slices independent.");
    static final Option<Settings, Optional<Integer>> THREADS = FIELDS.option(
            "threads",
            ValueType.integer(1, 1024).or(AUTO),
            Settings::threads,
            (values, value) -> values.threads = value,
            "Number of threads; the results do not depend on it.");

    static final OptionTable<Settings> TABLE = new OptionTable<>(Arrays.asList(
            PRESET,
            DIRECTION,
            FEATURE,
            SIGMA,
            LINKS,
            MAX_BEND,
            CURVES,
            SEPARATION,
            ORDERED,
            LAYERS,
            LAYER_SCALE,
            THROUGH,
            REFINE,
            SMOOTHNESS,
            SATURATION,
            BEND_PENALTY,
            MAX_SLOPE,
            KEEP_MARGINS,
            CONFIDENCE,
            MIN_SIGNIFICANCE,
            ENDS,
            MIN_LENGTH,
            MIN_BRIGHTNESS,
            MIN_SPEED,
            MAX_GAP,
            SHAPE,
            OPENING,
            GUIDE,
            SEEDS,
            DISTANCE,
            MAX_MOTION,
            THREADS));

    private Options() {}

    private static Settings applyPreset(Settings settings, Preset preset) {
        return FIELDS.changed(TABLE.apply(settings, preset.values), values -> values.preset = preset);
    }
}
