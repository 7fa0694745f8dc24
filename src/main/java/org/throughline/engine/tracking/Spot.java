package org.throughline.engine.tracking;

/** A particle in one row: what is believed of it, and what the image last showed there. */
public final class Spot {
    /** What a row without its spot costs at most, in nats: particles blink. */
    static final double DARK_COST = 3;

    /** A spot has no evidence of its own once other tracks give two thirds as much light there. */
    private static final double SHARING = 1.5;

    /** The log of the rows that a particle usually lasts. */
    private static final double END_COST = 4;

    /** What every row costs, so that a track does not run on through pixels that show nothing. */
    private static final double TOLL = 0.01;

    /** Other tracks' light of a fifth of its own halves what a spot says about its height and width. */
    private static final double SHYNESS = 30;

    public final int y;
    public double x;
    public double variance;

    /** In pixels a row. */
    public double speed;

    /** The Gaussian sigma and the peak that it would have at rest. */
    public double width;

    public double height;

    /** Where the user put it; NaN if it is free. */
    double pin = Double.NaN;

    /** The share of its height that has been taken off the image. */
    double drawn;

    /** The log-likelihood ratio of the spot against none. */
    double evidence;

    /** Whether it lies in the image's first or last row, or is about to cross a side. */
    boolean atBorder;

    /** The light of other tracks here, in its own. */
    double crowding;

    // What this row alone says, each with the inverse of its variance.
    double seenX;
    double xPrecision;
    public double measuredHeight;
    public double heightPrecision;
    public double measuredWidth;
    public double widthPrecision;

    public Spot(int y, double x, double speed, double width, double height) {
        this.y = y;
        this.x = x;
        this.speed = speed;
        this.width = width;
        this.height = height;
    }

    /** The sigma of a spot that is smeared by its speed during the row's exposure. */
    static double smeared(double width, double speed) {
        return Math.sqrt(width * width + speed * speed / 12);
    }

    /** The same particle some rows later or earlier, had it kept its speed. */
    public Spot after(int rows) {
        return new Spot(y + rows, x + rows * speed, speed, width, height);
    }

    public boolean isPinned() {
        return !Double.isNaN(pin);
    }

    /** The probability that the particle shines in this row. */
    double lit() {
        return evidence > 2 * DARK_COST ? 1 : 1 / (1 + Math.exp(-evidence - DARK_COST));
    }

    /** The evidence, allowing that the particle may be dark. */
    double merit() {
        return Math.max(-DARK_COST, evidence);
    }

    /** The merit without the light that another track could explain. */
    double ownMerit() {
        return evidence < 0 ? merit() : evidence * Math.max(0, 1 - SHARING * crowding);
    }

    /** What a track gains by including this row. One that reaches the border is spared the cost of an end. */
    double profit() {
        return merit() + (atBorder ? END_COST : 0) - TOLL;
    }

    /** From 1 for a spot that stands alone to 0 for one that is lost in others. */
    double solitude() {
        return 1 / (1 + SHYNESS * crowding * crowding);
    }
}
