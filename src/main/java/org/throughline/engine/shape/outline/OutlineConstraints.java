package org.throughline.engine.shape.outline;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.throughline.engine.frame.SourceImage;
import org.throughline.engine.locate.OrientationField;
import org.throughline.engine.plan.Plan;
import org.throughline.geometry.Point;

/** What the outline round one point must hold, leave out and pass through. */
final class OutlineConstraints {
    /** A pin that is missed by this share of the outline's length costs as much as all the support there can be. */
    private static final double MISSED = 0.05;

    /** Up to this level an ellipse lies inside its polygon. */
    private static final double WELL_INSIDE = 0.99;

    final Point seed;

    private final List<Point> others;
    private final List<Point> pins;
    private final double distance;
    private final SourceImage source;

    OutlineConstraints(SourceImage source, Point seed, List<Point> seeds, Plan plan) {
        this(source, seed, seeds, plan.request.through, plan.frame.distance);
    }

    private OutlineConstraints(SourceImage source, Point seed, List<Point> seeds, List<Point> pins, double distance) {
        this.source = source;
        this.seed = seed;
        this.others = seeds.stream().filter(other -> !other.equals(seed)).collect(Collectors.toList());
        this.pins = pins;
        this.distance = distance;
    }

    boolean hasPins() {
        return !pins.isEmpty();
    }

    /** The same, but leaving out one more point. */
    OutlineConstraints beside(Point neighbour) {
        return new OutlineConstraints(source, seed, othersAnd(neighbour), pins, distance);
    }

    /** Those of an outline round another point, which leaves this one out. */
    OutlineConstraints forNeighbour(Point neighbour) {
        return new OutlineConstraints(source, neighbour, othersAnd(seed), pins, distance);
    }

    private List<Point> othersAnd(Point more) {
        return Stream.concat(others.stream(), Stream.of(more)).collect(Collectors.toList());
    }

    /** Whether an outline holds the point and no other, and keeps within the distance. */
    boolean allow(Contour contour) {
        double reach = 0;
        for (Point point : contour.points) {
            reach = Math.max(reach, point.distanceTo(seed));
        }
        for (Point other : others) {
            if (other.distanceTo(seed) < reach && contour.contains(other)) {
                return false;
            }
        }
        return reach <= distance && contour.contains(seed);
    }

    /** Whether an ellipse meets them all with room to spare, so that none needs a look at its polygon. */
    boolean leaveFree(Ellipse ellipse) {
        for (Point other : others) {
            if (ellipse.level(other) <= 1) {
                return false;
            }
        }
        return pins.isEmpty()
                && !source.hasRegion()
                && ellipse.level(seed) < WELL_INSIDE
                && ellipse.centre().distanceTo(seed) + ellipse.major() <= distance;
    }

    /** What {@link Contour#support} gives, less the cost of missing pins and of leaving the region. */
    double support(Contour contour, OrientationField orientations) {
        if (!allow(contour)) {
            return Double.NEGATIVE_INFINITY;
        }
        double support = contour.support(orientations);
        for (Point pin : pins) {
            support -= contour.distanceTo(pin) / (MISSED * contour.length());
        }
        for (int i = 0; i < contour.size() && source.hasRegion(); i++) {
            support -= orientations.image.isMissing(contour.get(i)) ? 1.0 / contour.size() : 0;
        }
        return support;
    }
}
