package org.throughline.engine.programme;

import org.throughline.geometry.Bands;

/** What a bend costs: nothing or a penalty up to a limit, and everything beyond it. */
public final class BendRule {
    /** Keeps bends that equal the limit but for rounding. */
    private static final double SLACK = 1e-9;

    /** The limit that allows every bend, which steep links could otherwise exceed. */
    private static final double NO_LIMIT = 90;

    private final double limit;
    private final double penalty;
    private final double cap;
    private final boolean bySpeed;

    /** A limit in degrees, and a penalty for each degree in the image's units. */
    public BendRule(double limit, double penalty) {
        this(limit, penalty, Double.POSITIVE_INFINITY, false);
    }

    private BendRule(double limit, double penalty, double cap, boolean bySpeed) {
        this.limit = limit >= NO_LIMIT ? Double.POSITIVE_INFINITY : limit + SLACK;
        this.penalty = penalty;
        this.cap = cap;
        this.bySpeed = bySpeed;
    }

    /**
     * A limit in degrees, and a penalty for each pixel a row by which the speed changes. No change costs more than the
     * cap, so that a reversal is rare but possible.
     */
    public static BendRule forSpeed(double limit, double penalty, double cap) {
        return new BendRule(limit, penalty, cap, true);
    }

    /** The cost of a bend in degrees to either side; infinite beyond the limit. */
    public double cost(double bend) {
        return Math.abs(bend) <= limit ? penalty * Math.abs(bend) : Double.POSITIVE_INFINITY;
    }

    double limit() {
        return limit;
    }

    double cap() {
        return cap;
    }

    /** What the penalty is linear in: a link's speed or its angle. */
    double lean(Bands bands, int band, int shift) {
        return bySpeed ? (double) shift / bands.rows(band) : Math.signum(shift) * bands.angle(band, Math.abs(shift));
    }

    public double penalty() {
        return penalty;
    }
}
