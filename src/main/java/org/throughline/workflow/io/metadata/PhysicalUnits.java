package org.throughline.workflow.io.metadata;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Units of length and time, by OME's symbols and by the names that people type. */
public final class PhysicalUnits {
    /** The unit in which microscopes' pixels are given. */
    public static final String MICROMETRE = "\u00b5m";

    private static final double INCH = 0.0254;
    /** From 1e-24 to 1e24 in steps of a thousand; the space is the unit itself. */
    private static final String PREFIXES = "yzafpn\u00b5m kMGTPEZY";

    private static final Map<String, Double> SECONDS = withPrefixes("s");
    private static final Map<String, Double> METRES = withPrefixes("m");

    static {
        name(SECONDS, 1e-6, "us \u03bcs usec \u00b5sec microsecond");
        name(SECONDS, 1e-3, "msec millisecond");
        name(SECONDS, 1, "sec second");
        name(SECONDS, 60, "min minute");
        name(SECONDS, 3600, "h hr hour");
        name(SECONDS, 86_400, "d day");
        name(METRES, 1e-10, "\u00c5 \u212b angstrom");
        name(METRES, 1e-9, "nanometer nanometre");
        name(METRES, 1e-6, "um \u03bcm micron micrometer micrometre");
        name(METRES, 1e-3, "millimeter millimetre");
        name(METRES, INCH / 1000, "thou");
        name(METRES, INCH / 12, "li");
        name(METRES, INCH, "in inch inches");
        name(METRES, 12 * INCH, "ft");
    }

    private PhysicalUnits() {}

    /** How many seconds a unit has; NaN if it is no unit of time. */
    public static double seconds(String unit) {
        return lookUp(SECONDS, unit);
    }

    /** How many metres a unit has; NaN if it is no unit of length. */
    public static double metres(String unit) {
        return lookUp(METRES, unit);
    }

    /** Whether a pixel's size is what programs write when they know none: 72 dpi, or Micro-Manager's least size. */
    public static boolean isPlaceholder(double size, String unit) {
        return isLength(size, unit, INCH / 72, 2e-5) || isLength(size, unit, 0.01 / 0xffffffffL, 2e-5);
    }

    /** The same for a movie or kymograph. Unlike a page, that is never scanned at a screen's 96 dpi. */
    public static boolean isPlaceholderOfMovie(double size, String unit) {
        return isPlaceholder(size, unit) || isLength(size, unit, INCH / 96, 2e-4);
    }

    /** A unit in which a TIFF's resolution holds a pixel's side to a thousandth: its own if that will do. */
    public static String storable(double size, String unit) {
        if (size >= 1e-3 && size <= 1e3) {
            return unit;
        }
        return Stream.of("day hr min sec ms \u00b5s ns m mm \u00b5m nm".split(" "))
                .filter(other -> size * factor(unit, other) >= 1)
                .findFirst()
                .orElse(unit);
    }

    /** How many of the other unit make one; NaN if the two cannot be compared. */
    public static double factor(String unit, String other) {
        if (unit.equals(other)) {
            return 1;
        }
        return seconds(unit) > 0 ? seconds(unit) / seconds(other) : metres(unit) / metres(other);
    }

    private static boolean isLength(double size, String unit, double metres, double tolerance) {
        return Math.abs(size * metres(unit) / metres - 1) < tolerance;
    }

    private static double lookUp(Map<String, Double> table, String unit) {
        String name = unit.trim().toLowerCase(Locale.ROOT);
        String singular = name.length() > 2 ? name.replaceFirst("s$", "") : name;
        return table.getOrDefault(unit.trim(), table.getOrDefault(name, table.getOrDefault(singular, Double.NaN)));
    }

    private static Map<String, Double> withPrefixes(String base) {
        Map<String, Double> table = new HashMap<>();
        for (int i = 0; i < PREFIXES.length(); i++) {
            name(table, Double.parseDouble("1e" + 3 * (i - PREFIXES.indexOf(' '))), (PREFIXES.charAt(i) + base).trim());
        }
        name(table, 0.01, "c" + base);
        name(table, 0.1, "d" + base);
        name(table, 10, "da" + base);
        name(table, 100, "h" + base);
        return table;
    }

    private static void name(Map<String, Double> table, double size, String names) {
        for (String name : names.split(" ")) {
            table.put(name, size);
        }
    }
}
