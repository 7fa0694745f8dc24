package org.throughline.refine;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.throughline.compute.RowImage;
import org.throughline.geometry.Polyline;

/** The evidence near a curve, held for access at any position. What is missing or forbidden counts as zero. */
public final class Strip {
    /** Rows to either side over which a height is averaged. */
    private static final int POOLED = 10;

    private final int width;
    private final int[] lefts;
    private final float[][] rows;

    /** Reads every row as far as {@code reach} to either side of the curve, which goes straight on beyond its ends. */
    public Strip(RowImage evidence, Polyline curve, int reach) {
        this.width = evidence.width();
        this.lefts = new int[evidence.height()];
        this.rows = new float[evidence.height()][];
        float[] row = new float[width];
        for (int y = 0; y < rows.length; y++) {
            int middle = (int) Math.round(Math.max(0, Math.min(width - 1, curve.at(y))));
            lefts[y] = Math.max(0, middle - reach);
            evidence.read(y, row);
            rows[y] = Arrays.copyOfRange(row, lefts[y], Math.min(width, middle + reach + 1));
        }
    }

    private Strip(Strip source, UnaryOperator<float[]> filter) {
        this.width = source.width;
        this.lefts = source.lefts;
        this.rows = new float[source.rows.length][];
        Arrays.setAll(rows, y -> filter.apply(source.rows[y]));
    }

    /** The strip with its rows smoothed further. */
    public Strip blurred(double sigma) {
        return new Strip(this, row -> blurred(row, sigma));
    }

    /** The negated second difference of what lies above the ground: a trough nearby would have a crest for a rim. */
    Strip crests() {
        return new Strip(this, row -> {
            float[] crests = new float[row.length];
            for (int x = 1; x < row.length - 1; x++) {
                crests[x] = 2 * Math.max(0, row[x]) - Math.max(0, row[x - 1]) - Math.max(0, row[x + 1]);
            }
            return crests;
        });
    }

    private static float[] blurred(float[] row, double sigma) {
        double[] values = new double[row.length];
        Arrays.setAll(values, x -> Float.isFinite(row[x]) ? row[x] : 0);
        double[] blurred = RowStatistics.blurred(values, sigma);
        float[] rounded = new float[row.length];
        for (int x = 0; x < row.length; x++) {
            rounded[x] = (float) blurred[x];
        }
        return rounded;
    }

    /**
     * Some rows, each moved by whole pixels so that a curve runs down the middle. What the strip lacks is missing.
     * Beyond its ends the curve goes straight down.
     */
    public RowImage straightened(Polyline curve, int reach, int firstRow, int lastRow) {
        return RowImage.of(2 * reach + 1, lastRow - firstRow + 1, (index, row) -> {
            int y = firstRow + index;
            int left = (int) Math.round(curve.at(Math.max(curve.firstRow(), Math.min(curve.lastRow(), y))))
                    - reach
                    - lefts[y];
            int from = Math.max(0, -left);
            int until = Math.min(row.length, rows[y].length - left);
            Arrays.fill(row, Float.NaN);
            if (from < until) {
                System.arraycopy(rows[y], left + from, row, from, until - from);
            }
            boolean missing = false;
            for (float value : row) {
                missing |= Float.isNaN(value);
            }
            return missing;
        });
    }

    /** The number of columns of the whole image. */
    public int width() {
        return width;
    }

    /** The number of rows. */
    public int height() {
        return rows.length;
    }

    /** The sum along a curve. */
    public double sum(Polyline curve) {
        return Arrays.stream(along(curve)).sum();
    }

    /** The height that this share of a curve's stretches stay below. */
    public double heightQuantile(Polyline curve, double share) {
        return RowStatistics.quantile(RowStatistics.movingMean(along(curve), POOLED), share);
    }

    /** The width in whole pixels of the mean profile across a curve, at half its height. */
    public int widthAtHalf(Polyline curve, int reach) {
        double half = sum(curve) / 2;
        int width = 1;
        for (int side = -1; side <= 1; side += 2) {
            for (int offset = side; Math.abs(offset) < reach && sum(curve.movedBy(offset)) > half; offset += side) {
                width++;
            }
        }
        return width;
    }

    /** The value in each of a curve's rows. */
    public double[] along(Polyline curve) {
        double[] values = new double[curve.rowCount()];
        Arrays.setAll(values, i -> value(curve.at(curve.firstRow() + i), curve.firstRow() + i));
        return values;
    }

    /** The cubic interpolation of a row. Beyond the strip, its last pixel repeats. */
    double value(double x, int y) {
        int left = (int) Math.floor(x);
        double share = x - left;
        double a = pixel(left - 1, y);
        double b = pixel(left, y);
        double c = pixel(left + 1, y);
        double d = pixel(left + 2, y);
        return b + 0.5 * share * (c - a + share * (2 * a - 5 * b + 4 * c - d + share * (3 * (b - c) + d - a)));
    }

    private float pixel(int x, int y) {
        float[] row = rows[y];
        float value = row[Math.max(0, Math.min(row.length - 1, x - lefts[y]))];
        return Float.isFinite(value) ? value : 0;
    }

    /** Reads as far from a curve as any stage looks at this smoothing. */
    public static Strip around(Polyline curve, RowImage evidence, double sigma) {
        return new Strip(evidence, curve, reach(sigma));
    }

    /** How far that is. */
    public static int reach(double sigma) {
        return (int) Math.ceil(Centreline.reach(sigma) + 3 * sigma) + 24;
    }
}
