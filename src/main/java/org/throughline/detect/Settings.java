package org.throughline.detect;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.throughline.geometry.Point;
import org.throughline.option.Fields;
import org.throughline.option.InvalidOptionException;
import org.throughline.option.OptionTable;

/**
 * Immutable detection settings. Start from {@link #defaults()}; every {@code with} method returns a changed copy, and
 * throws {@link InvalidOptionException} for a value out of range.
 */
public final class Settings {
    static final Fields<Settings, SettingValues> FIELDS =
            new Fields<>(SettingValues.class, settings -> settings.values, Settings::new);

    private final SettingValues values;

    private Settings(SettingValues values) {
        this.values = values;
    }

    /** One curve from border to border, with direction, feature, smoothing and flexibility chosen from the image. */
    public static Settings defaults() {
        return new Settings(new SettingValues());
    }

    /** Every option with its name, type, range and help. */
    public static OptionTable<Settings> options() {
        return Options.TABLE;
    }

    /** A copy with one option given as text, as in {@code with("sigma", "auto")}. */
    public Settings with(String option, String text) {
        return options().named(option).parse(this, text);
    }

    /**
     * Checks that the options agree with each other, as every detection does first.
     *
     * @throws InvalidOptionException naming the options that do not
     */
    public void validate() {
        Combinations.check(this);
    }

    /** The preset that was applied last. */
    public Preset preset() {
        return values.preset;
    }

    /** A copy with the preset's values in place of those that it names. */
    public Settings withPreset(Preset preset) {
        return Options.PRESET.set(this, preset);
    }

    /** Which way curves run: vertical is top to bottom, horizontal left to right. */
    public Direction direction() {
        return values.direction;
    }

    /** A copy with another {@link #direction()}. */
    public Settings withDirection(Direction direction) {
        return Options.DIRECTION.set(this, direction);
    }

    /** What a curve looks like across its direction; auto chooses among bright and dark lines and steps. */
    public Feature feature() {
        return values.feature;
    }

    /** A copy with another {@link #feature()}. */
    public Settings withFeature(Feature feature) {
        return Options.FEATURE.set(this, feature);
    }

    /** Gaussian smoothing across the curve, in pixels; 0 is none. Empty stands for {@code auto}. */
    public Optional<Double> sigma() {
        return values.sigma;
    }

    /** A copy with another {@link #sigma()}. */
    public Settings withSigma(double sigma) {
        return Options.SIGMA.set(this, Optional.of(sigma));
    }

    /** Number of straight links in the polyline. Empty stands for {@code auto}. */
    public Optional<Integer> links() {
        return values.links;
    }

    /** A copy with another {@link #links()}. */
    public Settings withLinks(int links) {
        return Options.LINKS.set(this, Optional.of(links));
    }

    /** Largest angle between neighbouring links, in degrees; 90 is no limit. Empty stands for {@code auto}. */
    public Optional<Double> maxBend() {
        return values.maxBend;
    }

    /** A copy with another {@link #maxBend()}. */
    public Settings withMaxBend(double maxBend) {
        return Options.MAX_BEND.set(this, Optional.of(maxBend));
    }

    /** Most curves per slice; auto keeps every significant one. Empty stands for {@code auto}. */
    public Optional<Integer> curves() {
        return values.curves;
    }

    /** A copy with another {@link #curves()}. */
    public Settings withCurves(int curves) {
        return Options.CURVES.set(this, Optional.of(curves));
    }

    /** Least distance in pixels at which two curves count as distinct. */
    public double separation() {
        return values.separation;
    }

    /** A copy with another {@link #separation()}. */
    public Settings withSeparation(double separation) {
        return Options.SEPARATION.set(this, separation);
    }

    /** Curves are layers: they never cross and are numbered by position. */
    public boolean ordered() {
        return values.ordered;
    }

    /** A copy with another {@link #ordered()}. */
    public Settings withOrdered(boolean ordered) {
        return Options.ORDERED.set(this, ordered);
    }

    /**
     * Borders in order and ranges of thickness between them, as in {@code top:rising,skin:2..9,bottom:falling}. Unless
     * empty, this takes the place of {@link #feature()}, {@link #curves()}, {@link #separation()} and {@link
     * #ordered()}.
     */
    public String layers() {
        return values.layers;
    }

    /** A copy with other {@link #layers()}. */
    public Settings withLayers(String layers) {
        return Options.LAYERS.set(this, layers);
    }

    /** Pixels per unit of the lengths in {@link #layers()}. Empty stands for {@code auto}. */
    public Optional<Double> layerScale() {
        return values.layerScale;
    }

    /** A copy with another {@link #layerScale()}. */
    public Settings withLayerScale(double layerScale) {
        return Options.LAYER_SCALE.set(this, Optional.of(layerScale));
    }

    /** Points that the first curve must pass through, in pixels. */
    public List<Point> through() {
        return values.through;
    }

    /** A copy with another {@link #through()}. */
    public Settings withThrough(List<Point> through) {
        return Options.THROUGH.set(this, Collections.unmodifiableList(new ArrayList<>(through)));
    }

    /** What is made of the polyline: nothing, sub-pixel vertices or a smooth dense line. */
    public Refinement refine() {
        return values.refine;
    }

    /** A copy with another {@link #refine()}. */
    public Settings withRefine(Refinement refine) {
        return Options.REFINE.set(this, refine);
    }

    /** Length in pixels over which the centreline averages the evidence. Empty stands for {@code auto}. */
    public Optional<Double> smoothness() {
        return values.smoothness;
    }

    /** A copy with another {@link #smoothness()}. */
    public Settings withSmoothness(double smoothness) {
        return Options.SMOOTHNESS.set(this, Optional.of(smoothness));
    }

    /**
     * How soon brightness stops counting, per standard deviation; 0 is never, as is auto with refine=none. Empty
     * stands for {@code auto}.
     */
    public Optional<Double> saturation() {
        return values.saturation;
    }

    /** A copy with another {@link #saturation()}. */
    public Settings withSaturation(double saturation) {
        return Options.SATURATION.set(this, Optional.of(saturation));
    }

    /** Cost of a degree of bend, in standard deviations of the response in one row. */
    public double bendPenalty() {
        return values.bendPenalty;
    }

    /** A copy with another {@link #bendPenalty()}. */
    public Settings withBendPenalty(double bendPenalty) {
        return Options.BEND_PENALTY.set(this, bendPenalty);
    }

    /** Largest angle between a link and the direction, in degrees. For {@code auto} it is 45, where that starts. */
    public double maxSlope() {
        return values.maxSlope.orElse(45.0);
    }

    /** Whether {@link #maxSlope()} is raised for curves that need more, as it is by default. */
    public boolean isMaxSlopeAuto() {
        return !values.maxSlope.isPresent();
    }

    /** A copy with another {@link #maxSlope()}. */
    public Settings withMaxSlope(double maxSlope) {
        return Options.MAX_SLOPE.set(this, Optional.of(maxSlope));
    }

    /** Treat zero-filled margins as data, not as missing evidence. */
    public boolean keepMargins() {
        return values.keepMargins;
    }

    /** A copy with another {@link #keepMargins()}. */
    public Settings withKeepMargins(boolean keepMargins) {
        return Options.KEEP_MARGINS.set(this, keepMargins);
    }

    /** Compute significance, support and uncertainty. */
    public boolean confidence() {
        return values.confidence;
    }

    /** A copy with another {@link #confidence()}. */
    public Settings withConfidence(boolean confidence) {
        return Options.CONFIDENCE.set(this, confidence);
    }

    /**
     * Drop curves below this significance, in standard deviations above the best curve in noise. Empty stands for
     * {@code none}.
     */
    public Optional<Double> minSignificance() {
        return values.minSignificance;
    }

    /** A copy with another {@link #minSignificance()}. */
    public Settings withMinSignificance(double minSignificance) {
        return Options.MIN_SIGNIFICANCE.set(this, Optional.of(minSignificance));
    }

    /** Whether curves run from border to border, or start and end where the evidence does. */
    public Ends ends() {
        return values.ends;
    }

    /** A copy with another {@link #ends()}. */
    public Settings withEnds(Ends ends) {
        return Options.ENDS.set(this, ends);
    }

    /** Least extent along the direction of a curve with free ends, or length of a filament, in pixels. */
    public double minLength() {
        return values.minLength;
    }

    /** A copy with another {@link #minLength()}. */
    public Settings withMinLength(double minLength) {
        return Options.MIN_LENGTH.set(this, minLength);
    }

    /** Drop tracks and filaments below this share of the height of the image's brightest ones. */
    public double minBrightness() {
        return values.minBrightness;
    }

    /** A copy with another {@link #minBrightness()}. */
    public Settings withMinBrightness(double minBrightness) {
        return Options.MIN_BRIGHTNESS.set(this, minBrightness);
    }

    /** Drop tracks whose mean speed is below this, in pixels a row. */
    public double minSpeed() {
        return values.minSpeed;
    }

    /** A copy with another {@link #minSpeed()}. */
    public Settings withMinSpeed(double minSpeed) {
        return Options.MIN_SPEED.set(this, minSpeed);
    }

    /** Most dark rows that a track may bridge, or pixels for a filament. Empty stands for {@code auto}. */
    public Optional<Integer> maxGap() {
        return values.maxGap;
    }

    /** A copy with another {@link #maxGap()}. */
    public Settings withMaxGap(int maxGap) {
        return Options.MAX_GAP.set(this, Optional.of(maxGap));
    }

    /**
     * Whether a curve passes {@link #minLength()}, {@link #minBrightness()} and {@link #minSpeed()}. These only choose
     * among the tracks or filaments found, so a result can be filtered further without a new search.
     */
    public boolean keeps(Curve curve) {
        return curve.passes(this);
    }

    /** The shape sought: open curves, a fork, closed outlines, a page outline, a moving front or filaments. */
    public Shape shape() {
        return values.shape;
    }

    /** A copy with another {@link #shape()}. */
    public Settings withShape(Shape shape) {
        return Options.SHAPE.set(this, shape);
    }

    /** Where a fork has its branches: forward is at the bottom or right. */
    public Opening opening() {
        return values.opening;
    }

    /** A copy with another {@link #opening()}. */
    public Settings withOpening(Opening opening) {
        return Options.OPENING.set(this, opening);
    }

    /** A rough line to snap to; for shape=closed a rough outline, or one point inside. */
    public List<Point> guide() {
        return values.guide;
    }

    /** A copy with another {@link #guide()}. */
    public Settings withGuide(List<Point> guide) {
        return Options.GUIDE.set(this, Collections.unmodifiableList(new ArrayList<>(guide)));
    }

    /** For shape=closed, a point inside each object; every point gets an outline, and outlines do not overlap. */
    public List<Point> seeds() {
        return values.seeds;
    }

    /** A copy with other {@link #seeds()}. */
    public Settings withSeeds(List<Point> seeds) {
        return Options.SEEDS.set(this, Collections.unmodifiableList(new ArrayList<>(seeds)));
    }

    /** How far from the guide the curve may lie, in pixels. Empty stands for {@code auto}. */
    public Optional<Double> distance() {
        return values.distance;
    }

    /** A copy with another {@link #distance()}. */
    public Settings withDistance(double distance) {
        return Options.DISTANCE.set(this, Optional.of(distance));
    }

    /**
     * Follow curves through the stack, moving at most this many pixels a slice; none keeps slices independent. Empty
     * stands for {@code none}.
     */
    public Optional<Double> maxMotion() {
        return values.maxMotion;
    }

    /** A copy with another {@link #maxMotion()}. */
    public Settings withMaxMotion(double maxMotion) {
        return Options.MAX_MOTION.set(this, Optional.of(maxMotion));
    }

    /** Number of threads; the results do not depend on it. Empty stands for {@code auto}. */
    public Optional<Integer> threads() {
        return values.threads;
    }

    /** A copy with another {@link #threads()}. */
    public Settings withThreads(int threads) {
        return Options.THREADS.set(this, Optional.of(threads));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Settings && toString().equals(other.toString());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    /** Every option as {@code name=value}. */
    @Override
    public String toString() {
        return options().describe(this);
    }
}
