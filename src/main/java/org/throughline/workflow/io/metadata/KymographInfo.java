package org.throughline.workflow.io.metadata;

import ij.ImagePlus;
import ij.util.Tools;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.throughline.workflow.io.KeyValues;

/**
 * What a kymograph keeps in its Info, which ImageJ saves in a TIFF, as lines of {@code throughline.KEY = value}. Since
 * version 2, rows that are unevenly spaced have their {@code times}; a row that shows no frame has an empty one.
 */
public final class KymographInfo {
    /** The version that is written. */
    public static final int VERSION = 2;

    private static final String PREFIX = "throughline.";
    /** Microseconds after days. */
    private static final MathContext DIGITS = new MathContext(12);

    private final KeyValues values;

    /** The Info of any image. */
    public KymographInfo(ImagePlus image) {
        values = KeyValues.parse(Objects.toString(image.getInfoProperty(), ""));
    }

    /** One line. */
    public static String entry(String key, Object value) {
        return PREFIX + key + " = " + value + "\n";
    }

    /** The lines for the rows' times and their usual step, in seconds. A row without a frame has NaN. */
    public static String entries(double[] times, double interval) {
        return entry("interval", interval)
                + entry(
                        "times",
                        Arrays.stream(times)
                                .mapToObj(time -> Double.isNaN(time)
                                        ? ""
                                        : new BigDecimal(time, DIGITS)
                                                .stripTrailingZeros()
                                                .toPlainString())
                                .collect(Collectors.joining(",")));
    }

    /** A value, or an empty text. */
    public String get(String key) {
        return values.get(PREFIX + key).orElse("");
    }

    /** The time of each row in seconds, NaN where it shows no frame; none if they are even, or damaged. */
    public double[] times() {
        double[] times = Arrays.stream(get("times").split(",", -1))
                .mapToDouble(Tools::parseDouble)
                .toArray();
        double[] shown = Arrays.stream(times).filter(Double::isFinite).toArray();
        boolean sound = shown.length > 1
                && Double.isFinite(times[0] + times[times.length - 1])
                && IntStream.range(1, shown.length).allMatch(i -> shown[i] > shown[i - 1]);
        return sound ? times : new double[0];
    }

    /** The usual step of {@link #times}, or NaN. */
    public double interval() {
        return Tools.parseDouble(get("interval"));
    }
}
