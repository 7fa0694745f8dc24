package org.throughline.workflow.io.tiff;

import ij.IJ;
import ij.measure.Calibration;
import ij.util.Tools;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.throughline.workflow.io.Axes;
import org.throughline.workflow.io.PixelType;
import org.throughline.workflow.io.metadata.RecordedPlane;

/**
 * The axes and calibration that ImageJ writes into a TIFF's description; empty for other descriptions. Programs that
 * imitate it, such as Bio-Formats, leave out the unit and count the colours of a page as channels.
 */
final class ImageJDescription {
    private static final int MOST_COEFFICIENTS = 5;
    private static final Pattern LINE = Pattern.compile("(?m)^\\h*(\\w+)\\h*=(.*)$");
    private static final Pattern ESCAPE = Pattern.compile("\\\\u(\\p{XDigit}{4})");

    static final ImageJDescription NONE = new ImageJDescription("");

    private final Map<String, String> values = new HashMap<>();

    ImageJDescription(String description) {
        Matcher line = LINE.matcher(description.startsWith("ImageJ") ? description : "");
        while (line.find()) {
            values.put(line.group(1), unescaped(line.group(2).trim()));
        }
    }

    boolean isPresent() {
        return !values.isEmpty();
    }

    boolean namesUnit() {
        return !values.getOrDefault("unit", "").isEmpty();
    }

    /** How many pages it announces, where a page has so many samples, and makes so many of ImageJ's planes. */
    int pages(int listed, int samples, int planesEach) {
        return count("images") / (countsSamples(listed, samples) ? samples : planesEach);
    }

    boolean isIndexedColour() {
        return flag("8bitcolor");
    }

    int displayMode() {
        String mode = values.getOrDefault("mode", "");
        return mode.startsWith("gray") ? IJ.GRAYSCALE : mode.equals("color") ? IJ.COLOR : IJ.COMPOSITE;
    }

    /** The axes that it names, or one of slices if they do not fit the pages. */
    Axes axes(int pages, int samples) {
        int channels = count("channels") / (countsSamples(pages, samples) ? samples : 1);
        return (double) channels * count("slices") * count("frames") == pages
                ? new Axes(channels, count("slices"), count("frames"))
                : new Axes(1, pages, 1);
    }

    /** The axes that it names, whatever the file holds. */
    Axes plannedAxes() {
        return new Axes(count("channels"), count("slices"), count("frames"));
    }

    /** The planes of a file that holds the first so many pages of those axes. */
    List<RecordedPlane> planes(int pages) {
        int channels = count("channels");
        int slices = count("slices");
        boolean slicesFirst = "zct".equals(values.get("order"));
        return IntStream.range(0, pages)
                .mapToObj(page -> new RecordedPlane(
                        page / (slicesFirst ? slices : 1) % channels,
                        page / (slicesFirst ? 1 : channels) % slices,
                        page / channels / slices,
                        page))
                .collect(Collectors.toList());
    }

    /** Completes a calibration whose pixel width and height come from the resolution tags. */
    void calibrate(Calibration calibration, PixelType type) {
        String unit = values.getOrDefault("unit", "");
        if (calibration.getUnit().equals("cm") && unit.equals("um")) {
            calibration.pixelWidth *= 1e4;
            calibration.pixelHeight *= 1e4;
        }
        if (namesUnit()) {
            calibration.setUnit(unit);
        }
        calibration.setYUnit(values.get("yunit"));
        calibration.setZUnit(values.get("zunit"));
        calibration.setTimeUnit(values.getOrDefault("tunit", "sec"));
        calibration.pixelDepth = Math.abs(number("spacing", 1));
        calibration.frameInterval = number("finterval", 0);
        calibration.xOrigin = number("xorigin", 0);
        calibration.yOrigin = number("yorigin", 0);
        calibration.zOrigin = number("zorigin", 0);
        calibration.setInvertY(flag("inverty"));
        String valueUnit = values.get("vunit");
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

    private boolean countsSamples(int pages, int samples) {
        return count("channels") % samples == 0 && count("images") == (long) pages * samples;
    }

    /** ImageJ writes the micro sign as a Java escape. */
    private static String unescaped(String value) {
        Matcher escape = ESCAPE.matcher(value);
        StringBuffer text = new StringBuffer();
        while (escape.find()) {
            escape.appendReplacement(text, "");
            text.append((char) Integer.parseInt(escape.group(1), 16));
        }
        return escape.appendTail(text).toString();
    }

    private int count(String key) {
        return Math.max(1, (int) number(key, 1));
    }

    private double number(String key, double absent) {
        return Tools.parseDouble(values.get(key), absent);
    }

    private boolean flag(String key) {
        return Boolean.parseBoolean(values.get(key));
    }
}
