package org.throughline.shape.layers;

/** The layer between two neighbouring borders, with its range of thickness. */
public final class Gap {
    static final Gap ANY = new Gap("", 0, Double.POSITIVE_INFINITY);

    public final String name;
    public final double least;
    public final double most;

    public Gap(String name, double least, double most) {
        this.name = name;
        this.least = least;
        this.most = most;
    }

    Gap times(double scale) {
        return new Gap(name, least * scale, most * scale);
    }
}
