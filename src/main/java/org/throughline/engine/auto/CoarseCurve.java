package org.throughline.engine.auto;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.throughline.engine.confidence.NullModel;
import org.throughline.engine.search.Limits;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.Samples;

/** One curve of a coarse search, in the pixels of its image. */
final class CoarseCurve {
    /** The significance at which a coarse curve is taken for real. Binning costs some, so it is below the usual. */
    private static final double CLEAR = 3;
    /** The share of chance that a path still gathers from the noise while it keeps to a real curve. */
    private static final double GATHERED = 0.3;
    /** A stretch with this share of the curve's mean evidence is supported. */
    private static final double PRESENT = 0.4;
    /** A steep link needs less, as a row sees it smeared. */
    private static final double STEEP_SHARE = 0.3;
    // Stretches are so long that the curve stands this many deviations high in each, and reach at least so many rows.
    private static final double POOLED_SIGNAL = 6;
    private static final int LEAST_REACH = 2;

    private final CoarseSearch search;
    final Polyline polyline;
    final double[] heights;
    final NullModel nullModel;
    /** The sum of the evidence, in standard deviations. */
    final double height;

    private Polyline inFrame;
    private Boolean looksRight;

    CoarseCurve(CoarseSearch search, Polyline polyline, double[] heights, NullModel nullModel) {
        this.search = search;
        this.polyline = polyline;
        this.heights = heights;
        this.nullModel = nullModel;
        this.height = nullModel.standardised(Samples.sum(heights));
    }

    /** By how much the evidence's sum beats chance. A curve that leaves early counts for its share of the rows. */
    double excess() {
        double excess = (height - nullModel.expectedMaximum()) * search.deviation();
        return excess > 0 && search.image.plan.request.mayLeave
                ? excess * heights.length / search.image.height()
                : excess;
    }

    /** Twice the log-likelihood ratio of the curve, less twice the logarithm of the choices that it was one of. */
    double likelihood() {
        double own = height - GATHERED * nullModel.expectedMaximum();
        return own * Math.abs(own) - (1 - GATHERED) * nullModel.expectedMaximum() * nullModel.expectedMaximum();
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

    /** The share of the image's rows in stretches of the curve that have a good part of its mean evidence. */
    double supportedShare() {
        double mean = Samples.mean(heights) - search.mean();
        int reach = (int) Math.max(
                LEAST_REACH, Math.min(heights.length, Math.pow(POOLED_SIGNAL * search.deviation() / mean, 2) / 2));
        return (double) Arrays.stream(Samples.movingMean(heights, reach))
                        .filter(local -> local - search.mean() > PRESENT * mean)
                        .count()
                / search.image.height();
    }

    /** Whether a link comes close to a limit in degrees. */
    boolean reachesSlope(double maxSlope) {
        return IntStream.range(0, polyline.size() - 1).anyMatch(link -> Limits.reaches(polyline.slope(link), maxSlope));
    }

    /** Whether its links of more than a pixel a row have a share of its evidence, and stand above the noise. */
    boolean hasSteepEvidence() {
        double sum = 0;
        int rows = 0;
        for (int link = 0; link < polyline.size() - 1; link++) {
            for (int y = polyline.row(link); y < polyline.row(link + 1) && Math.abs(polyline.slope(link)) > 1; y++) {
                sum += heights[y - polyline.firstRow()] - search.mean();
                rows++;
            }
        }
        return sum > STEEP_SHARE * rows * (Samples.mean(heights) - search.mean())
                && sum > CLEAR * search.deviation() * Math.sqrt(rows);
    }

    boolean isClear() {
        return nullModel.significance(height) > CLEAR && looksRight();
    }

    Polyline inFrame() {
        inFrame = inFrame == null ? search.image.toFrame(polyline) : inFrame;
        return inFrame;
    }

    void trustProfile() {
        looksRight = true;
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
