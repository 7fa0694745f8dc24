package org.throughline.engine.shape.layers;

/** The layer between two neighbouring borders, with its range of thickness. */
public final class Gap {
    static final Gap ANY = new Gap("", 0, Double.POSITIVE_INFINITY);

    public final String name;
    public final double min;
    public final double max;

    public Gap(String name, double least, double most) {
        this.name = name;
        this.min = least;
        this.max = most;
    }

    Gap times(double scale) {
        return new Gap(name, min * scale, max * scale);
    }
}
