package org.throughline.shape.outline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.throughline.compute.Workers;
import org.throughline.evidence.Response;
import org.throughline.frame.FramedImage;
import org.throughline.frame.Guide;
import org.throughline.frame.RayFrame;
import org.throughline.frame.SourceImage;
import org.throughline.geometry.Point;
import org.throughline.shape.guide.Ascent;
import org.throughline.shape.guide.Relief;
import org.throughline.shape.guide.Snap;
import org.throughline.shape.guide.Thumbnail;

/**
 * Locates outlines round points: first as the ellipse with the most support along its length, wherever in it the point
 * lies, and then by searching again along the outline found so far, for as long as that gains.
 */
final class OutlineLocator {
    /** The most cells that are pooled into a block. Wider ellipses are sought on a coarser relief. */
    private static final int MOST_POOLED = 8;

    /** How many ellipses of each octave are fitted. */
    private static final int FITTED = 12;

    /** How many of those are polished. */
    private static final int POLISHED = 6;

    /** Ellipses that are less than this share of a half width apart stand for one outline. */
    private static final double SAME = 0.3;

    /** Each of them counts with this power of its merit: one with a tenth less counts half. */
    private static final double SHARPNESS = 6;

    /** Ellipses are of another size if the logarithms of their widths differ by this much. */
    private static final double OTHER_SIZE = 0.5;

    /** What choosing the best of all ellipses gains in mean support, times the root of their length in cells. */
    private static final double LUCK = 0.5;

    /** Merit grows with this power of the length: enough for a skull with gaps to beat a whole speckle inside it. */
    private static final double SIZE = 0.4;

    /** Merit falls with this power of the ratio of the axes, since a row of objects is long too. */
    private static final double ROUNDNESS = 0.35;

    /** The share of its merit that an ellipse loses if the point is not in its middle, where people tend to put it. */
    private static final double OFF_CENTRE = 0.28;

    /** How far out that middle ends. Beyond it, one place is as good as another. */
    private static final double MIDDLE = 0.5;

    /** The share of its merit that an outline loses by leaving its ellipse far, as it would to take in a neighbour. */
    private static final double LEAVING = 0.2;

    /** How far that is, on average and in half widths. */
    private static final double FAR = 0.2;

    /** An outline is searched again on a relief in which its half width is at most so many cells. */
    private static final double FREED_CELLS = 32;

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

    private static final int ELLIPSE_VALUES = 5;

    private static final Comparator<RoughOutline> BEST_FIRST = Comparator.comparingDouble(outline -> -outline.merit);

    private final List<Relief> reliefs = new ArrayList<>();
    private final FramedImage scene;
    private final Response response;
    private final int breadth;
    private final Workers workers;

    /** Reads a slice round some points, as far as {@code distance} from them. */
    OutlineLocator(SourceImage source, List<Point> seeds, Response response, double distance, Workers workers) {
        this(Thumbnail.scene(source, workers), seeds, response, distance, workers);
    }

    private OutlineLocator(FramedImage scene, List<Point> seeds, Response response, double distance, Workers workers) {
        this.scene = scene;
        this.response = response;
        this.breadth = (int) Math.min(2 * distance, Math.min(scene.frame.width(), scene.frame.height()));
        this.workers = workers;
        for (int cell = 1; cell == 1 || fits(2 * cell); cell *= 2) {
            double reach = Math.min(distance + Relief.SURROUND * cell, EllipseSearch.WINDOW * MOST_POOLED / 2 * cell);
            reliefs.add(new Relief(Thumbnail.of(scene, seeds, reach, cell), response));
        }
    }

    /** One for a smaller part of the slice, in which nothing has been erased. */
    OutlineLocator round(Point seed, double distance) {
        return new OutlineLocator(scene, Collections.singletonList(seed), response, distance, workers);
    }

    private boolean fits(int block) {
        return block == 1 || 2 * EllipseSearch.NARROWEST * block < breadth;
    }

    /** Takes away what supports an outline, and what lies within so many pixels of it. */
    void erase(Ring outline, double clearance) {
        reliefs.forEach(relief -> relief.erase(outline.evenly(relief.view.cell).points, clearance));
    }

    /** Makes the edge of a neighbour support outlines that end at it, and no longer those that take it in. */
    void yieldTo(Ring outline) {
        reliefs.forEach(relief -> relief.turnInwards(outline.evenly(relief.view.cell).points));
    }

    /** The relief on which an outline of this half width is followed. */
    Relief reliefFor(double minor) {
        return reliefs.stream()
                .filter(one -> minor <= FREED_CELLS * one.view.cell)
                .findFirst()
                .orElse(reliefs.get(reliefs.size() - 1));
    }

    /** The best ellipses round a point that meet some terms, the best first. */
    List<RoughOutline> ellipses(Terms terms) {
        return ellipses(terms, 0, Double.POSITIVE_INFINITY);
    }

    /** Those with half widths from {@code least} up to the octave of {@code most}. */
    List<RoughOutline> ellipses(Terms terms, double least, double most) {
        List<RoughOutline> found = new ArrayList<>();
        int first = Integer.highestOneBit((int) Math.max(1, least / EllipseSearch.NARROWEST));
        for (int block = first; fits(block) && (block == first || EllipseSearch.NARROWEST * block < most); block *= 2) {
            int pooled = Math.min(block, MOST_POOLED);
            Relief relief = reliefs.get(Integer.numberOfTrailingZeros(block / pooled));
            new EllipseSearch(relief, terms.seed, pooled)
                    .best(FITTED, one -> terms.allow(one.ring())).stream()
                            .map(start -> rated(fitted(start, terms, relief, pooled), terms, relief))
                            .sorted(BEST_FIRST)
                            .limit(POLISHED)
                            .forEach(rough -> found.add(rated(polished(rough.ellipse, terms, relief), terms, relief)));
        }
        found.removeIf(outline -> !Double.isFinite(outline.merit) || outline.ellipse.minor() < least);
        found.sort(BEST_FIRST);
        return found;
    }

    /** The best outline round a point. The best ellipse of each size is let out of its form, as it may fit one lobe. */
    Optional<RoughOutline> outline(Terms terms) {
        List<RoughOutline> ellipses = ellipses(terms);
        if (ellipses.isEmpty()) {
            return Optional.empty();
        }
        RoughOutline plain = consensus(ellipses, terms);
        RoughOutline best = plain;
        List<Ellipse> starts = new ArrayList<>();
        for (RoughOutline start : ellipses) {
            double minor = start.ellipse.minor();
            if (starts.stream().allMatch(other -> Math.abs(Math.log(other.minor() / minor)) > OTHER_SIZE)) {
                starts.add(start.ellipse);
                best = freed(start.ellipse, start.ring, plain, best, terms);
            }
        }
        RoughOutline reached = best;
        return Optional.of(beyondGap(best, terms)
                .map(line -> freed(reached.ellipse, line, plain, reached, terms))
                .orElse(best));
    }

    /** Where an outline along a clear edge cuts across its object: the line of that edge's brightness. */
    private Optional<Ring> beyondGap(RoughOutline outline, Terms terms) {
        Relief relief = reliefFor(outline.ellipse.minor());
        double support = outline.ring.support(relief);
        boolean open = support > CLEAR && outline.ring.supportAllRound(relief) < OPEN * support;
        if (!open || response != Response.RISING && response != Response.FALLING) {
            return Optional.empty();
        }
        List<Point> points = outline.ring.clearestFirst(relief);
        double level = relief.view.meanAt(points.subList(0, points.size() / 2));
        double inside = relief.view.meanAt(outline.core());
        double gap = relief.view.meanAt(points.subList(points.size() - points.size() / 10, points.size()));
        // A gap with a seam or a step in it is a neighbour.
        return Math.abs(gap - inside) < FLAT * Math.abs(inside - level)
                ? new LevelLine(relief.view, level, -response.sign())
                        .near(points.get(0))
                        .filter(line -> line.area() > outline.ring.area() && terms.allow(line))
                        .map(line -> line.smoothed(LOBES[LOBES.length - 1]))
                : Optional.empty();
    }

    /** Ellipses near the best fit different parts of one outline, and their mean fits the whole. */
    private static RoughOutline consensus(List<RoughOutline> ellipses, Terms terms) {
        RoughOutline best = ellipses.get(0);
        double[] sums = new double[ELLIPSE_VALUES];
        double total = 0;
        for (RoughOutline other : ellipses) {
            if (other.ellipse.distanceTo(best.ellipse) < SAME * best.ellipse.minor()) {
                double weight =
                        other == best ? 1 : Math.pow(Math.max(0, other.merit) / Math.abs(best.merit), SHARPNESS);
                Arrays.setAll(sums, i -> sums[i] + weight * other.ellipse.lengths()[i]);
                total += weight;
            }
        }
        double weights = total;
        Ellipse mean = new Ellipse(Arrays.stream(sums).map(sum -> sum / weights).toArray());
        return terms.allow(mean.ring()) ? best.movedTo(mean) : best;
    }

    private static Ellipse fitted(Ellipse start, Terms terms, Relief relief, int pooled) {
        Ellipse best = start;
        for (int step = Math.max(1, pooled / 2); step >= 1; step /= 2) {
            Ellipse moved = EllipseFit.near(best, relief, step);
            best = support(moved, terms, relief) > support(best, terms, relief) ? moved : best;
        }
        return best;
    }

    /** To a fraction of a cell, and onto the pins. */
    private static Ellipse polished(Ellipse start, Terms terms, Relief relief) {
        return new Ellipse(Ascent.from(
                start.lengths(), relief.view.cell, lengths -> support(new Ellipse(lengths), terms, relief)));
    }

    /** The sum and not the mean, which would gain by cutting a gap short. */
    private static double support(Ellipse ellipse, Terms terms, Relief relief) {
        Ring ring = ellipse.ring();
        return ellipse.minor() < EllipseSearch.SMALLEST
                ? Double.NEGATIVE_INFINITY
                : terms.support(ring, relief) * ring.length();
    }

    private static RoughOutline rated(Ellipse ellipse, Terms terms, Relief relief) {
        Ring ring = ellipse.ring();
        return new RoughOutline(ellipse, ring, merit(ellipse, terms, relief), ring.longestGap(relief));
    }

    private static double merit(Ellipse ellipse, Terms terms, Relief relief) {
        Ring ring = ellipse.ring();
        return (terms.support(ring, relief) - luck(ring, ELLIPSE_VALUES, relief))
                * Math.pow(ring.length(), SIZE)
                * Math.pow(ellipse.minor() / ellipse.major(), ROUNDNESS)
                * (1 - OFF_CENTRE * Math.min(1, ellipse.level(terms.seed) / MIDDLE));
    }

    /** The support that is owed to the choice of so many values. */
    private static double luck(Ring ring, int values, Relief relief) {
        return LUCK * Math.sqrt(values * relief.view.cell / (ELLIPSE_VALUES * ring.length()));
    }

    /** The better of an outline and those that are reached by searching again and again from a first. */
    private RoughOutline freed(Ellipse start, Ring first, RoughOutline plain, RoughOutline rival, Terms terms) {
        Relief relief = reliefFor(start.minor());
        Ring ring = first;
        double reached = Double.NEGATIVE_INFINITY;
        RoughOutline best = rival;
        // On a coarser relief every outline has more support.
        double fairness = plain.merit / Math.max(plain.merit, merit(plain.ellipse, terms, relief));
        for (int search = 0; search < MOST_SEARCHES; search++) {
            Ring snapped = snapped(ring, start.minor(), terms, relief).orElse(ring);
            double before = reached;
            double luck = 0;
            for (int lobes : LOBES) {
                Ring smooth = snapped.smoothed(lobes).evenly(relief.view.cell);
                double merit = (terms.support(smooth, relief) - luck(smooth, 2 * lobes + 1, relief))
                        * Math.pow(smooth.length(), SIZE);
                if (merit > reached) {
                    reached = merit;
                    ring = smooth;
                    luck = luck(smooth, 2 * lobes + 1, relief);
                }
            }
            if (!(reached > before * LEAST_GAIN) || reached < HOPELESS * best.merit) {
                break;
            }
            double away = ring.points.stream()
                            .mapToDouble(plain.ring::distanceTo)
                            .average()
                            .orElse(0)
                    / plain.ellipse.minor();
            // Only support all round counts: gaps are left to ellipses.
            double merit = (fairness > 0 ? fairness : 1)
                    * (ring.supportAllRound(relief) - luck)
                    * Math.pow(ring.length(), SIZE)
                    * (1 - LEAVING * Math.min(1, away / FAR));
            best = merit > best.merit ? new RoughOutline(start, ring, merit, 0) : best;
        }
        return best;
    }

    /** Rays crowd inside a bend and fan out round it, so support is weighed by the length that it stands for. */
    private Optional<Ring> snapped(Ring ring, double minor, Terms terms, Relief relief) {
        RayFrame frame = Guide.across(ring.points, INWARDS * minor, OUTWARDS * minor, true);
        DoubleBinaryOperator arc = (x, y) -> Math.min(MOST_ARC, frame.spacing(x, (int) y));
        return Snap.in(frame, relief, 1, arc, Collections.emptyList(), workers)
                .map(snap -> Ring.along(frame, snap.line).untangled());
    }
}
