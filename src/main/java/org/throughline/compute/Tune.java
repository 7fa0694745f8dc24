package org.throughline.compute;

/** Temporary. */
public final class Tune {
    private Tune() {}

    public static double get(String name, double fallback) {
        String v = System.getProperty(name);
        return v == null ? fallback : Double.parseDouble(v);
    }
}
