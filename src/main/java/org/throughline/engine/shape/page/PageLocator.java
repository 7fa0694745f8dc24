package org.throughline.engine.shape.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.throughline.engine.evidence.Response;
import org.throughline.engine.frame.FramedImage;
import org.throughline.engine.frame.SourceImage;
import org.throughline.engine.locate.BinnedImage;
import org.throughline.engine.locate.OrientationField;
import org.throughline.geometry.Point;
import org.throughline.numeric.PatternSearch;
import org.throughline.numeric.Workers;

/** Locates a page among the quadrilaterals that the straight edges of an image make, once its print is taken away. */
final class PageLocator {
    /** The cells along the longer side of the finest orientation field. */
    private static final int CELLS = 400;

    /** A bent side is straight enough on one of so many reliefs, each half as fine as the one before. */
    private static final int LEVELS = 3;

    /** Print and rules are at most twice so many cells wide. */
    private static final int PRINT = 2;

    private static final int EDGES = 28;

    /** How many quadrilaterals of each orientation field are fitted. */
    private static final int FITTED = 6;

    // The points of a side that are looked at, in sifting and in fitting.
    private static final int FEW = 10;
    private static final int MANY = 32;

    /** The least length of a side, as a share of the image's shorter one. */
    private static final double LEAST_SIDE = 0.1;

    /** How far a side may bow, as a share of its length. */
    private static final double MOST_BOW = 0.1;

    /** In how many steps to either side that range is tried. */
    private static final int LEAPS = 5;

    /** How far a corner may be cut off by the image's border, as a share of its longer side. */
    private static final double CUT_OFF = 0.02;

    /** Quadrangles with this share of the best one's clarity are real too, and are told apart by what they enclose. */
    private static final double AS_CLEAR = 0.6;

    /** A bright patch with less than this share of a page's area is a label on it, and no page on a desk. */
    private static final double LEAST_SHARE = 0.1;

    /** The finest first. */
    final List<OrientationField> pyramid = new ArrayList<>();

    private final SourceImage source;
    private final double leastSide;

    PageLocator(SourceImage source, Response response, Workers workers) {
        FramedImage framed = BinnedImage.framed(source, workers);
        int longer = Math.max(framed.frame.width(), framed.frame.height());
        int finest = (longer + CELLS - 1) / CELLS;
        this.source = source;
        this.leastSide = Math.max(4, LEAST_SIDE * Math.min(framed.frame.width(), framed.frame.height()));
        pyramid.addAll(workers.map(LEVELS, (level, share) -> {
            BinnedImage whole =
                    BinnedImage.of(framed, Collections.singletonList(source.middle()), longer, finest << level);
            return response.isLine()
                    ? new OrientationField(whole, response)
                    : new OrientationField(
                            whole.blurred(OrientationField.SIGMA / 2).closed(level == 0 ? PRINT : 1), Response.EDGE);
        }));
    }

    Optional<Quadrilateral> page(Workers workers) {
        List<PageCandidate> fitted = new ArrayList<>();
        workers.map(
                        LEVELS,
                        (level, share) -> sifted(pyramid.get(level)).stream()
                                .map(form -> fitted(form, level))
                                .collect(Collectors.toList()))
                .forEach(fitted::addAll);
        Comparator<PageCandidate> byMerit = Comparator.comparingDouble(candidate -> candidate.merit);
        double least = AS_CLEAR
                * fitted.stream().max(byMerit).map(best -> best.clarity).orElse(0.0);
        fitted.removeIf(candidate -> candidate.clarity < least || candidate.clarity <= 0);
        List<PageCandidate> papers = without(fitted, this::isDeskOf);
        return without(papers, this::isPrintOn).stream().max(byMerit).map(best -> best.form);
    }

    private static List<PageCandidate> without(
            List<PageCandidate> all, BiPredicate<PageCandidate, PageCandidate> beaten) {
        return all.stream()
                .filter(one -> all.stream().noneMatch(other -> beaten.test(one, other)))
                .collect(Collectors.toList());
    }

    private boolean isDeskOf(PageCandidate desk, PageCandidate page) {
        return page.form.area() < desk.form.area()
                && page.form.area() > LEAST_SHARE * desk.form.area()
                && desk.form.clearanceOf(page.form) > -slack()
                && desk.addsGroundTo(page);
    }

    private boolean isPrintOn(PageCandidate print, PageCandidate page) {
        return page.form.clearanceOf(print.form) > slack();
    }

    /** How far apart two fits of one side may end, in pixels. */
    private double slack() {
        return pyramid.get(LEVELS - 1).image.cell;
    }

    /** The best quadrilaterals of two pairs of edges that differ from each other. */
    private List<Quadrilateral> sifted(OrientationField orientations) {
        List<HoughLine> edges = HoughLine.strongest(orientations, EDGES);
        List<HoughLine[]> pairs = new ArrayList<>();
        for (int second = 1; second < edges.size(); second++) {
            HoughLine edge = edges.get(second);
            edges.subList(0, second).stream()
                    .filter(edge::runsWith)
                    .forEach(other -> pairs.add(new HoughLine[] {other, edge}));
        }
        List<PageCandidate> all = new ArrayList<>();
        for (int second = 1; second < pairs.size(); second++) {
            for (HoughLine[] ends : pairs.subList(0, second)) {
                between(pairs.get(second), ends).ifPresent(form -> all.add(new PageCandidate(form, orientations, FEW)));
            }
        }
        all.sort(Comparator.comparingDouble(candidate -> -candidate.merit));
        List<Quadrilateral> kept = new ArrayList<>();
        for (int i = 0; i < all.size() && kept.size() < FITTED; i++) {
            Quadrilateral form = all.get(i).form;
            if (kept.stream().allMatch(other -> other.distanceTo(form) > 2 * slack())) {
                kept.add(form);
            }
        }
        return kept;
    }

    private Optional<Quadrilateral> between(HoughLine[] sides, HoughLine[] ends) {
        if (sides[0].runsWith(ends[0]) && sides[1].runsWith(ends[1])
                || sides[0].runsWith(ends[1]) && sides[1].runsWith(ends[0])) {
            return Optional.empty();
        }
        Point[] corners = {
            sides[0].meet(ends[0]), sides[0].meet(ends[1]), sides[1].meet(ends[1]), sides[1].meet(ends[0])
        };
        return Optional.of(corners)
                .filter(all -> Arrays.stream(all).allMatch(this::isInView))
                .map(Quadrilateral::through)
                .filter(this::isPossible);
    }

    private PageCandidate fitted(Quadrilateral start, int level) {
        Quadrilateral form = start;
        for (int side = 0; side < 4; side++) {
            form = withBestSide(form, side, pyramid.get(level));
        }
        for (int finer = level; finer >= 0; finer--) {
            OrientationField orientations = pyramid.get(finer);
            Quadrilateral from = form;
            form = from.changed(PatternSearch.maximise(
                    new double[Quadrilateral.CHANGES], orientations.image.cell, by -> {
                        Quadrilateral tried = from.changed(by);
                        return isPossible(tried)
                                ? IntStream.range(0, 4)
                                        .mapToDouble(side -> support(tried, side, orientations))
                                        .sum()
                                : Double.NEGATIVE_INFINITY;
                    }));
        }
        return new PageCandidate(form, pyramid.get(0), MANY);
    }

    /** A straight edge fits one stretch of a bent side, from which small steps would not lead to the rest. */
    private Quadrilateral withBestSide(Quadrilateral form, int side, OrientationField orientations) {
        int choices = 2 * LEAPS + 1;
        double leap = Math.max(orientations.image.cell, MOST_BOW * form.length(side) / LEAPS);
        Quadrilateral best = form;
        double highest = support(form, side, orientations);
        double[] by = new double[Quadrilateral.CHANGES];
        for (int choice = 0; choice < choices * choices * choices; choice++) {
            for (int part = 0, rest = choice; part < 3; part++, rest /= choices) {
                by[3 * side + part] = (rest % choices - LEAPS) * leap;
            }
            Quadrilateral tried = form.changed(by);
            double support = support(tried, side, orientations);
            if (support > highest && isPossible(tried)) {
                highest = support;
                best = tried;
            }
        }
        return best;
    }

    private static double support(Quadrilateral form, int side, OrientationField orientations) {
        double sum = 0;
        for (int i = 0; i < MANY; i++) {
            Point at = form.at(side, (i + 0.5) / MANY);
            sum += orientations.at(
                    at.x(), at.y(), form.normal(side).x(), form.normal(side).y());
        }
        return sum;
    }

    private boolean isPossible(Quadrilateral form) {
        return form.isConvex()
                && IntStream.range(0, 4)
                        .allMatch(side -> form.length(side) >= leastSide
                                && Math.abs(form.bow(side)) <= MOST_BOW * form.length(side)
                                && isInView(form.corner(side)));
    }

    private boolean isInView(Point corner) {
        double beyond = CUT_OFF * Math.max(source.width, source.height);
        return corner.x() > -beyond
                && corner.y() > -beyond
                && corner.x() < source.width + beyond
                && corner.y() < source.height + beyond;
    }
}
