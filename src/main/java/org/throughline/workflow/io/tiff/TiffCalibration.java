package org.throughline.workflow.io.tiff;

import ij.measure.Calibration;
import java.io.IOException;
import org.throughline.workflow.io.PixelType;
import org.throughline.workflow.io.metadata.PhysicalUnits;
import org.throughline.workflow.io.metadata.PixelSize;

/** The size of a TIFF's pixels, from its resolution tags and a description in ImageJ's manner. */
public final class TiffCalibration {
    private static final int INCH = 2;
    private static final int CENTIMETRE = 3;
    private static final double MICROMETRES_A_CENTIMETRE = 1e4;

    private TiffCalibration() {}

    static void apply(Calibration calibration, TiffDirectory directory, ImageJDescription imageJ, PixelType type)
            throws IOException {
        double across = directory.ratio(TiffTag.X_RESOLUTION);
        double down = directory.ratio(TiffTag.Y_RESOLUTION);
        // A size without a unit would give lengths in "pixels" that are none.
        String named = unitOf(directory);
        boolean measured = named == null ? imageJ.namesUnit() : !isPlaceholder(across, named, directory);
        if (measured && across > 0 && Double.isFinite(across)) {
            calibration.pixelWidth = 1 / across;
            calibration.pixelHeight = down > 0 && Double.isFinite(down) ? 1 / down : 1 / across;
            calibration.setUnit(named);
        }
        if (!imageJ.namesUnit()) {
            preferMicrometres(calibration, 10);
        }
        if (imageJ.isPresent()) {
            imageJ.calibrate(calibration, type);
            preferMicrometres(calibration, 1);
        }
        if (!measured && named != null && across > 0 && !(imageJ.namesUnit() && across == 1)) {
            PixelSize.forget(calibration);
        }
    }

    private static String unitOf(TiffDirectory directory) throws IOException {
        int unit = directory.integer(TiffTag.RESOLUTION_UNIT, 0);
        return unit == INCH ? "inch" : unit == CENTIMETRE ? "cm" : null;
    }

    /** For no size, programs write one pixel a unit or a screen's resolution, and Micro-Manager also a micrometre. */
    private static boolean isPlaceholder(double resolution, String unit, TiffDirectory directory) {
        boolean microManager = directory.count(TiffTag.MICRO_MANAGER) + directory.count(TiffTag.SECOND_DESCRIPTION) > 0;
        // In pixels a centimetre, a screen's resolution is rounded.
        double dpi = resolution * PhysicalUnits.factor("inch", unit);
        return resolution == 1
                || microManager && resolution == MICROMETRES_A_CENTIMETRE
                || PhysicalUnits.isPlaceholder(1 / resolution, unit)
                || Math.abs(dpi - Math.rint(dpi)) < 0.15 && PhysicalUnits.isPlaceholder(1 / Math.rint(dpi), "inch");
    }

    /** As ImageJ does when it opens a file with tiny pixels. */
    private static void preferMicrometres(Calibration calibration, double upToMicrometres) {
        if (calibration.getUnit().equals("cm")
                && calibration.pixelWidth <= upToMicrometres / MICROMETRES_A_CENTIMETRE) {
            calibration.pixelWidth *= MICROMETRES_A_CENTIMETRE;
            calibration.pixelHeight *= MICROMETRES_A_CENTIMETRE;
            calibration.pixelDepth *= calibration.pixelDepth == 1 ? 1 : MICROMETRES_A_CENTIMETRE;
            calibration.setUnit("um");
        }
    }
}
