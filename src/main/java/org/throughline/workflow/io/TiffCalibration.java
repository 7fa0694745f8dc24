package org.throughline.workflow.io;

import ij.measure.Calibration;
import java.io.IOException;

/** The size of a TIFF's pixels, from its resolution tags and a description in ImageJ's manner. */
final class TiffCalibration {
    /** What programs write when they know no size, and ImageJ takes it so too. */
    static final int SCREEN_DPI = 72;

    private static final int INCH = 2;
    private static final int CENTIMETRE = 3;
    private static final double MICROMETRES_A_CENTIMETRE = 1e4;

    private TiffCalibration() {}

    static void apply(Calibration calibration, TiffDirectory directory, ImageJDescription imageJ, PixelType type)
            throws IOException {
        double across = directory.ratio(TiffTag.X_RESOLUTION);
        double down = directory.ratio(TiffTag.Y_RESOLUTION);
        int unit = directory.integer(TiffTag.RESOLUTION_UNIT, 0);
        // A size without a unit would give lengths in "pixels" that are none.
        boolean measured = unit == CENTIMETRE || (unit == INCH ? across != SCREEN_DPI : imageJ.namesUnit());
        if (measured && across > 0 && Double.isFinite(across)) {
            calibration.pixelWidth = 1 / across;
            calibration.pixelHeight = down > 0 && Double.isFinite(down) ? 1 / down : 1 / across;
            calibration.setUnit(unit == INCH ? "inch" : unit == CENTIMETRE ? "cm" : null);
        }
        if (!imageJ.namesUnit()) {
            preferMicrometres(calibration, 10);
        }
        if (imageJ.isPresent()) {
            imageJ.calibrate(calibration, type);
            preferMicrometres(calibration, 1);
        }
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
