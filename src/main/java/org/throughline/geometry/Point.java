package org.throughline.geometry;

/** An immutable position in pixels: 0-based, with integers at pixel centres. */
public final class Point {
    private final double x;
    private final double y;

    /** A point in column {@code x} and row {@code y}. */
    public Point(double x, double y) {
        // Adding zero turns -0.0 into 0.0, so that equal positions compare and print alike.
        this.x = x + 0.0;
        this.y = y + 0.0;
    }

    /** The column, growing to the right. */
    public double x() {
        return x;
    }

    /** The row, growing downwards. */
    public double y() {
        return y;
    }

    /** The Euclidean distance in pixels. */
    public double distanceTo(Point other) {
        double dx = x - other.x;
        double dy = y - other.y;
        return Math.sqrt(dx * dx + dy * dy);
    }

    /** The point that lies {@code share} (0 to 1) of the way to another. */
    public Point towards(Point other, double share) {
        return new Point(x + share * (other.x - x), y + share * (other.y - y));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Point
                && Double.compare(x, ((Point) other).x) == 0
                && Double.compare(y, ((Point) other).y) == 0;
    }

    @Override
    public int hashCode() {
        return 31 * Double.hashCode(x) + Double.hashCode(y);
    }

    @Override
    public String toString() {
        return "(" + x + ", " + y + ")";
    }
}
