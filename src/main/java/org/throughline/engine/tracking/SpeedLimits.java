package org.throughline.engine.tracking;

import org.throughline.engine.programme.BendRule;
import org.throughline.engine.search.Limits;

/** The limits of a search, as they apply to particles. */
public final class SpeedLimits {
    /** A change of speed costs this many nats for each pixel by which it moves the end of a link. */
    private static final double SHIFT_COST = 1.2;

    /** The cost of a new speed: the log of the rows between turns times the speeds to choose from. */
    private static final double TURN_COST = 8;

    /** A penalty for each degree is paid as for a turn of this many at most. */
    private static final double RIGHT_TURN = 90;

    /** The fastest that particles are expected to be, in pixels a row. */
    public static final double USUAL_FASTEST = 10;

    /** Links this short follow a turn to within a spot's width, and still tell speeds apart by a quarter pixel. */
    private static final double USUAL_LINK_ROWS = 4;

    /** The most links that can be asked for. */
    private static final int MOST_LINKS = 100_000;

    /** The most that {@code max-gap} can ask the linker to try. */
    private static final int LONGEST_EXPECTED_GAP = 200;

    /** In pixels a row. */
    public final double maxSpeed;

    /** The rows of the shortest links. */
    public final int linkRows;

    /** The dark rows that the user expects of a particle, whose number then does not speak against a link. */
    final int expectedGap;

    /** The most rows from one spot of a track to the next that shows. */
    final int longestStep;

    private final Limits limits;

    /** For an image of this height. {@code maxGap} is infinite where the evidence decides on gaps. */
    public SpeedLimits(Limits limits, int height, double maxGap) {
        this.expectedGap = Double.isInfinite(maxGap) ? 0 : (int) Math.min(LONGEST_EXPECTED_GAP, maxGap);
        this.longestStep = Math.max(Track.LONGEST_GAP, expectedGap + 1);
        this.limits = limits;
        this.maxSpeed = Math.tan(Math.toRadians(limits.maxSlope));
        this.linkRows = (int) Math.max(1, Math.round((height - 1.0) / limits.links));
    }

    public static int usualLinks(int rows) {
        return (int) Math.max(1, Math.min(MOST_LINKS, Math.round(rows / USUAL_LINK_ROWS)));
    }

    /** The rule for links of this many rows. */
    BendRule rule(int rows) {
        return BendRule.forSpeed(
                limits.maxBend,
                SHIFT_COST * rows + Math.toDegrees(limits.bendPenalty),
                TURN_COST + RIGHT_TURN * limits.bendPenalty);
    }

    /** Whether one speed may follow another. */
    boolean allows(double speed, double next) {
        return limits.maxBend >= RIGHT_TURN
                || Math.abs(Math.toDegrees(Math.atan(next) - Math.atan(speed))) <= limits.maxBend;
    }
}
