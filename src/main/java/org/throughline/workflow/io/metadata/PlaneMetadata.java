package org.throughline.workflow.io.metadata;

import ij.measure.Calibration;
import ij.util.Tools;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The text that comes with each plane: Micro-Manager's JSON, or MetaMorph's XML. ImageJ keeps it as a label. */
public final class PlaneMetadata {
    private static final DateTimeFormatter METAMORPH_TIME = DateTimeFormatter.ofPattern("yyyyMMdd H:mm:ss");

    private final String text;

    /** Any text; it may hold neither. */
    public PlaneMetadata(String text) {
        this.text = text;
    }

    /** Whether it is MetaMorph's. */
    public boolean isMetaMorph() {
        return text.contains("<MetaData>");
    }

    /** Whether Micro-Manager says where the plane belongs. */
    public boolean isPlaced() {
        return number("FrameIndex", "Frame") >= 0;
    }

    /** The number of Micro-Manager's stage position. */
    public int position() {
        return (int) number("PositionIndex");
    }

    /** The plane on this page. Only Micro-Manager tells its place. */
    public RecordedPlane plane(int page) {
        return new RecordedPlane(
                        (int) number("ChannelIndex"),
                        (int) number("SliceIndex", "Slice"),
                        (int) number("FrameIndex", "Frame"),
                        page)
                .takenAt(time(), number("Exposure-ms") / 1000);
    }

    /** The time stamp in seconds, or NaN. */
    public double time() {
        if (!isMetaMorph()) {
            return number("ElapsedTime-ms") / 1000;
        }
        String[] parts = value("acquisition-time-local").split("\\.");
        try {
            // The milliseconds are a whole number, which old versions write without leading zeros.
            return LocalDateTime.parse(parts[0], METAMORPH_TIME).toEpochSecond(ZoneOffset.UTC)
                    + (parts.length > 1
                            ? Tools.parseDouble(parts[1]) / Math.pow(10, Math.max(3, parts[1].length()))
                            : 0);
        } catch (DateTimeParseException absent) {
            return Double.NaN;
        }
    }

    /** The pixel's size, if it is known. */
    public Calibration calibration() {
        if (value("spatial-calibration-state").equals("on")) {
            return PixelSize.of(
                    number("spatial-calibration-x"),
                    number("spatial-calibration-y"),
                    value("spatial-calibration-units"));
        }
        double size = number("PixelSizeUm", "PixelSize_um");
        return PixelSize.of(size, size, PhysicalUnits.MICROMETRE);
    }

    /** The value of the first of these keys that is a number, or NaN. */
    public double number(String... keys) {
        double number = Double.NaN;
        for (int i = 0; i < keys.length && Double.isNaN(number); i++) {
            number = Tools.parseDouble(value(keys[i]));
        }
        return number;
    }

    private String value(String key) {
        String between = isMetaMorph() ? "\"[^>]*?value=\"" : "\"\\s*:\\s*\"?";
        Matcher found = Pattern.compile('"' + Pattern.quote(key) + between + "([^\",{}]+)")
                .matcher(text);
        return found.find() ? found.group(1).trim() : "";
    }
}
