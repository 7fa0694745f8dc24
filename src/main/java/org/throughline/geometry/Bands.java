package org.throughline.geometry;

/**
 * The division of an image into one band for each link, and the links that each band permits.
 *
 * <p>A band owns the row of its upper vertex and not that of its lower one, so the image's last row belongs to no
 * band. A link's shift is the x of its lower vertex less that of its upper one.
 */
public final class Bands {
    /** Rounding must not take the diagonal from a limit of 45 degrees. */
    private static final double SLACK = 1e-9;

    private final int width;
    private final int height;
    private final int count;
    private final double maxSlope;
    private final double shiftPerRow;

    /** Divides an image for {@code count} links, at most {@code height - 1}, that lean at most {@code maxSlope}°. */
    public Bands(int width, int height, int count, double maxSlope) {
        this.width = width;
        this.height = height;
        this.count = count;
        this.maxSlope = maxSlope;
        this.shiftPerRow = Math.tan(Math.toRadians(maxSlope));
    }

    /** The same division of an image of another width. */
    public Bands withWidth(int otherWidth) {
        return new Bands(otherWidth, height, count, maxSlope);
    }

    /** The image's number of columns. */
    public int width() {
        return width;
    }

    /** The image's number of rows. */
    public int height() {
        return height;
    }

    /** The number of bands and links. */
    public int count() {
        return count;
    }

    /** The steepest slope, in degrees. */
    public double maxSlope() {
        return maxSlope;
    }

    /** The row of a vertex, from 0 to {@link #count()}. */
    public int row(int vertex) {
        return (int) ((2L * vertex * (height - 1) + count) / (2L * count));
    }

    /** The number of rows that a band owns. */
    public int rows(int band) {
        return row(band + 1) - row(band);
    }

    /** The mean number of rows in a band. */
    public double meanRows() {
        return (height - 1.0) / count;
    }

    /** The band that a y lies in; the first or last one for a y beyond them. */
    public int bandOf(double y) {
        int band = Math.min(count - 1, (int) (y / meanRows()) + 1);
        while (band > 0 && row(band) > y) {
            band--;
        }
        return band;
    }

    /** The largest shift to either side. */
    public int maxShift(int band) {
        return (int) Math.min(width - 1, rows(band) * shiftPerRow + SLACK);
    }

    /** The angle in degrees between the vertical and a link, positive when x grows downwards. */
    public double angle(int band, double shift) {
        return Math.toDegrees(StrictMath.atan(shift / rows(band)));
    }
}
