package org.throughline.engine.shape.outline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.throughline.engine.locate.OrientationField;
import org.throughline.geometry.NearestPoint;
import org.throughline.geometry.Point;

/**
 * Parts an outline that has taken in a neighbour. Objects that touch lend each other their edges, so together they
 * have more support than the one that is meant. The neighbour shows as an ellipse at the far end that shares much of
 * the outline, and either is clearer than the whole or is set off from the rest by a waist and a seam.
 */
final class ClumpSplitter {
    /** No more are parted from one outline. */
    private static final int MOST_NEIGHBOURS = 3;

    /** Outlines run together where they are less than this share of the radius apart, or so many pixels. */
    private static final double NEAR = 0.17;

    private static final double LEAST_NEAR = 2;

    /** How far inside the far end a neighbour is sought, and the least and greatest of its half widths, in radii. */
    private static final double DEPTH = 0.6;

    private static final double NARROWEST = 0.35;
    private static final double WIDEST = 1.3;

    // The least shares of a neighbour's outline that run along the whole's, and through its inside.
    private static final double SHARED = 0.5;
    private static final double SEAM = 0.05;

    /** A neighbour is clearer if it has so many times the support of the whole. One end of a single object has less. */
    private static final double CLEARER = 1.2;

    /** An outline with this share of its support all round has no need of a clearer part: that is a nucleus in it. */
    private static final double EVEN = 0.6;

    /** A hollow of a waist bends by at least this much, in units of one over the radius, when kept to so many lobes. */
    private static final double HOLLOW = 0.2;

    private static final double WAIST_LOBES = 8;

    /** A seam between two hollows has at most this share of a part's contrast. A dumbbell has no seam. */
    private static final double DIP = 0.85;

    /** Beside one hollow it must be deeper, as a bent rod has that too. */
    private static final double LONE_DIP = 0.7;

    /** A seam is a valley if it has at most this share of either part's contrast. */
    private static final double VALLEY = 0.95;

    /** Two parts are all there is if they make up this share of the outline. */
    private static final double COVERED = 0.8;

    /** The part that is meant has at most this share of the area. */
    private static final double SMALLER = 0.9;

    private final CoarseOutline whole;
    private final NearestPoint border;
    private final OutlineConstraints constraints;
    private final OutlineLocator locator;
    private final OrientationField orientations;
    private final double radius;
    private final double near;

    /** The points at which the outline bends inwards, other than round an earlier neighbour. */
    private final List<Point> hollows;

    private ClumpSplitter(CoarseOutline whole, OutlineConstraints constraints, OutlineLocator locator) {
        this.whole = whole;
        this.border = whole.contour.projection();
        this.constraints = constraints;
        this.locator = locator;
        this.radius = 2 * whole.contour.area() / whole.contour.length();
        this.orientations = locator.orientationsFor(radius);
        this.near = Math.max(LEAST_NEAR, NEAR * radius);
        this.hollows = whole.contour.smoothed(WAIST_LOBES).hollows(HOLLOW / radius).stream()
                .filter(point -> whole.neighbours.stream()
                        .allMatch(other -> other.contour().distanceTo(point) > 2 * near))
                .collect(Collectors.toList());
    }

    /** The part of an outline that holds the point; the outline itself if it is of one object. */
    static CoarseOutline parted(CoarseOutline outline, OutlineConstraints constraints, OutlineLocator locator) {
        return constraints.hasPins() || outline.neighbours.size() == MOST_NEIGHBOURS
                ? outline
                : new ClumpSplitter(outline, constraints, locator).part().orElse(outline);
    }

    private Optional<CoarseOutline> part() {
        double support = whole.contour.support(orientations);
        boolean even = whole.contour.supportAllRound(orientations) > EVEN * support;
        if (!(support > 0 && radius > 0) || even && hollows.isEmpty()) {
            return Optional.empty();
        }
        return neighbour().flatMap(other -> {
            boolean clearer = !even && other.contour.support(orientations) > CLEARER * support;
            long sides = hollowSides(other);
            return clearer || sides > 0
                    ? without(other)
                            .filter(own -> areTwo(own, other, clearer, sides))
                            .map(own -> parted(own, beside(other), locator))
                    : Optional.empty();
        });
    }

    private Optional<CoarseOutline> neighbour() {
        Point far = farthest();
        Point inside = far.towards(constraints.seed, Math.min(0.4, DEPTH * radius / far.distanceTo(constraints.seed)));
        return locator.ellipses(constraints.forNeighbour(inside), NARROWEST * radius, WIDEST * radius).stream()
                .filter(other -> share(other.contour, point -> border.distance(point) < near) > SHARED
                        && share(other.contour, this::isWellInside) > SEAM)
                .max(Comparator.comparingDouble(other -> other.contour.support(orientations)));
    }

    /** The outline round the point once a neighbour's edges count as its border, and not as its own. */
    private Optional<CoarseOutline> without(CoarseOutline other) {
        OutlineLocator rest = locator.round(constraints.seed, farthest().distanceTo(constraints.seed) + near);
        List<Ellipse> neighbours = new ArrayList<>(whole.neighbours);
        neighbours.add(other.ellipse);
        neighbours.forEach(neighbour -> rest.yieldTo(neighbour.contour()));
        return rest.outline(beside(other))
                .filter(own -> own.contour.area() < SMALLER * whole.contour.area())
                .map(own -> own.beside(neighbours));
    }

    private OutlineConstraints beside(CoarseOutline other) {
        return constraints.beside(other.ellipse.centre());
    }

    private boolean areTwo(CoarseOutline own, CoarseOutline other, boolean clearer, long sides) {
        double rim = orientations.image.meanAt(whole.contour.points);
        double seam = orientations.image.meanAt(
                other.contour.points.stream().filter(this::isWellInside).collect(Collectors.toList()));
        double ofOwn = (seam - rim) / (orientations.image.meanAt(own.core()) - rim);
        double ofOther = (seam - rim) / (orientations.image.meanAt(other.core()) - rim);
        boolean seamed = sides > 0 && Math.min(ofOwn, ofOther) < (sides > 1 ? DIP : LONE_DIP);
        NearestPoint toOwn = own.contour.projection();
        NearestPoint toOther = other.contour.projection();
        double covered = share(whole.contour, at -> Math.min(toOwn.distance(at), toOther.distance(at)) < near);
        // Where more is left over, the seam must be a valley: the lobes of a cell may be dimmer than its middle.
        return covered > COVERED ? clearer || seamed : seamed && Math.max(ofOwn, ofOther) < VALLEY;
    }

    /** On how many sides of the way to a neighbour the outline has a hollow. */
    private long hollowSides(CoarseOutline other) {
        return hollows.stream()
                .filter(point -> other.contour.distanceTo(point) < 2 * near)
                .map(point -> Contour.turn(constraints.seed, other.ellipse.centre(), point) > 0)
                .distinct()
                .count();
    }

    private Point farthest() {
        return Collections.max(whole.contour.points, Comparator.comparingDouble(constraints.seed::distanceTo));
    }

    private boolean isWellInside(Point point) {
        return whole.contour.contains(point) && border.distance(point) >= near;
    }

    private static double share(Contour contour, Predicate<Point> test) {
        return (double) contour.points.stream().filter(test).count() / contour.size();
    }
}
