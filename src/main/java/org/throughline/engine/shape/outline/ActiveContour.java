package org.throughline.engine.shape.outline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.throughline.engine.evidence.Response;
import org.throughline.engine.frame.GuideFrame;
import org.throughline.engine.frame.RayFrame;
import org.throughline.engine.locate.CoarseTrace;
import org.throughline.engine.locate.OrientationField;
import org.throughline.geometry.NearestPoint;
import org.throughline.geometry.Point;

/** Lets ellipses out of their form, by searching again along the outline found so far for as long as that gains. */
final class ActiveContour {
    /** Ellipses are of another size if the logarithms of their widths differ by this much. */
    private static final double OTHER_SIZE = 0.5;

    /** The share of its merit that an outline loses by leaving its ellipse far, as it would to take in a neighbour. */
    private static final double LEAVING = 0.2;

    /** How far that is, on average and in half widths. */
    private static final double FAR = 0.2;

    // How far each search reaches, in half widths, and how many there may be.
    private static final double INWARDS = 0.7;
    private static final double OUTWARDS = 1.2;
    private static final int MOST_SEARCHES = 8;

    // Searching ends when it gains less than this factor, or has reached less than this share of the best merit.
    private static final double LEAST_GAIN = 1.01;
    private static final double HOPELESS = 0.3;

    /** A ray stands for at most so many pixels, or any far speck would draw the outline out. */
    private static final double MOST_ARC = 1.5;

    // An outline is open if it has this support on average, and less than this share of it all round.
    private static final double CLEAR = 0.3;
    private static final double OPEN = 0.3;

    /** Its gap leads to more of the object if it differs from the inside by less than this share of the contrast. */
    private static final double FLAT = 0.2;

    /** The numbers of lobes up to which an outline may keep its detail. */
    private static final int[] LOBES = {3, 5, 8, 13, 21};

    private final OutlineLocator locator;
    /** The best ellipse. */
    private final CoarseOutline plain;

    private final OutlineConstraints constraints;

    ActiveContour(OutlineLocator locator, CoarseOutline plain, OutlineConstraints constraints) {
        this.locator = locator;
        this.plain = plain;
        this.constraints = constraints;
    }

    /** The best outline. The best ellipse of each size is a start, as it may fit one lobe. */
    CoarseOutline best(List<CoarseOutline> ellipses) {
        CoarseOutline best = plain;
        List<Ellipse> starts = new ArrayList<>();
        for (CoarseOutline start : ellipses) {
            double minor = start.ellipse.minor();
            if (starts.stream().allMatch(other -> Math.abs(Math.log(other.minor() / minor)) > OTHER_SIZE)) {
                starts.add(start.ellipse);
                best = freed(start.ellipse, start.contour, best);
            }
        }
        CoarseOutline reached = best;
        return beyondGap(best)
                .map(line -> freed(reached.ellipse, line, reached))
                .orElse(best);
    }

    /** Where an outline along a clear edge cuts across its object: the line of that edge's brightness. */
    private Optional<Contour> beyondGap(CoarseOutline outline) {
        OrientationField orientations = locator.orientationsFor(outline.ellipse.minor());
        double support = outline.contour.support(orientations);
        Response response = locator.response;
        boolean open = support > CLEAR && outline.contour.supportAllRound(orientations) < OPEN * support;
        if (!open || response != Response.RISING && response != Response.FALLING) {
            return Optional.empty();
        }
        List<Point> points = outline.contour.clearestFirst(orientations);
        double level = orientations.image.meanAt(points.subList(0, points.size() / 2));
        double inside = orientations.image.meanAt(outline.core());
        double gap = orientations.image.meanAt(points.subList(points.size() - points.size() / 10, points.size()));
        // A gap with a seam or a step in it is a neighbour.
        return Math.abs(gap - inside) < FLAT * Math.abs(inside - level)
                ? new IsoContour(orientations.image, level, -response.sign())
                        .near(points.get(0))
                        .filter(line -> line.area() > outline.contour.area() && constraints.allow(line))
                        .map(line -> line.smoothed(LOBES[LOBES.length - 1]))
                : Optional.empty();
    }

    /** The better of an outline and those that are reached by searching again and again from a first. */
    private CoarseOutline freed(Ellipse start, Contour first, CoarseOutline rival) {
        OrientationField orientations = locator.orientationsFor(start.minor());
        Contour contour = first;
        double reached = Double.NEGATIVE_INFINITY;
        CoarseOutline best = rival;
        // On a coarser orientation field every outline has more support.
        double fairness =
                plain.merit / Math.max(plain.merit, OutlineLocator.merit(plain.ellipse, constraints, orientations));
        for (int search = 0; search < MOST_SEARCHES; search++) {
            FourierDescriptors snapped = new FourierDescriptors(
                    snapped(contour, start.minor(), orientations).orElse(contour));
            double before = reached;
            double selectionBias = 0;
            for (int lobes : LOBES) {
                Contour smooth = snapped.upTo(lobes).evenly(orientations.image.cell);
                double merit = (constraints.support(smooth, orientations)
                                - OutlineLocator.selectionBias(smooth, 2 * lobes + 1, orientations))
                        * Math.pow(smooth.length(), OutlineLocator.SIZE);
                if (merit > reached) {
                    reached = merit;
                    contour = smooth;
                    selectionBias = OutlineLocator.selectionBias(smooth, 2 * lobes + 1, orientations);
                }
            }
            if (!(reached > before * LEAST_GAIN) || reached < HOPELESS * best.merit) {
                break;
            }
            NearestPoint ellipse = plain.contour.projection();
            double away = contour.points.stream()
                            .mapToDouble(ellipse::distance)
                            .average()
                            .orElse(0)
                    / plain.ellipse.minor();
            // Only support all round counts: gaps are left to ellipses.
            double merit = (fairness > 0 ? fairness : 1)
                    * (contour.supportAllRound(orientations) - selectionBias)
                    * Math.pow(contour.length(), OutlineLocator.SIZE)
                    * (1 - LEAVING * Math.min(1, away / FAR));
            best = merit > best.merit ? new CoarseOutline(start, contour, merit, 0) : best;
        }
        return best;
    }

    /** Rays crowd inside a bend and fan out round it, so support is weighed by the length that it stands for. */
    private Optional<Contour> snapped(Contour contour, double minor, OrientationField orientations) {
        RayFrame frame = GuideFrame.across(contour.points, INWARDS * minor, OUTWARDS * minor, true);
        DoubleBinaryOperator arc = (x, y) -> Math.min(MOST_ARC, frame.spacing(x, (int) y));
        return CoarseTrace.in(frame, orientations, 1, arc, Collections.emptyList(), locator.workers)
                .map(snap -> Contour.along(frame, snap.line).untangled());
    }
}
