package org.throughline.engine.tracking;

/** A particle in one row: what is believed of it, and what the image last showed there. */
public final class Spot {
    /** What a row without its spot costs at most, in nats: particles blink. */
    static final double DARK_COST = 3;

    /** A spot has no evidence of its own once other tracks give this share of its light there. */
    private static final double FULL_OVERLAP = 2 / 3.0;

    /** The overlap that halves what a spot says about its height and width. */
    private static final double HALF_ISOLATION = 0.18;

    /** The log of the rows that a particle usually lasts. */
    static final double END_COST = 4;

    /** What every row costs, so that a track does not run on through pixels that show nothing. */
    private static final double ROW_COST = 0.01;

    public int y;
    public double x;
    public double variance;

    /** In pixels a row. */
    public double speed;

    /** The sigma and the peak that its Gaussian core would have at rest. */
    public double width;

    public double height;

    /** The variance, in rows squared, of the time over which its row gathered light. */
    private final double exposure;

    /** Where the user put it; NaN if it is free. */
    double pin = Double.NaN;

    /** What it has beyond its core; null if nothing. */
    SpotProfile profile;

    /** The share of its height that has been taken off the image. */
    double subtracted;

    /** The share of its height that it most likely has in this row, if it shines. */
    double amplitude = 1;

    /** The log-likelihood ratio of the spot against none. */
    double evidence;

    /** Whether it lies in the image's first or last row, or is about to cross a side. */
    boolean atBorder;

    /** The light of other tracks here, in its own. */
    double overlap;

    // What this row alone says, each with the inverse of its variance.
    double measuredX;
    double xPrecision;
    public double measuredHeight;
    public double heightPrecision;
    public double measuredWidth;
    public double widthPrecision;

    /** The height that it shows, which overexposure limits. Set when its track is finished. */
    public double visibleHeight;

    Spot(int y, double x, double speed, double width, double height, double exposure) {
        this.exposure = exposure;
        this.y = y;
        this.x = x;
        this.speed = speed;
        this.width = width;
        this.height = height;
    }

    /** Its sigma with the motion blur of its speed. */
    double spread() {
        return Math.sqrt(width * width + speed * speed * exposure);
    }

    /** Its height with that motion blur. */
    double peak() {
        return height * width / spread();
    }

    /** The same particle some rows later or earlier, had it kept its speed. */
    Spot after(int rows) {
        return movedTo(y + rows, x + rows * speed, speed);
    }

    Spot movedTo(int row, double place, double newSpeed) {
        return new Spot(row, place, newSpeed, width, height, exposure);
    }

    public boolean isPinned() {
        return !Double.isNaN(pin);
    }

    /**
     * Weighs the measured height against the expected one, from which it differs by about this share, and gives the log
     * of the marginal likelihood ratio. Among other tracks it keeps the expected height, or it would take their light.
     */
    double fitAmplitude(double fluctuation) {
        double information = height * height * heightPrecision;
        double ratio = measuredHeight / height;
        double freedom = fluctuation * fluctuation * isolation() * information;
        double change = (ratio - 1) * freedom / (1 + freedom);
        amplitude = Math.max(0, 1 + change);
        return information * (ratio - 0.5 + 0.5 * (ratio - 1) * change)
                - (freedom > 0 ? 0.5 * Math.log(1 + freedom) : 0);
    }

    /** Whether its row holds no pixels for it. */
    boolean isMissing() {
        return heightPrecision == 0 && evidence == 0;
    }

    /** Whether other tracks could explain most of its light. */
    boolean isHidden() {
        return overlap > FULL_OVERLAP / 2 && !isPinned();
    }

    /** The probability that the particle shines in this row. */
    double onProbability() {
        return evidence > DARK_COST ? 1 : 1 / (1 + Math.exp(-evidence - DARK_COST));
    }

    /** The evidence, allowing that the particle may be dark. */
    double score() {
        return Math.max(-DARK_COST, evidence);
    }

    /** The score without the light that another track could explain. */
    double exclusiveScore() {
        return evidence < 0 ? score() : evidence * Math.max(0, 1 - overlap / FULL_OVERLAP);
    }

    /** What a track gains by including this row. One that reaches the border is spared the cost of an end. */
    double inclusionGain() {
        return score() + (atBorder ? END_COST : 0) - ROW_COST;
    }

    /** From 1 for a spot that stands alone to 0 for one that is lost in others. */
    double isolation() {
        return 1 / (1 + overlap * overlap / (HALF_ISOLATION * HALF_ISOLATION));
    }
}
