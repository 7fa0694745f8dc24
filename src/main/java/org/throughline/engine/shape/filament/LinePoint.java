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

    /** The smoothed image at the point. */
    final double crest;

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
        this.crest = level.at(x, y);
        this.ridge = 2 * crest - left - right;
        this.step = left - right;
        this.noise = level.noiseAt(x, y, dx, dy);
    }

    private LinePoint(LinePoint opposite) {
        this.x = opposite.x;
        this.y = opposite.y;
        this.dx = -opposite.dx;
        this.dy = -opposite.dy;
        this.level = opposite.level;
        this.crest = opposite.crest;
        this.ridge = opposite.ridge;
        this.step = -opposite.step;
        this.noise = opposite.noise;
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

    /** The point so far to the left. */
    LinePoint aside(double distance) {
        return new LinePoint(x + distance * dy, y - distance * dx, dx, dy, level);
    }

    LinePoint reversed() {
        return new LinePoint(this);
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
