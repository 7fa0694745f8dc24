package org.throughline.engine.shape.filament;

import org.throughline.geometry.Point;

/** A point of a centreline, with what the image shows across the line there at the point's own scale. */
final class LinePoint {
    final double x;
    final double y;
    final ScaleLevel level;

    // The unit tangent.
    final double dx;
    final double dy;

    /** How far the point lies above its two flanks together, in the image's units. NaN where they are missing. */
    final double ridge;

    /** How far the left flank lies above the right one. */
    final double step;

    final double noise;

    LinePoint(double x, double y, double dx, double dy, ScaleLevel level) {
        this.x = x;
        this.y = y;
        this.dx = dx;
        this.dy = dy;
        this.level = level;
        double left = across(RidgeFilter.FLANK * level.sigma);
        double right = across(-RidgeFilter.FLANK * level.sigma);
        this.ridge = 2 * level.at(x, y) - left - right;
        this.step = left - right;
        this.noise = level.noiseAt(x, y);
    }

    /** The smoothed image so far to the left. */
    double across(double offset) {
        return level.at(x + offset * dy, y - offset * dx);
    }

    /** The response in deviations of the noise. */
    double z() {
        return ridge / noise;
    }

    /** The point so far on along the tangent. */
    LinePoint ahead(double distance) {
        return new LinePoint(x + distance * dx, y + distance * dy, dx, dy, level);
    }

    LinePoint reversed() {
        return new LinePoint(x, y, -dx, -dy, level);
    }

    LinePoint at(ScaleLevel other) {
        return other == level ? this : new LinePoint(x, y, dx, dy, other);
    }

    Point position() {
        return new Point(x, y);
    }

    double distanceTo(LinePoint other) {
        return Math.sqrt((x - other.x) * (x - other.x) + (y - other.y) * (y - other.y));
    }
}
