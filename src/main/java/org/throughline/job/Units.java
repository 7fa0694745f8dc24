package org.throughline.job;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.throughline.detect.Direction;
import org.throughline.detect.Preset;
import org.throughline.detect.Settings;
import org.throughline.detect.Shape;
import org.throughline.workflow.measure.CurveAxis;
import org.throughline.workflow.measure.Scale;
import org.throughline.workflow.report.Csv;
import org.throughline.workflow.report.Ruler;

/** The scale of an image and the names of its units, from its calibration and the options that override it. */
final class Units {
    /** The unit of time where none is known. */
    static final String FRAME = "frame";

    private static final String PIXEL = Ruler.PIXEL;
    private static final String MICROMETRE = "\u00b5m";
    private static final String RESLICE_WARNING = " Warning: both axes are calibrated as lengths. If ImageJ's Reslice"
            + " made this image, it has stretched time by voxel depth over pixel width, and the velocities are wrong by"
            + " that factor. Use Make Kymograph, or Reslice with \"Avoid interpolation\", or give the true row-time.";
    private static final List<String> TIMES = Arrays.asList(
            "ns",
            "us",
            "\u00b5s",
            "\u03bcs",
            "ms",
            "msec",
            "millisecond",
            "s",
            "sec",
            "second",
            "min",
            "minute",
            "h",
            "hr",
            "hour",
            "day",
            FRAME);
    private static final List<String> LENGTHS =
            Arrays.asList("nm", "um", MICROMETRE, "\u03bcm", "micron", "mm", "cm", "m", "inch");
    private static final double[] METRES = {1e-9, 1e-6, 1e-6, 1e-6, 1e-6, 1e-3, 1e-2, 1, 0.0254};

    final Calibration calibration;

    private final JobSettings settings;
    private final boolean still;

    Units(ImagePlus image, JobSettings settings) {
        this.settings = settings;
        calibration = image.getCalibration().copy();
        still = image.getNFrames() == 1;
    }

    /** The units for curves that were found running in a direction. */
    Ruler of(Direction direction) {
        CurveAxis time = timeAxis(direction);
        if (time == CurveAxis.FREE) {
            return inSpace();
        }
        boolean down = time == CurveAxis.VERTICAL;
        Quantity space = space(down ? x() : y());
        Quantity row = rowTime(time);
        return new Ruler(Scale.ofKymograph(down, space.size, row.size), space.unit, row.unit, timeSource(time));
    }

    /** Tracks run along time, so a kymograph preset follows the axis that is known to be time. */
    Settings alongTime(Settings detection) {
        CurveAxis time = knownTimeAxis();
        if (time == CurveAxis.FREE || !hasKymographPreset()) {
            return detection;
        }
        return detection.withDirection(time == CurveAxis.VERTICAL ? Direction.VERTICAL : Direction.HORIZONTAL);
    }

    /** In a kymograph, tells the time per row and where it comes from, since every velocity rests on it. */
    Optional<String> timeNote(Direction direction) {
        CurveAxis time = timeAxis(direction);
        if (time == CurveAxis.FREE || !settings.measurements().contains(Measurement.MOTION)) {
            return Optional.empty();
        }
        Quantity row = rowTime(time);
        StringBuilder note = new StringBuilder(time == CurveAxis.VERTICAL ? "Time per row: " : "Time per column: ");
        Csv.append(note, row.size);
        return Optional.of(note + " " + row.unit + explanation(time));
    }

    private String explanation(CurveAxis time) {
        switch (timeSource(time)) {
            case OPTION:
                return ", from the option row-time.";
            case AXIS:
                return ", from the calibration of the image's " + (time == CurveAxis.VERTICAL ? "y" : "x") + " axis.";
            case FRAME_INTERVAL:
                boolean lengths = !x().unit.equals(PIXEL) && !y().unit.equals(PIXEL);
                return ", from the image's frame interval." + (lengths ? RESLICE_WARNING : "");
            default:
                return ", as the image names no time. Give row-time for true velocities.";
        }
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
        double height = y.size;
        if (!y.unit.equals(x.unit)) {
            height *= y.metres() / x.metres();
        }
        // Sides in units that cannot be compared make no length.
        return Double.isNaN(height) ? new Ruler(Scale.PIXELS, PIXEL) : new Ruler(Scale.inSpace(x.size, height), x.unit);
    }

    private Quantity space(Quantity inFile) {
        if (settings.pixelSize().isPresent()) {
            boolean named = !inFile.unit.equals(PIXEL) && !inFile.isTime();
            return new Quantity(settings.pixelSize().get(), settings.unit().orElse(named ? inFile.unit : MICROMETRE));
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
            boolean counted = along(time).singular().equals(FRAME) && along(time).size == 1;
            return counted ? Ruler.TimeSource.NONE : Ruler.TimeSource.AXIS;
        }
        return still && calibration.frameInterval > 0 ? Ruler.TimeSource.FRAME_INTERVAL : Ruler.TimeSource.NONE;
    }

    private Quantity rowTime(CurveAxis time) {
        Quantity inFile = new Quantity(1, FRAME);
        if (sourceInFile(time) == Ruler.TimeSource.AXIS) {
            // A TIFF rounds the rows per unit of time to a millionth, which spoils long times; the interval is exact.
            boolean same = Math.abs(1 / along(time).size - 1 / calibration.frameInterval) <= 1e-6;
            inFile = same ? new Quantity(calibration.frameInterval, along(time).unit) : along(time);
        } else if (sourceInFile(time) == Ruler.TimeSource.FRAME_INTERVAL) {
            inFile = new Quantity(calibration.frameInterval, calibration.getTimeUnit());
        }
        if (settings.rowTime().isPresent()) {
            String unit = inFile.singular().equals(FRAME) ? "s" : inFile.unit;
            return new Quantity(settings.rowTime().get(), settings.timeUnit().orElse(unit));
        }
        return inFile;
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
            if (size == 0 || !Double.isFinite(size)) {
                return new Quantity(1, PIXEL);
            }
            boolean unnamed = unit.trim().isEmpty() || unit.equals("pixels");
            return new Quantity(Math.abs(size), unnamed ? PIXEL : unit);
        }

        boolean isTime() {
            return TIMES.contains(singular());
        }

        double metres() {
            return LENGTHS.contains(singular()) ? METRES[LENGTHS.indexOf(singular())] : Double.NaN;
        }

        String singular() {
            String name = unit.trim().toLowerCase(Locale.ROOT);
            return name.length() > 2 && name.endsWith("s") ? name.substring(0, name.length() - 1) : name;
        }
    }
}
