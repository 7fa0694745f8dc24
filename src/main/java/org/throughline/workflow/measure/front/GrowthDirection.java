package org.throughline.workflow.measure.front;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.throughline.workflow.measure.CurveAxis;
import org.throughline.workflow.measure.Motion;
import org.throughline.workflow.measure.TrackSegment;

/**
 * Tells an object from its background. A bright object that grows looks just like a dark one that shrinks, so several
 * cues vote, each for growth towards greater positions if positive.
 */
final class GrowthDirection {
    /** A smaller sum of votes is a guess. Brightness alone has one vote. */
    static final double SURE = 1.25;

    /** A front that goes to and fro at very different speeds grows at the slower one. */
    private static final double ASYMMETRY = 6;

    /** An object has more texture and more photon noise than its background. */
    private static final double TEXTURE = 2;

    /** More objects are filmed growing than shrinking. */
    private static final double ADVANCE = 1.5;

    /** Speeds begin to be very different at this ratio, and get all their votes at its square. */
    private static final double SPEED_RATIO = 1.7;

    /** A front goes to and fro if it moves at least this share of its way, and this many pixels, to either side. */
    private static final double LEAST_SHARE = 0.15;

    private static final double LEAST_PIXELS = 4;

    private GrowthDirection() {}

    /** The sum for each front. What one front shows of the object's brightness counts for the others too. */
    static double[] votes(List<Motion> motions, List<Sides> sides, CurveAxis time, Optional<Boolean> brightObject) {
        double[] own = new double[motions.size()];
        Arrays.setAll(
                own,
                i -> ofMotion(motions.get(i), time) - TEXTURE * sides.get(i).rougher());
        double forBright = 0;
        for (int i = 0; i < own.length; i++) {
            forBright -= own[i] * sides.get(i).brighter();
        }
        double[] votes = new double[own.length];
        for (int i = 0; i < own.length; i++) {
            double brighter = sides.get(i).brighter();
            double others = forBright + own[i] * brighter;
            votes[i] = brightObject
                    .map(bright -> (bright ? -SURE : SURE) * Math.signum(brighter))
                    .orElse(own[i] - brighter * (1 + others));
        }
        return votes;
    }

    private static double ofMotion(Motion motion, CurveAxis time) {
        double[] pixels = new double[2];
        double[] durations = new double[2];
        motion.runs(false).forEach(run -> {
            int way = run.state() == TrackSegment.State.FORWARD ? 0 : 1;
            pixels[way] += Math.abs(time.across(run.end()) - time.across(run.start()));
            durations[way] += run.duration();
        });
        double travel = pixels[0] + pixels[1];
        double advance = ADVANCE * (pixels[0] - pixels[1]) / Math.max(LEAST_PIXELS, travel);
        if (Math.min(pixels[0], pixels[1]) < Math.max(LEAST_PIXELS, LEAST_SHARE * travel)) {
            return advance;
        }
        double asymmetry = Math.log(pixels[1] / durations[1] * durations[0] / pixels[0]) / Math.log(SPEED_RATIO);
        return advance + Math.copySign(ASYMMETRY * Math.max(0, Math.min(1, Math.abs(asymmetry) - 1)), asymmetry);
    }
}
