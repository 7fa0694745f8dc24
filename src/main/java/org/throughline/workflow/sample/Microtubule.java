package org.throughline.workflow.sample;

/** A microtubule that grows from a seed, with four catastrophes and one rescue. All in pixels and rows. */
public final class Microtubule {
    private static final double GROWTH = 0.9;
    private static final double SHRINKAGE = 7;

    static final int WIDTH = 300;
    static final int ROWS = 480;
    static final int SEED_START = 30;
    static final int SEED_END = 70;

    /** The lengths beyond the seed at which it turns. */
    private static final double[] TURNS = {0, 55, 0, 120, 65, 165, 0, 60, 0, 200};

    private Microtubule() {}

    /** The column of the tip in a row. */
    public static double tip(double row) {
        double left = row;
        for (int phase = 1; ; phase++) {
            double change = TURNS[phase] - TURNS[phase - 1];
            double velocity = change > 0 ? GROWTH : -SHRINKAGE;
            if (left <= change / velocity) {
                return SEED_END + TURNS[phase - 1] + left * velocity;
            }
            left -= change / velocity;
        }
    }
}
