package org.throughline.engine.shape.page;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.throughline.geometry.Point;

/** Four corners, clockwise on screen, joined by sides that may bow. Side i starts at corner i; side 0 is the top. */
final class Quadrilateral {
    /** The values that {@link #changed} takes. */
    static final int CHANGES = 12;

    private final Point[] corners;

    /** How far the middle of each side lies outside the straight line, in pixels. */
    private final double[] bows;

    private final Point[] normals = new Point[4];

    private Quadrilateral(Point[] corners, double[] bows) {
        this.corners = corners;
        this.bows = bows;
        Arrays.setAll(
                normals,
                side -> new Point(
                        (corner(side + 1).y() - corner(side).y()) / length(side),
                        (corner(side).x() - corner(side + 1).x()) / length(side)));
    }

    /** With straight sides between corners that are given in either order round it. */
    static Quadrilateral through(Point... corners) {
        List<Point> order = Arrays.asList(corners.clone());
        if (turn(corners[0], corners[1], corners[2]) < 0) {
            Collections.reverse(order);
        }
        Quadrilateral any = new Quadrilateral(order.toArray(new Point[0]), new double[4]);
        Collections.rotate(order, -any.sideFacing(new Point(0, -1)));
        return new Quadrilateral(order.toArray(new Point[0]), new double[4]);
    }

    /** With each side's start, end and middle moved outwards by three of these values. */
    Quadrilateral changed(double[] by) {
        Point[] moved = new Point[4];
        double[] bowed = new double[4];
        for (int side = 0; side < 4; side++) {
            // A corner slides along one side, to move only the other.
            moved[side] = corner(side).towards(corner(side - 1), -by[3 * side] / length(side - 1));
            Point slid = corner(side).towards(corner(side + 1), -by[(3 * side + 10) % CHANGES] / length(side));
            moved[side] = new Point(
                    moved[side].x() + slid.x() - corner(side).x(),
                    moved[side].y() + slid.y() - corner(side).y());
            bowed[side] = bows[side] + by[3 * side + 2] - (by[3 * side] + by[3 * side + 1]) / 2;
        }
        return new Quadrilateral(moved, bowed);
    }

    Point corner(int index) {
        return corners[index & 3];
    }

    double length(int side) {
        return corner(side).distanceTo(corner(side + 1));
    }

    double bow(int side) {
        return bows[side];
    }

    /** The point at a share of a side's length. */
    Point at(int side, double share) {
        Point straight = corner(side).towards(corner(side + 1), share);
        double out = 4 * share * (1 - share) * bows[side];
        return new Point(straight.x() + out * normals[side].x(), straight.y() + out * normals[side].y());
    }

    /** The outward unit normal of the straight line along a side. */
    Point normal(int side) {
        return normals[side];
    }

    /** The side whose normal is nearest to a direction. */
    int sideFacing(Point direction) {
        return IntStream.range(0, 4)
                .boxed()
                .max(Comparator.comparingDouble(
                        side -> normals[side].x() * direction.x() + normals[side].y() * direction.y()))
                .orElse(0);
    }

    double area() {
        return (turn(corners[0], corners[1], corners[2]) + turn(corners[2], corners[3], corners[0])) / 2;
    }

    /** How far inside the straight sides all corners of another lie; negative if one is outside. */
    double clearanceOf(Quadrilateral inner) {
        double least = Double.POSITIVE_INFINITY;
        for (int side = 0; side < 4; side++) {
            for (Point point : inner.corners) {
                least = Math.min(least, turn(corner(side), corner(side + 1), point) / length(side));
            }
        }
        return least;
    }

    boolean isConvex() {
        return IntStream.range(0, 4).allMatch(i -> turn(corner(i), corner(i + 1), corner(i + 2)) > 0);
    }

    /** The largest distance between two quadrilaterals' corners. */
    double distanceTo(Quadrilateral other) {
        return IntStream.range(0, 4)
                .mapToDouble(i -> corners[i].distanceTo(other.corners[i]))
                .max()
                .orElse(0);
    }

    private static double turn(Point a, Point b, Point c) {
        return (b.x() - a.x()) * (c.y() - a.y()) - (b.y() - a.y()) * (c.x() - a.x());
    }
}
