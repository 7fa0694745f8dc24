package org.throughline.job;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.throughline.detect.Settings;
import org.throughline.detect.Shape;
import org.throughline.geometry.Point;
import org.throughline.option.Fields;
import org.throughline.option.InvalidOptionException;
import org.throughline.option.OptionTable;
import org.throughline.workflow.report.Colouring;
import org.throughline.workflow.report.ReportSettings;

/**
 * Immutable settings of a {@link Job}: how to detect, and what to read, measure and make. Every {@code with} method
 * returns a changed copy, and throws {@link InvalidOptionException} for a value out of range.
 */
public final class JobSettings extends Fields.Values {
    static final Fields<JobSettings, JobSettings> FIELDS = Fields.of(JobSettings.class);

    // Only a fresh copy is ever changed.
    Settings detection = Settings.defaults();
    ChannelChoice channel = ChannelChoice.AUTO;
    SliceChoice slices = SliceChoice.ALL;
    SliceChoice frames = SliceChoice.ALL;
    SelectionUse selection = SelectionUse.RESTRICT;
    List<Point> region = Collections.emptyList();
    List<Point> exclude = Collections.emptyList();
    Set<Measurement> measurements = Collections.unmodifiableSet(EnumSet.allOf(Measurement.class));
    ChannelChoice measureChannel = ChannelChoice.AUTO;
    TimeAxis timeAxis = TimeAxis.AUTO;
    Optional<Double> pauseSpeed = Optional.empty();
    Optional<Double> pixelSize = Optional.empty();
    Optional<String> unit = Optional.empty();
    Optional<Double> rowTime = Optional.empty();
    Optional<String> timeUnit = Optional.empty();
    Colouring colourBy = Colouring.CURVE;
    int straightenedWidth = 41;
    Optional<String> output = Optional.empty();
    Set<Extra> extras = EnumSet.noneOf(Extra.class);

    private JobSettings() {}

    /** The default detection in every slice, with all measurements and no extra images. */
    public static JobSettings defaults() {
        return new JobSettings();
    }

    /** Every option, those of detection first. */
    public static OptionTable<JobSettings> options() {
        return JobOptions.TABLE;
    }

    /** A copy with one option given as text, as in {@code with("slices", "1-5,8")}. */
    public JobSettings with(String option, String text) {
        return options().named(option).parse(this, text);
    }

    /**
     * Checks what can be checked without an image.
     *
     * @throws InvalidOptionException naming the options that do not agree
     */
    public void validate() {
        detection().validate();
        validateUnits();
        if (region().size() == 1 || exclude().size() == 1) {
            throw new InvalidOptionException((region().size() == 1 ? "region" : "exclude")
                    + " needs 2 corners of a rectangle, or at least 3 points of a polygon.");
        }
    }

    /** What is searched for, and how. */
    public Settings detection() {
        return detection;
    }

    /** A copy with another {@link #detection()}. */
    public JobSettings withDetection(Settings detection) {
        return FIELDS.changed(this, copy -> copy.detection = Objects.requireNonNull(detection));
    }

    /** The channel to search, from 1, or a colour; auto is the current channel, or all colours of an RGB image. */
    public ChannelChoice channel() {
        return channel;
    }

    /** The slices to search, from 1: all, current or ranges such as 1-5,8. In a hyperstack, the z positions. */
    public SliceChoice slices() {
        return slices;
    }

    /** A copy with another {@link #slices()}. */
    public JobSettings withSlices(SliceChoice slices) {
        return JobOptions.SLICES.set(this, slices);
    }

    /** The time points to search, from 1: all, current or ranges such as 1-5,8. */
    public SliceChoice frames() {
        return frames;
    }

    /** A copy with another {@link #frames()}. */
    public JobSettings withFrames(SliceChoice frames) {
        return JobOptions.FRAMES.set(this, frames);
    }

    /** What the image's selection does: restrict the search, exclude an area, guide the curve, or nothing. */
    public SelectionUse selection() {
        return selection;
    }

    /** A copy with another {@link #selection()}. */
    public JobSettings withSelection(SelectionUse selection) {
        return JobOptions.SELECTION.set(this, selection);
    }

    /** Curves stay inside this polygon, in pixels; two points are the corners of a rectangle. */
    public List<Point> region() {
        return region;
    }

    /** Curves stay outside this polygon, in pixels; two points are the corners of a rectangle. */
    public List<Point> exclude() {
        return exclude;
    }

    /** What to measure: all, none, or some of geometry, intensity, width, distance and motion. */
    public Set<Measurement> measurements() {
        return measurements;
    }

    /** The channel in which intensity, contrast and width are measured; auto is the one searched. */
    public ChannelChoice measureChannel() {
        return measureChannel;
    }

    /** The axis of a kymograph that is time; auto goes by units, row-time or a preset for kymographs. */
    public TimeAxis timeAxis() {
        return timeAxis;
    }

    /**
     * Slower motion is a pause, in the unit of velocities; auto is 0.05 pixels per row, or mere diffusion. Empty stands
     * for {@code auto}.
     */
    public Optional<Double> pauseSpeed() {
        return pauseSpeed;
    }

    /** The size of a pixel in space; auto is the image's calibration. Empty stands for {@code auto}. */
    public Optional<Double> pixelSize() {
        return pixelSize;
    }

    /** The unit of pixel-size; auto is the image's, or micrometres if it has none. Empty stands for {@code auto}. */
    public Optional<String> unit() {
        return unit;
    }

    /**
     * The time from one row of a kymograph to the next; auto is the image's calibration. Empty stands for {@code
     * auto}.
     */
    public Optional<Double> rowTime() {
        return rowTime;
    }

    /** The unit of row-time; auto is the image's, or seconds if it has none. Empty stands for {@code auto}. */
    public Optional<String> timeUnit() {
        return timeUnit;
    }

    /** The width of the straightened image, in pixels. */
    public int straightenedWidth() {
        return straightenedWidth;
    }

    /** The folder for result files. Empty if none are written. */
    public Optional<String> output() {
        return output;
    }

    /** Whether the job makes this kind of image. */
    public boolean makes(Extra extra) {
        return extras.contains(extra);
    }

    /** A copy that makes this kind of image, or does not. */
    public JobSettings withExtra(Extra extra, boolean wanted) {
        return FIELDS.changed(
                this,
                copy -> copy.extras = Arrays.stream(Extra.values())
                        .filter(other -> other == extra ? wanted : makes(other))
                        .collect(Collectors.toSet()));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof JobSettings && toString().equals(other.toString());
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

    void validateUnits() {
        if (unit().isPresent() && !pixelSize().isPresent()) {
            throw new InvalidOptionException("unit needs pixel-size: it does not convert the image's calibration.");
        }
        if (timeUnit().isPresent() && !rowTime().isPresent()) {
            throw new InvalidOptionException("time-unit needs row-time: it does not convert the image's calibration.");
        }
    }

    Colouring colourBy() {
        return colourBy;
    }

    ReportSettings contents() {
        ReportSettings contents = new ReportSettings();
        contents.detection = detection();
        contents.geometry = measurements().contains(Measurement.GEOMETRY);
        contents.intensity = measurements().contains(Measurement.INTENSITY);
        contents.width = measurements().contains(Measurement.WIDTH);
        contents.distance = measurements().contains(Measurement.DISTANCE);
        contents.motion = measurements().contains(Measurement.MOTION);
        contents.pauseSpeed = pauseSpeed();
        contents.colouring = colourBy();
        contents.histograms = makes(Extra.HISTOGRAMS);
        contents.plots = makes(Extra.PLOTS);
        contents.straightened = makes(Extra.STRAIGHTENED);
        contents.flattened = makes(Extra.FLATTENED) && detection().shape() == Shape.PAGE;
        contents.mask = makes(Extra.MASK);
        contents.labels = makes(Extra.LABELS);
        contents.heightMap = makes(Extra.HEIGHT_MAP);
        contents.straightenedWidth = straightenedWidth();
        return contents;
    }
}
