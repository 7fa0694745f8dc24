package org.throughline.workflow.io.metadata;

import ij.measure.Calibration;

/** Calibrations that hold a pixel's size only if it is one. */
public final class PixelSize {
    private PixelSize() {}

    /** Uncalibrated unless the width is a length and no placeholder. Without a height, pixels are square. */
    public static Calibration of(double width, double height, String unit) {
        Calibration calibration = new Calibration();
        if (isLength(width, unit)) {
            calibration.pixelWidth = width;
            calibration.pixelHeight = isLength(height, unit) ? height : width;
            calibration.setUnit(unit);
        }
        return calibration;
    }

    /** Gives a calibration the voxel of another, if that has one. */
    public static void copy(Calibration from, Calibration to) {
        if (from.scaled()) {
            to.pixelWidth = from.pixelWidth;
            to.pixelHeight = from.pixelHeight;
            to.pixelDepth = from.pixelDepth;
            to.setUnit(from.getUnit());
            to.setYUnit(from.getYUnit());
            to.setZUnit(from.getZUnit());
        }
    }

    /** Leaves a calibration in pixels. An axis of time stays. */
    public static void forget(Calibration calibration) {
        String depthUnit = calibration.getZUnit();
        if (Double.isNaN(PhysicalUnits.seconds(calibration.getYUnit()))) {
            calibration.pixelHeight = 1;
            calibration.setYUnit(null);
        }
        calibration.pixelWidth = 1;
        calibration.setUnit(null);
        calibration.setZUnit(Double.isNaN(PhysicalUnits.seconds(depthUnit)) ? null : depthUnit);
    }

    /** Whether pixels measure exactly a micrometre, as many programs say when they know nothing. */
    public static boolean isOneMicrometre(Calibration calibration) {
        return Math.abs(calibration.pixelWidth * PhysicalUnits.metres(calibration.getUnit()) / 1e-6 - 1) < 1e-9;
    }

    private static boolean isLength(double size, String unit) {
        return Double.isFinite(size)
                && size * PhysicalUnits.metres(unit) > 0
                && !PhysicalUnits.isPlaceholder(size, unit);
    }
}
