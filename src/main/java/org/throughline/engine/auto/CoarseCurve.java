package org.throughline.engine.auto;

import java.util.List;
import org.throughline.engine.confidence.NullModel;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.Samples;

/** One curve of a rough search, in the pixels of its image. */
final class CoarseCurve {
    /** The significance at which a rough curve is taken for real. Binning costs some, so it is below the usual. */
    private static final double CLEAR = 3;
    /** The share of chance that a path still gathers from the noise while it keeps to a real curve. */
    private static final double GATHERED = 0.3;

    private final CoarseSearch search;
    final Polyline polyline;
    final double[] heights;
    final NullModel chance;
    /** The sum of the evidence, in standard deviations. */
    final double height;

    private Polyline inFrame;
    private Boolean looksRight;

    CoarseCurve(CoarseSearch search, Polyline polyline, double[] heights, NullModel chance) {
        this.search = search;
        this.polyline = polyline;
        this.heights = heights;
        this.chance = chance;
        this.height = chance.standardised(Samples.sum(heights));
    }

    /** By how much the evidence's sum beats chance. A curve that leaves early counts for its share of the rows. */
    double excess() {
        double excess = (height - chance.expectedMaximum()) * search.deviation();
        return excess > 0 && search.image.plan.request.mayLeave
                ? excess * heights.length / search.image.height()
                : excess;
    }

    /** Twice the log-likelihood ratio of the curve, less twice the logarithm of the choices that it was one of. */
    double likelihood() {
        double own = height - GATHERED * chance.expectedMaximum();
        return own * Math.abs(own) - (1 - GATHERED) * chance.expectedMaximum() * chance.expectedMaximum();
    }

    /** The share of this curve's evidence that lies near some others. */
    double shareNear(List<CoarseCurve> others) {
        int binning = search.image.binning;
        double near = 0;
        double all = Double.MIN_NORMAL;
        for (int i = 0; i < heights.length; i++) {
            int y = inFrame().firstRow() + i * binning + binning / 2;
            double x = inFrame().at(y);
            all += Math.max(0, heights[i]);
            near += isNear(others, x, y) ? Math.max(0, heights[i]) : 0;
        }
        return near / all;
    }

    private boolean isNear(List<CoarseCurve> others, double x, int y) {
        for (CoarseCurve other : others) {
            double reach = 2 + Math.max(search.sigma, other.search.sigma) + search.image.binning;
            if (other.inFrame().covers(y) && Math.abs(other.inFrame().at(y) - x) < reach) {
                return true;
            }
        }
        return false;
    }

    boolean isClear() {
        return chance.significance(height) > CLEAR && looksRight();
    }

    Polyline inFrame() {
        inFrame = inFrame == null ? search.image.toFrame(polyline) : inFrame;
        return inFrame;
    }

    boolean looksRight() {
        if (looksRight == null) {
            looksRight = !search.image.open.feature
                    || new CrossSection(search.image.channels, polyline, search.sigma / search.image.binning)
                            .shows(search.response, search.linearAlong(polyline));
        }
        return looksRight;
    }
}
