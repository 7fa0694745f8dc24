package org.throughline.engine.shape.outline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.throughline.engine.evidence.Response;
import org.throughline.engine.frame.FramedImage;
import org.throughline.engine.frame.SourceImage;
import org.throughline.engine.locate.BinnedImage;
import org.throughline.engine.locate.OrientationField;
import org.throughline.geometry.Point;
import org.throughline.numeric.PatternSearch;
import org.throughline.numeric.Workers;

/**
 * Locates outlines round points: first as the ellipse with the most support along its length, wherever in it the point
 * lies, and then by {@link ActiveContour} that.
 */
final class OutlineLocator {
    /** The most cells that are pooled into a block. Wider ellipses are sought on a coarser orientation field. */
    private static final int MOST_POOLED = 8;

    /** How many ellipses of each octave are fitted. */
    private static final int FITTED = 12;

    /** Screening tries one in so many of the forms, and fits as few. */
    private static final int SCREENING = 4;
    /** How many of those that are fitted are polished. */
    private static final int POLISHED = 6;

    /** Ellipses that are less than this share of a half width apart stand for one outline. */
    private static final double SAME = 0.3;

    /** Each of them counts with this power of its merit: one with a tenth less counts half. */
    private static final double SHARPNESS = 6;

    /** What choosing the best of all ellipses gains in mean support, times the root of their length in cells. */
    private static final double SELECTION_BIAS = 0.5;

    /** Merit grows with this power of the length: enough for a skull with gaps to beat a whole speckle inside it. */
    static final double SIZE = 0.4;

    /** Merit falls with this power of the ratio of the axes, since a row of objects is long too. */
    private static final double ROUNDNESS = 0.35;

    /** The share of its merit that an ellipse loses if the point is not in its middle, where people tend to put it. */
    private static final double OFF_CENTRE = 0.28;

    /** How far out that middle ends. Beyond it, one place is as good as another. */
    private static final double MIDDLE = 0.5;

    /** An outline is searched again on an orientation field in which its half width is at most so many cells. */
    private static final double FREED_CELLS = 32;

    private static final int ELLIPSE_VALUES = 5;

    private static final Comparator<CoarseOutline> BEST_FIRST = Comparator.comparingDouble(outline -> -outline.merit);

    private final List<OrientationField> pyramid = new ArrayList<>();
    private final FramedImage framed;
    final Response response;
    private final int breadth;
    final Workers workers;

    /** Reads a slice round some points, as far as {@code distance} from them. */
    OutlineLocator(SourceImage source, List<Point> seeds, Response response, double distance, Workers workers) {
        this(BinnedImage.framed(source, workers), seeds, response, distance, workers);
    }

    private OutlineLocator(FramedImage framed, List<Point> seeds, Response response, double distance, Workers workers) {
        this.framed = framed;
        this.response = response;
        this.breadth = (int) Math.min(2 * distance, Math.min(framed.frame.width(), framed.frame.height()));
        this.workers = workers;
        for (int cell = 1; cell == 1 || fits(2 * cell); cell *= 2) {
            double reach = Math.min(
                    distance + OrientationField.SURROUND * cell, EllipseSearch.WINDOW * MOST_POOLED / 2 * cell);
            pyramid.add(new OrientationField(BinnedImage.of(framed, seeds, reach, cell), response));
        }
    }

    /** One for a smaller part of the slice, in which nothing has been erased. */
    OutlineLocator round(Point seed, double distance) {
        return new OutlineLocator(framed, Collections.singletonList(seed), response, distance, workers);
    }

    private boolean fits(int block) {
        return block == 1 || 2 * EllipseSearch.NARROWEST * block < breadth;
    }

    /** Takes away what supports an outline, and what lies within so many pixels of it. */
    void erase(Contour outline, double clearance) {
        pyramid.forEach(orientations -> orientations.erase(outline.evenly(orientations.image.cell).points, clearance));
    }

    /** Makes the edge of a neighbour support outlines that end at it, and no longer those that take it in. */
    void yieldTo(Contour outline) {
        pyramid.forEach(orientations -> orientations.turnInwards(outline.evenly(orientations.image.cell).points));
    }

    /** The orientation field on which an outline of this half width is followed. */
    OrientationField orientationsFor(double minor) {
        return pyramid.stream()
                .filter(one -> minor <= FREED_CELLS * one.image.cell)
                .findFirst()
                .orElse(pyramid.get(pyramid.size() - 1));
    }

    /** The best ellipses round a point that meet some constraints, the best first. */
    List<CoarseOutline> ellipses(OutlineConstraints constraints) {
        return ellipses(constraints, 0, Double.POSITIVE_INFINITY);
    }

    /** Those with half widths from {@code least} up to the octave of {@code most}. */
    List<CoarseOutline> ellipses(OutlineConstraints constraints, double least, double most) {
        List<CoarseOutline> found = new ArrayList<>();
        int first = Integer.highestOneBit((int) Math.max(1, least / EllipseSearch.NARROWEST));
        for (int block = first; fits(block) && (block == first || EllipseSearch.NARROWEST * block < most); block *= 2) {
            OrientationField orientations = orientationsOfBlock(block);
            octave(constraints, block, FITTED, 1).stream()
                    .limit(POLISHED)
                    .forEach(coarse -> found.add(
                            rated(polished(coarse.ellipse, constraints, orientations), constraints, orientations)));
        }
        found.removeIf(outline -> !Double.isFinite(outline.merit) || outline.ellipse.minor() < least);
        found.sort(BEST_FIRST);
        return found;
    }

    /** About the best ellipse round a point, for a fraction of the cost. */
    Optional<CoarseOutline> screened(OutlineConstraints constraints) {
        List<CoarseOutline> found = new ArrayList<>();
        for (int block = 1; fits(block); block *= 2) {
            found.addAll(octave(constraints, block, FITTED / SCREENING, SCREENING));
        }
        return found.stream().filter(outline -> Double.isFinite(outline.merit)).min(BEST_FIRST);
    }

    /** So many fitted ellipses, from one in so many of the forms for a block size. */
    private List<CoarseOutline> octave(OutlineConstraints constraints, int block, int count, int sparseness) {
        int pooled = Math.min(block, MOST_POOLED);
        OrientationField orientations = orientationsOfBlock(block);
        return new EllipseSearch(orientations, constraints.seed, pooled)
                .best(count, sparseness, one -> constraints.allow(one.contour())).stream()
                        .map(start ->
                                rated(fitted(start, constraints, orientations, pooled), constraints, orientations))
                        .sorted(BEST_FIRST)
                        .collect(Collectors.toList());
    }

    private OrientationField orientationsOfBlock(int block) {
        return pyramid.get(Integer.numberOfTrailingZeros(Math.max(1, block / MOST_POOLED)));
    }

    /** The best outline round a point. */
    Optional<CoarseOutline> outline(OutlineConstraints constraints) {
        List<CoarseOutline> ellipses = ellipses(constraints);
        if (ellipses.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new ActiveContour(this, consensus(ellipses, constraints), constraints).best(ellipses));
    }

    /** Ellipses near the best fit different parts of one outline, and their mean fits the whole. */
    private static CoarseOutline consensus(List<CoarseOutline> ellipses, OutlineConstraints constraints) {
        CoarseOutline best = ellipses.get(0);
        double[] sums = new double[ELLIPSE_VALUES];
        double total = 0;
        for (CoarseOutline other : ellipses) {
            if (other.ellipse.distanceTo(best.ellipse) < SAME * best.ellipse.minor()) {
                double weight =
                        other == best ? 1 : Math.pow(Math.max(0, other.merit) / Math.abs(best.merit), SHARPNESS);
                Arrays.setAll(sums, i -> sums[i] + weight * other.ellipse.lengths()[i]);
                total += weight;
            }
        }
        double weights = total;
        Ellipse mean = new Ellipse(Arrays.stream(sums).map(sum -> sum / weights).toArray());
        return constraints.allow(mean.contour()) ? best.movedTo(mean) : best;
    }

    private static Ellipse fitted(
            Ellipse start, OutlineConstraints constraints, OrientationField orientations, int pooled) {
        Ellipse best = start;
        for (int step = Math.max(1, pooled / 2); step >= 1; step /= 2) {
            Ellipse moved = EllipseFit.near(best, orientations, step);
            best = support(moved, constraints, orientations) > support(best, constraints, orientations) ? moved : best;
        }
        return best;
    }

    /** To a fraction of a cell, and onto the pins. */
    private static Ellipse polished(Ellipse start, OutlineConstraints constraints, OrientationField orientations) {
        return new Ellipse(PatternSearch.maximise(
                start.lengths(),
                orientations.image.cell,
                lengths -> support(new Ellipse(lengths), constraints, orientations)));
    }

    /** The sum and not the mean, which would gain by cutting a gap short. */
    private static double support(Ellipse ellipse, OutlineConstraints constraints, OrientationField orientations) {
        if (ellipse.minor() < EllipseSearch.SMALLEST) {
            return Double.NEGATIVE_INFINITY;
        }
        if (constraints.leaveFree(ellipse)) {
            return ellipse.totalSupport(orientations);
        }
        Contour contour = ellipse.contour();
        return constraints.support(contour, orientations) * contour.length();
    }

    private static CoarseOutline rated(Ellipse ellipse, OutlineConstraints constraints, OrientationField orientations) {
        Contour contour = ellipse.contour();
        return new CoarseOutline(
                ellipse, contour, merit(ellipse, constraints, orientations), contour.longestGap(orientations));
    }

    static double merit(Ellipse ellipse, OutlineConstraints constraints, OrientationField orientations) {
        Contour contour = ellipse.contour();
        return (constraints.support(contour, orientations) - selectionBias(contour, ELLIPSE_VALUES, orientations))
                * Math.pow(contour.length(), SIZE)
                * Math.pow(ellipse.minor() / ellipse.major(), ROUNDNESS)
                * (1 - OFF_CENTRE * Math.min(1, ellipse.level(constraints.seed) / MIDDLE));
    }

    /** The support that is owed to the choice of so many values. */
    static double selectionBias(Contour contour, int values, OrientationField orientations) {
        return SELECTION_BIAS * Math.sqrt(values * orientations.image.cell / (ELLIPSE_VALUES * contour.length()));
    }
}
