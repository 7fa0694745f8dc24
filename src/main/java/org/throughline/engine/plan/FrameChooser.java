package org.throughline.engine.plan;

import org.throughline.engine.frame.CurveFrame;
import org.throughline.engine.frame.GuideFrame;
import org.throughline.engine.frame.InfeasibleException;
import org.throughline.engine.frame.RayFrame;
import org.throughline.engine.frame.SourceImage;
import org.throughline.geometry.Point;
import org.throughline.numeric.Workers;

/** Picks the frame in which curves run from top to bottom: the image's own grid, or rays across a guide. */
public final class FrameChooser {
    private static final double LONGEST_GUIDE = 1e6;

    private FrameChooser() {}

    public static CurveFrame frame(SourceImage source, Plan plan, Workers workers) {
        return plan.frame.guide.isEmpty() ? source.grid(plan.frame.horizontal) : alongGuide(source, plan);
    }

    private static CurveFrame alongGuide(SourceImage source, Plan plan) {
        double size = (double) source.width + source.height;
        Point middle = source.middle();
        if (plan.frame.guide.stream().anyMatch(point -> point.distanceTo(middle) > Math.min(LONGEST_GUIDE, 2 * size))) {
            throw new InfeasibleException("The guide lies far outside the image.");
        }
        double distance = Math.min(size, plan.frame.distance);
        RayFrame frame = GuideFrame.frame(plan.frame.guide, distance, plan.frame.closed);
        if (frame.height() < 4) {
            throw new InfeasibleException("The guide is too short: it needs a length of at least 3 pixels.");
        }
        return frame.withMarginsFor(plan.evidence.sigma);
    }
}
