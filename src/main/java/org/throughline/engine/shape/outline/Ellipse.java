package org.throughline.engine.shape.outline;

import org.throughline.engine.locate.OrientationField;
import org.throughline.geometry.Point;

/** An ellipse: the image of the unit circle under a symmetric matrix, moved to a centre. */
final class Ellipse {
    private static final Contour CIRCLE = Contour.circle(96);
    private static final double[] COSINES =
            CIRCLE.points.stream().mapToDouble(Point::x).toArray();
    private static final double[] SINES =
            CIRCLE.points.stream().mapToDouble(Point::y).toArray();
    private static final double SIDE = CIRCLE.length() / CIRCLE.size();

    final double x;
    final double y;

    // The matrix is {{radius + stretch, shear}, {shear, radius - stretch}}: each moves the outline by as much as
    // itself.
    private final double radius;
    private final double stretch;
    private final double shear;

    /** From what {@link #lengths} gives. */
    Ellipse(double... lengths) {
        this.x = lengths[0];
        this.y = lengths[1];
        this.radius = lengths[2];
        this.stretch = lengths[3];
        this.shear = lengths[4];
    }

    /** Round the origin, with these half axes and the longer at an angle in radians. */
    static Ellipse withAxes(double major, double minor, double angle) {
        double excess = (major - minor) / 2;
        return new Ellipse(
                0, 0, minor + excess, excess * StrictMath.cos(2 * angle), excess * StrictMath.sin(2 * angle));
    }

    double[] lengths() {
        return new double[] {x, y, radius, stretch, shear};
    }

    Ellipse centredOn(Point centre) {
        return new Ellipse(centre.x(), centre.y(), radius, stretch, shear);
    }

    Ellipse scaled(double factor) {
        return new Ellipse(factor * x, factor * y, factor * radius, factor * stretch, factor * shear);
    }

    /** How far it reaches above and below its centre, up to a level. */
    double halfHeight(double level) {
        return level * Math.hypot(shear, radius - stretch);
    }

    Point centre() {
        return new Point(x, y);
    }

    double minor() {
        return radius - Math.sqrt(stretch * stretch + shear * shear);
    }

    double major() {
        return 2 * radius - minor();
    }

    /** The image of a point of the unit disc. */
    Point at(double u, double v) {
        return new Point(x + (radius + stretch) * u + shear * v, y + shear * u + (radius - stretch) * v);
    }

    /** How far out a point lies: 0 at the centre and 1 on the outline. */
    double level(Point point) {
        double dx = point.x() - x;
        double dy = point.y() - y;
        double u = (radius - stretch) * dx - shear * dy;
        double v = (radius + stretch) * dy - shear * dx;
        return Math.sqrt(u * u + v * v) / (major() * minor());
    }

    /** Where the way from a point outside to another first meets the ellipse; its end if it does not. */
    Point stop(Point from, Point to) {
        // The square of the level is a parabola along the way.
        double start = Math.pow(level(from), 2);
        double end = Math.pow(level(to), 2);
        double a = 2 * (start + end - 2 * Math.pow(level(from.towards(to, 0.5)), 2));
        double b = end - start - a;
        double share = (-b - Math.sqrt(b * b - 4 * a * (start - 1))) / (2 * a);
        return share > 0 && share < 1 ? from.towards(to, share) : to;
    }

    /** The least and greatest x from the centre up to a level, at a y from the centre; NaN if there is none. */
    double[] chord(double dy, double level) {
        double tall = shear * shear + (radius - stretch) * (radius - stretch);
        double middle = 2 * radius * shear * dy / tall;
        double half = major() * minor() * Math.sqrt(level * level * tall - dy * dy) / tall;
        return new double[] {middle - half, middle + half};
    }

    /** The support of {@link #contour()} times its length, without making it: polishing asks thousands of times. */
    double totalSupport(OrientationField orientations) {
        double sum = 0;
        for (int i = 0; i < COSINES.length; i++) {
            double u = COSINES[i];
            double v = SINES[i];
            double acrossX = (radius - stretch) * u - shear * v;
            double acrossY = (radius + stretch) * v - shear * u;
            double span = Math.sqrt(acrossX * acrossX + acrossY * acrossY);
            double support = orientations.at(
                    x + (radius + stretch) * u + shear * v,
                    y + shear * u + (radius - stretch) * v,
                    acrossX / span,
                    acrossY / span);
            sum += span * (support - orientations.nullSupport);
        }
        return sum * SIDE;
    }

    /** A polygon that is fine enough to stand for it. */
    Contour contour() {
        return contour(CIRCLE);
    }

    /** The polygon whose corners are the images of a regular one's. */
    Contour contour(Contour circle) {
        return circle.mapped(point -> at(point.x(), point.y()));
    }

    /** About the largest distance between two outlines. */
    double distanceTo(Ellipse other) {
        return Math.hypot(x - other.x, y - other.y)
                + Math.abs(radius - other.radius)
                + Math.hypot(stretch - other.stretch, shear - other.shear);
    }
}
