package org.throughline.search;

/** What a bend costs: nothing or a penalty up to a limit, and everything beyond it. */
public final class BendRule {
    /** Keeps bends that equal the limit but for rounding. */
    private static final double SLACK = 1e-9;

    /** The limit that allows every bend, which steep links could otherwise exceed. */
    private static final double NO_LIMIT = 90;

    private final double limit;
    private final double penalty;

    /** A limit in degrees, and a penalty for each degree in the image's units. */
    public BendRule(double limit, double penalty) {
        this.limit = limit >= NO_LIMIT ? Double.POSITIVE_INFINITY : limit + SLACK;
        this.penalty = penalty;
    }

    /** The cost of a bend in degrees to either side; infinite beyond the limit. */
    public double cost(double bend) {
        return Math.abs(bend) <= limit ? penalty * Math.abs(bend) : Double.POSITIVE_INFINITY;
    }

    double limit() {
        return limit;
    }

    double penalty() {
        return penalty;
    }
}
