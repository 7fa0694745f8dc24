package org.throughline.job;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.throughline.detect.Direction;
import org.throughline.detect.Preset;
import org.throughline.measure.Course;
import org.throughline.measure.Scale;
import org.throughline.report.Ruler;

/** The scale of an image and the names of its units, from its calibration and the options that override it. */
final class Units {
    private static final String PIXEL = Ruler.PIXEL;
    private static final String MICROMETRE = "\u00b5m";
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
            "frame");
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
        Course time = timeAxis(direction);
        if (time == Course.FREE) {
            return inSpace();
        }
        boolean down = time == Course.VERTICAL;
        Quantity space = space(down ? x() : y());
        Quantity row = rowTime(down ? y() : x());
        return new Ruler(Scale.ofKymograph(down, space.size, row.size), space.unit, row.unit, settings.pauseSpeed());
    }

    private Course timeAxis(Direction direction) {
        if (settings.timeAxis() != TimeAxis.AUTO) {
            return settings.timeAxis() == TimeAxis.NONE
                    ? Course.FREE
                    : settings.timeAxis() == TimeAxis.Y ? Course.VERTICAL : Course.HORIZONTAL;
        }
        if (x().isTime() != y().isTime()) {
            return y().isTime() ? Course.VERTICAL : Course.HORIZONTAL;
        }
        if (settings.detection().preset() == Preset.KYMOGRAPH
                || settings.rowTime().isPresent()) {
            return direction == Direction.HORIZONTAL ? Course.HORIZONTAL : Course.VERTICAL;
        }
        return Course.FREE;
    }

    private Ruler inSpace() {
        Quantity x = space(x());
        Quantity y = space(y());
        double height = y.size;
        if (!y.unit.equals(x.unit)) {
            height *= y.metres() / x.metres();
        }
        // Sides in units that cannot be compared make no length.
        return Double.isNaN(height)
                ? new Ruler(Scale.PIXELS, PIXEL, "", Optional.empty())
                : new Ruler(Scale.inSpace(x.size, height), x.unit, "", Optional.empty());
    }

    private Quantity space(Quantity inFile) {
        if (settings.pixelSize().isPresent()) {
            boolean named = !inFile.unit.equals(PIXEL) && !inFile.isTime();
            return new Quantity(settings.pixelSize().get(), settings.unit().orElse(named ? inFile.unit : MICROMETRE));
        }
        return inFile.isTime() ? new Quantity(1, PIXEL) : inFile;
    }

    private Quantity rowTime(Quantity axis) {
        Quantity inFile = new Quantity(1, "frame");
        if (axis.isTime()) {
            inFile = axis;
        } else if (still && calibration.frameInterval > 0) {
            inFile = new Quantity(calibration.frameInterval, calibration.getTimeUnit());
        }
        if (settings.rowTime().isPresent()) {
            String unit = inFile.singular().equals("frame") ? "s" : inFile.unit;
            return new Quantity(settings.rowTime().get(), settings.timeUnit().orElse(unit));
        }
        return inFile;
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
