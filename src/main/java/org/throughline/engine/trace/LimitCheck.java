package org.throughline.engine.trace;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.throughline.engine.confidence.NullModel;
import org.throughline.engine.evidence.CorrelatedNoise;
import org.throughline.engine.plan.FreeParameters;
import org.throughline.engine.programme.BendRule;
import org.throughline.engine.refine.EvidenceStrip;
import org.throughline.engine.refine.FramedCurve;
import org.throughline.engine.search.Limits;
import org.throughline.engine.search.PathFinder;
import org.throughline.engine.search.SearchSpace;
import org.throughline.geometry.Bands;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.Decimals;
import org.throughline.numeric.Quantiles;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.RowImages;
import org.throughline.numeric.Samples;

/**
 * Finds where a limit holds a curve back. The ribbon along the curve is searched with hardly any limit; where that path
 * leaves the curve for evidence that the curve lacks, the limit that the polyline has reached is to blame.
 */
final class LimitCheck {
    /** The rows of a link in the ribbon, and its slope in degrees. */
    private static final int LINK_ROWS = 6;

    private static final double SLOPE = 72;
    /** In pixels: nearer than this, or than sigma, two paths are one. */
    private static final double SAME = 2;
    /** Shares of the usual height: the freed path has at least the first, and the curve at most the second. */
    private static final double PRESENT = 0.45;

    private static final double ABSENT = 0.4;
    /** By how many deviations a stretch must beat the best that noise would give it. */
    private static final double CLEAR = 1;

    private final SearchSpace space;
    private final FramedCurve curve;
    private final FreeParameters open;

    LimitCheck(SearchSpace space, FramedCurve curve, FreeParameters open) {
        this.space = space;
        this.curve = curve;
        this.open = open;
    }

    /** The warning, if one is due. Evidence that one of the other curves lies on is theirs. */
    Optional<String> warning(List<FramedCurve> all) {
        Polyline line = curve.line;
        if (line.rowCount() <= 2 * LINK_ROWS
                || !culprit(line.firstRow(), line.lastRow(), 0).isPresent()) {
            return Optional.empty();
        }
        int reach = EvidenceStrip.reach(space.sigma);
        EvidenceStrip strip = new EvidenceStrip(space.evidence.saturated(), line, reach);
        RowImage ribbon = RowImages.stored(
                strip.straightened(line, reach, line.firstRow(), line.lastRow()), space.workers.atMost(1));
        Bands bands = new Bands(ribbon.width(), ribbon.height(), (ribbon.height() - 1) / LINK_ROWS, SLOPE);
        Polyline offsets = new PathFinder(bands, new BendRule(90, 0), space.workers.atMost(1))
                .full(ribbon, Collections.emptyList())
                .orElseThrow(IllegalStateException::new)
                .pixels();
        Polyline freed = Polyline.dense(
                line.firstRow(), line.lastRow(), y -> Math.round(line.at(y)) - reach + offsets.at(y - line.firstRow()));
        double[] own = strip.along(line);
        double[] other = strip.along(freed);
        double usual = Quantiles.of(Samples.movingMean(other, 2 * LINK_ROWS), 0.5);
        CorrelatedNoise noise = new CorrelatedNoise(ribbon).atLeast(CorrelatedNoise.SATURATED * space.evidence.unit());
        for (int from = 0, until; from < own.length; from = until + 1) {
            until = from;
            while (until < own.length && isApart(freed, line.firstRow() + until, all)) {
                until++;
            }
            int rows = until - from;
            double gained = Samples.sum(Arrays.copyOfRange(other, from, until));
            if (rows >= LINK_ROWS
                    && rows < own.length
                    && gained > PRESENT * usual * rows
                    && Samples.sum(Arrays.copyOfRange(own, from, until)) < ABSENT * gained) {
                NullModel nullModel = new NullModel(noise, bands, 90, bands.width(), rows);
                int first = line.firstRow() + from;
                double slope = Math.abs(freed.at(first + rows - 1) - freed.at(first)) / (rows - 1);
                Optional<String> limit = culprit(first, first + rows - 1, slope);
                if (nullModel.significance(nullModel.standardised(gained)) > CLEAR && limit.isPresent()) {
                    return Optional.of("Warning: " + limit.orElse("")
                            + " seems to hold a curve back: it leaves its evidence for a stretch. Raise that limit"
                            + " or set it to auto.");
                }
            }
        }
        return Optional.empty();
    }

    private boolean isApart(Polyline freed, int y, List<FramedCurve> all) {
        return all.stream()
                .noneMatch(any ->
                        any.line.covers(y) && Math.abs(any.line.at(y) - freed.at(y)) <= Math.max(SAME, space.sigma));
    }

    /** The limit that the links in and beside some rows have reached, or that a path of some slope would exceed. */
    private Optional<String> culprit(int firstRow, int lastRow, double wantedSlope) {
        Polyline polyline = curve.polyline;
        double margin = space.bands.meanRows();
        double[] slopes = IntStream.range(0, polyline.size() - 1)
                .filter(link -> polyline.row(link + 1) >= firstRow - margin && polyline.row(link) <= lastRow + margin)
                .mapToDouble(polyline::slope)
                .toArray();
        double maxSlope = space.limits.maxSlope;
        if (wantedSlope > Math.tan(Math.toRadians(maxSlope))
                || Arrays.stream(slopes).anyMatch(slope -> Limits.reaches(slope, maxSlope))) {
            return named("max-slope", maxSlope);
        }
        // Whole-pixel vertices may stop a step short of the limit.
        double bend = Limits.REACHED * Math.toRadians(space.limits.maxBend) - 1 / margin;
        if (!open.bend
                && space.limits.maxBend < 90
                && IntStream.range(1, slopes.length)
                        .anyMatch(i -> Math.abs(Math.atan(slopes[i]) - Math.atan(slopes[i - 1])) >= bend)) {
            return named("max-bend", space.limits.maxBend);
        }
        return open.links ? Optional.empty() : named("links", space.limits.links);
    }

    private static Optional<String> named(String option, double value) {
        return Optional.of(option + "=" + Decimals.plain(value));
    }
}
