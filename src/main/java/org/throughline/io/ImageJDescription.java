package org.throughline.io;

import ij.IJ;
import ij.measure.Calibration;
import ij.util.Tools;
import java.io.IOException;
import java.io.StringReader;
import java.util.Properties;
import java.util.stream.IntStream;

/** The axes and calibration that ImageJ writes into a TIFF's description. Empty for other descriptions. */
final class ImageJDescription {
    private static final int MOST_COEFFICIENTS = 5;

    private final Properties values = new Properties();

    ImageJDescription(String description) throws IOException {
        if (description.startsWith("ImageJ")) {
            values.load(new StringReader(description));
        }
    }

    boolean isPresent() {
        return !values.isEmpty();
    }

    int planes() {
        return count("images");
    }

    boolean isIndexedColour() {
        return flag("8bitcolor");
    }

    int displayMode() {
        String mode = values.getProperty("mode", "");
        return mode.startsWith("gray") ? IJ.GRAYSCALE : mode.equals("color") ? IJ.COLOR : IJ.COMPOSITE;
    }

    /** The axes that it names, or one of slices if they do not fit the pages. */
    Axes axes(int pages) {
        return (double) count("channels") * count("slices") * count("frames") == pages
                ? Axes.inOrder(count("channels"), count("slices"), count("frames"))
                : Axes.inOrder(1, pages, 1);
    }

    /** Completes a calibration whose pixel width and height come from the resolution tags. */
    void calibrate(Calibration calibration, PixelType type) {
        String unit = values.getProperty("unit", "");
        if (calibration.getUnit().equals("cm") && unit.equals("um")) {
            calibration.pixelWidth *= 1e4;
            calibration.pixelHeight *= 1e4;
        }
        calibration.setUnit(unit);
        calibration.setYUnit(values.getProperty("yunit"));
        calibration.setZUnit(values.getProperty("zunit"));
        calibration.setTimeUnit(values.getProperty("tunit", "sec"));
        calibration.pixelDepth = Math.abs(number("spacing", 1));
        calibration.frameInterval = number("finterval", 0);
        calibration.xOrigin = number("xorigin", 0);
        calibration.yOrigin = number("yorigin", 0);
        calibration.zOrigin = number("zorigin", 0);
        calibration.setInvertY(flag("inverty"));
        String valueUnit = values.getProperty("vunit");
        if (valueUnit != null && (type == PixelType.FLOAT || !values.containsKey("cf"))) {
            calibration.setValueUnit(valueUnit);
        } else if (valueUnit != null) {
            double[] coefficients = IntStream.range(0, MOST_COEFFICIENTS)
                    .filter(i -> values.containsKey("c" + i))
                    .mapToDouble(i -> number("c" + i, 0))
                    .toArray();
            calibration.setFunction((int) number("cf", 0), coefficients, valueUnit, flag("zeroclip"));
        }
    }

    private int count(String key) {
        return Math.max(1, (int) number(key, 1));
    }

    private double number(String key, double absent) {
        return Tools.parseDouble(values.getProperty(key), absent);
    }

    private boolean flag(String key) {
        return Boolean.parseBoolean(values.getProperty(key));
    }
}
