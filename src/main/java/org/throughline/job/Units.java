package org.throughline.job;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.throughline.detect.Direction;
import org.throughline.detect.Ends;
import org.throughline.detect.Preset;
import org.throughline.detect.Settings;
import org.throughline.detect.Shape;
import org.throughline.workflow.io.metadata.FrameTimes;
import org.throughline.workflow.io.metadata.KymographInfo;
import org.throughline.workflow.io.metadata.PhysicalUnits;
import org.throughline.workflow.measure.CurveAxis;
import org.throughline.workflow.measure.Scale;
import org.throughline.workflow.report.Csv;
import org.throughline.workflow.report.Ruler;

/** The scale of an image and the names of its units, from its calibration and the options that override it. */
final class Units {
    /** The unit of time where none is known. */
    static final String FRAME = "frame";

    private static final String PIXEL = Ruler.PIXEL;
    private static final String RESLICE_WARNING = "Warning: both axes are calibrated as lengths. If ImageJ's Reslice"
            + " made this image, it has stretched time by voxel depth over pixel width, and the velocities are wrong by"
            + " that factor. Use Make Kymograph, or Reslice with \"Avoid interpolation\", or give the true row-time.";
    /** A TIFF holds the pixels in a unit to a millionth. */
    private static final double RESOLUTION_STEP = 1e-6;

    final Calibration calibration;

    private final JobSettings settings;
    private final boolean still;
    /** When a kymograph's rows were taken, in seconds; none if they are evenly spaced, or the image no longer fits. */
    private double[] rowTimes = new double[0];
    /** The usual step of the time stamps, or NaN without them. */
    private double stampedInterval = Double.NaN;

    Units(ImagePlus image, JobSettings settings) {
        this.settings = settings;
        calibration = image.getCalibration().copy();
        still = image.getNFrames() == 1;
        KymographInfo info = new KymographInfo(image);
        stampedInterval = info.interval();
        double[] times = info.times();
        rowTimes = times.length == image.getHeight() ? times : rowTimes;
    }

    /** Those of a movie. */
    Units(Calibration calibration) {
        this.calibration = calibration;
        settings = JobSettings.defaults();
        still = false;
    }

    /** The units for curves that were found running in a direction. */
    Ruler of(Direction direction) {
        CurveAxis time = timeAxis(direction);
        if (time == CurveAxis.FREE) {
            return inSpace();
        }
        boolean down = time == CurveAxis.VERTICAL;
        Quantity space = space(hasPlaceholder(time) ? new Quantity(1, PIXEL) : down ? x() : y());
        Quantity row = rowTime(time);
        Scale scale = Scale.ofKymograph(down, space.size, row.size);
        if (followsStamps(time)) {
            Scale uneven = scale.withRowTimes(Arrays.stream(rowTimes)
                    .map(seconds -> seconds / PhysicalUnits.seconds(row.unit))
                    .toArray());
            return new Ruler(uneven, space.unit, row.unit, Ruler.TimeSource.STAMPS);
        }
        return new Ruler(scale, space.unit, row.unit, timeSource(time));
    }

    /** Tracks run along time, so a kymograph preset follows the axis that is known to be time. */
    Settings alongTime(Settings detection) {
        CurveAxis time = knownTimeAxis();
        if (time == CurveAxis.FREE || !hasKymographPreset()) {
            return detection;
        }
        return detection.withDirection(time == CurveAxis.VERTICAL ? Direction.VERTICAL : Direction.HORIZONTAL);
    }

    /** What was assumed of the units. In a kymograph that is the time per row, since every velocity rests on it. */
    List<String> notes(Direction direction) {
        List<String> notes = new ArrayList<>();
        CurveAxis time = timeAxis(direction);
        if (!settings.pixelSize().isPresent() && hasPlaceholder(time)) {
            notes.add("The image's pixel size is a program's placeholder, so lengths count in pixels.");
        }
        if (time != CurveAxis.FREE && settings.measurements().contains(Measurement.MOTION)) {
            noteTime(time, notes);
        }
        return notes;
    }

    private boolean hasPlaceholder(CurveAxis time) {
        return time == CurveAxis.FREE
                ? PhysicalUnits.isPlaceholder(calibration.pixelWidth, calibration.getXUnit())
                : PhysicalUnits.isPlaceholderOfMovie(calibration.pixelWidth, calibration.getXUnit());
    }

    private void noteTime(CurveAxis time, List<String> notes) {
        if (timeSource(time) != Ruler.TimeSource.OPTION) {
            StringBuilder note = new StringBuilder(time == CurveAxis.VERTICAL ? "Time per row: " : "Time per column: ");
            Csv.append(note, rowTime(time).size);
            notes.add(note + " " + rowTime(time).unit + explanation(time));
        }
        if (timeSource(time) == Ruler.TimeSource.FRAME_INTERVAL
                && !x().unit.equals(PIXEL)
                && !y().unit.equals(PIXEL)) {
            notes.add(RESLICE_WARNING);
        }
        if (stampedInterval > 0 && !followsStamps(time)) {
            notes.add("Warning: the movie's frames were unevenly spaced, but the rows are taken as even, since the"
                    + " kymograph was cropped, scaled or turned, or given another row time.");
        }
        Settings asked = settings.detection();
        // For a set of tracks, the detector has warned of this.
        boolean tracks = asked.ends() == Ends.FREE && !asked.curves().isPresent() && !asked.ordered();
        if (time == CurveAxis.HORIZONTAL
                && knownTimeAxis() == CurveAxis.FREE
                && asked.direction() == Direction.AUTO
                && !tracks) {
            notes.add("Warning: time was taken to run to the right, as the curves do. If not, give time-axis=y.");
        }
    }

    private String explanation(CurveAxis time) {
        if (followsStamps(time)) {
            return " as a rule; the tables go by each frame's time stamp.";
        }
        switch (timeSource(time)) {
            case AXIS:
                return ", from the calibration of the image's " + (time == CurveAxis.VERTICAL ? "y" : "x") + " axis.";
            case FRAME_INTERVAL:
                return ", from the image's frame interval.";
            default:
                return ", as the image names no time. Give row-time for true velocities.";
        }
    }

    private boolean followsStamps(CurveAxis time) {
        return rowTimes.length > 0
                && time == CurveAxis.VERTICAL
                && Math.abs(rowTime(time).seconds() / stampedInterval - 1) <= FrameTimes.TOLERANCE;
    }

    private CurveAxis timeAxis(Direction direction) {
        boolean implied = settings.timeAxis() == TimeAxis.AUTO
                && (hasKymographPreset() || settings.rowTime().isPresent());
        if (knownTimeAxis() == CurveAxis.FREE && implied) {
            return direction == Direction.HORIZONTAL ? CurveAxis.HORIZONTAL : CurveAxis.VERTICAL;
        }
        return knownTimeAxis();
    }

    /** The axis that the option or the calibration calls time. */
    private CurveAxis knownTimeAxis() {
        if (settings.timeAxis() != TimeAxis.AUTO) {
            return settings.timeAxis() == TimeAxis.NONE
                    ? CurveAxis.FREE
                    : settings.timeAxis() == TimeAxis.Y ? CurveAxis.VERTICAL : CurveAxis.HORIZONTAL;
        }
        return x().isTime() == y().isTime() ? CurveAxis.FREE : y().isTime() ? CurveAxis.VERTICAL : CurveAxis.HORIZONTAL;
    }

    private boolean hasKymographPreset() {
        Preset preset = settings.detection().preset();
        return preset == Preset.KYMOGRAPH
                || preset == Preset.TRACKS
                || settings.detection().shape() == Shape.FRONT;
    }

    Ruler inSpace() {
        Quantity x = space(x());
        Quantity y = space(y());
        double height = y.size * PhysicalUnits.factor(y.unit, x.unit);
        // Sides in units that cannot be compared make no length.
        return Double.isNaN(height) ? new Ruler(Scale.PIXELS, PIXEL) : new Ruler(Scale.inSpace(x.size, height), x.unit);
    }

    private Quantity space(Quantity inFile) {
        if (settings.pixelSize().isPresent()) {
            boolean named = !inFile.unit.equals(PIXEL) && !inFile.isTime();
            return new Quantity(
                    settings.pixelSize().get(), settings.unit().orElse(named ? inFile.unit : PhysicalUnits.MICROMETRE));
        }
        return inFile.isTime() ? new Quantity(1, PIXEL) : inFile;
    }

    /** Whether the stack's z axis has a unit of time. */
    boolean isDepthTime() {
        return Quantity.inFile(calibration.pixelDepth, calibration.getZUnit()).isTime();
    }

    private Ruler.TimeSource timeSource(CurveAxis time) {
        return settings.rowTime().isPresent() ? Ruler.TimeSource.OPTION : sourceInFile(time);
    }

    private Ruler.TimeSource sourceInFile(CurveAxis time) {
        if (along(time).isTime()) {
            // A kymograph of a movie without a frame interval counts its rows in frames.
            boolean counted = along(time).isFrames() && along(time).size == 1;
            return counted ? Ruler.TimeSource.NONE : Ruler.TimeSource.AXIS;
        }
        return still && calibration.frameInterval > 0 ? Ruler.TimeSource.FRAME_INTERVAL : Ruler.TimeSource.NONE;
    }

    private Quantity rowTime(CurveAxis time) {
        Quantity inFile = new Quantity(1, FRAME);
        if (sourceInFile(time) == Ruler.TimeSource.AXIS) {
            inFile = unrounded(along(time));
        } else if (sourceInFile(time) == Ruler.TimeSource.FRAME_INTERVAL) {
            inFile = new Quantity(calibration.frameInterval, calibration.getTimeUnit());
        }
        if (settings.rowTime().isPresent()) {
            String unit = inFile.isFrames() ? "s" : inFile.unit;
            return new Quantity(settings.rowTime().get(), settings.timeUnit().orElse(unit));
        }
        return inFile;
    }

    /** A TIFF spoils an axis whose step is long, but keeps the frame interval exactly. */
    private Quantity unrounded(Quantity axis) {
        Quantity interval = new Quantity(calibration.frameInterval, calibration.getTimeUnit());
        if (Math.abs(1 / axis.size - 1 / interval.size) <= RESOLUTION_STEP) {
            return new Quantity(interval.size, axis.unit);
        }
        // With no pixels in a unit, readers fall back on 1 or on the other side.
        boolean lost = interval.size > 1 / RESOLUTION_STEP
                && axis.unit.equals(interval.unit)
                && (axis.size == 1 || axis.size == calibration.pixelWidth);
        boolean converted = axis.unit.equals(PhysicalUnits.storable(interval.size, interval.unit))
                && Math.abs(axis.seconds() / interval.seconds() - 1) <= FrameTimes.TOLERANCE / 5;
        return lost || converted ? interval : axis;
    }

    private Quantity along(CurveAxis course) {
        return course == CurveAxis.VERTICAL ? y() : x();
    }

    private Quantity x() {
        return Quantity.inFile(calibration.pixelWidth, calibration.getXUnit());
    }

    private Quantity y() {
        return Quantity.inFile(calibration.pixelHeight, calibration.getYUnit());
    }

    private static final class Quantity {
        final double size;
        final String unit;

        Quantity(double size, String unit) {
            this.size = size;
            this.unit = unit;
        }

        static Quantity inFile(double size, String unit) {
            if (size == 0 || !Double.isFinite(size) || PhysicalUnits.isPlaceholder(size, unit)) {
                return new Quantity(1, PIXEL);
            }
            boolean unnamed = unit.trim().isEmpty() || unit.equals("pixels");
            return new Quantity(Math.abs(size), unnamed ? PIXEL : unit);
        }

        boolean isTime() {
            return isFrames() || seconds() > 0;
        }

        boolean isFrames() {
            return unit.trim().matches("(?i)frames?");
        }

        double seconds() {
            return size * PhysicalUnits.seconds(unit);
        }
    }
}
