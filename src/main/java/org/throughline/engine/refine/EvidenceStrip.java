package org.throughline.engine.refine;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.throughline.geometry.Polyline;
import org.throughline.numeric.Cubic;
import org.throughline.numeric.Gaussian;
import org.throughline.numeric.Quantiles;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.Rows;
import org.throughline.numeric.Samples;

/** The evidence near a curve, held for access at any position. What is missing or forbidden counts as zero. */
public final class EvidenceStrip {
    /** Rows to either side over which a height is averaged. */
    private static final int POOLED = 10;

    private final int width;
    private final int[] lefts;
    private final float[][] rows;
    private final boolean[] missing;

    /** Reads every row as far as {@code reach} to either side of the curve, which goes straight on beyond its ends. */
    public EvidenceStrip(RowImage evidence, Polyline curve, int reach) {
        this(evidence, curve, reach, 0, evidence.height() - 1);
    }

    private EvidenceStrip(RowImage evidence, Polyline curve, int reach, int firstRow, int lastRow) {
        this.width = evidence.width();
        this.lefts = new int[evidence.height()];
        this.rows = new float[evidence.height()][];
        this.missing = new boolean[rows.length];
        double[] xs = curve.atRows(firstRow, lastRow);
        float[] row = new float[width];
        for (int y = firstRow; y <= lastRow; y++) {
            int middle = (int) Math.max(0, Math.min(width - 1, Math.round(xs[y - firstRow])));
            int until = Math.min(width, middle + reach + 1);
            lefts[y] = Math.max(0, middle - reach);
            boolean suspect = evidence.read(y, row, lefts[y], until);
            rows[y] = Arrays.copyOfRange(row, lefts[y], until);
            missing[y] = suspect && Rows.holdsNaN(rows[y]);
        }
    }

    private EvidenceStrip(EvidenceStrip source, UnaryOperator<float[]> filter) {
        this.width = source.width;
        this.lefts = source.lefts;
        this.missing = source.missing;
        this.rows = new float[source.rows.length][];
        Arrays.setAll(rows, y -> filter.apply(source.rows[y]));
    }

    /** The strip with its rows smoothed further. */
    public EvidenceStrip blurred(double sigma) {
        Gaussian gaussian = new Gaussian(sigma);
        return new EvidenceStrip(this, row -> gaussian.smooth(known(row)));
    }

    /** The negated second difference of what lies above the ground: a trough nearby would have a crest for a rim. */
    EvidenceStrip crests() {
        return new EvidenceStrip(this, EvidenceStrip::crests);
    }

    private static float[] crests(float[] row) {
        float[] crests = new float[row.length];
        for (int x = 0; x < row.length; x++) {
            crests[x] = Math.max(0, row[x]);
        }
        float before = crests[0];
        for (int x = 1; x < row.length - 1; x++) {
            float own = crests[x];
            crests[x] = 2 * own - before - crests[x + 1];
            before = own;
        }
        crests[0] = 0;
        crests[row.length - 1] = 0;
        return crests;
    }

    private static float[] known(float[] row) {
        float[] known = new float[row.length];
        for (int x = 0; x < row.length; x++) {
            known[x] = known(row[x]);
        }
        return known;
    }

    /** Reads only some rows of an image, and gives them {@link #straightened} along a curve. */
    public static RowImage ribbon(RowImage image, Polyline curve, int reach, int firstRow, int lastRow) {
        return new EvidenceStrip(image, curve, reach, firstRow, lastRow).straightened(curve, reach, firstRow, lastRow);
    }

    /**
     * Some rows, each moved by whole pixels so that a curve runs down the middle. What the strip lacks is missing.
     * Beyond its ends the curve goes straight down.
     */
    public RowImage straightened(Polyline curve, int reach, int firstRow, int lastRow) {
        double[] xs = curve.atRows();
        return RowImage.of(2 * reach + 1, lastRow - firstRow + 1, (index, row) -> {
            int y = firstRow + index;
            double middle = xs[Math.max(0, Math.min(xs.length - 1, y - curve.firstRow()))];
            int left = (int) Math.round(middle) - reach - lefts[y];
            int from = Math.max(0, -left);
            int until = Math.min(row.length, rows[y].length - left);
            boolean cut = until - from < row.length;
            if (cut) {
                Arrays.fill(row, Float.NaN);
            }
            if (from < until) {
                System.arraycopy(rows[y], left + from, row, from, until - from);
            }
            return cut || missing[y];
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
        return Samples.sum(along(curve));
    }

    /** The height that this share of a curve's stretches stay below. */
    public double heightQuantile(Polyline curve, double share) {
        return Quantiles.roughly(Samples.movingMean(along(curve), POOLED), share);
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
        return along(curve.atRows(), curve.firstRow(), 0);
    }

    /** The value at an offset from each x, the first of which is in this row. */
    double[] along(double[] xs, int firstRow, double offset) {
        double[] values = new double[xs.length];
        for (int i = 0; i < xs.length; i++) {
            values[i] = value(xs[i] + offset, firstRow + i);
        }
        return values;
    }

    /** The sums along a curve that is moved by each whole number of pixels up to {@code reach}, from the left. */
    double[] profile(Polyline curve, int reach) {
        double[] xs = curve.atRows();
        double[] sums = new double[2 * reach + 1];
        for (int i = 0; i < xs.length; i++) {
            addAcross(xs[i] - reach, curve.firstRow() + i, sums);
        }
        return sums;
    }

    /** Adds the values at x and at each whole number of pixels to its right, which all share their weights. */
    void addAcross(double x, int y, double[] sums) {
        int left = (int) Math.floor(x);
        double share = x - left;
        double weightA = Cubic.at(1, 0, 0, 0, share);
        double weightB = Cubic.at(0, 1, 0, 0, share);
        double weightC = Cubic.at(0, 0, 1, 0, share);
        double weightD = Cubic.at(0, 0, 0, 1, share);
        float[] row = rows[y];
        int start = left - lefts[y];
        double a = pixel(row, start - 1);
        double b = pixel(row, start);
        double c = pixel(row, start + 1);
        for (int i = 0; i < sums.length; i++) {
            double d = pixel(row, start + i + 2);
            sums[i] += weightA * a + weightB * b + (weightC * c + weightD * d);
            a = b;
            b = c;
            c = d;
        }
    }

    /** The cubic interpolation of a row. Beyond the strip, its last pixel repeats. */
    double value(double x, int y) {
        float[] row = rows[y];
        int left = (int) x;
        int at = left - lefts[y];
        if (at > 0 && at < row.length - 2) {
            double value = Cubic.at(row[at - 1], row[at], row[at + 1], row[at + 2], x - left);
            if (Double.isFinite(value)) {
                return value;
            }
        }
        return carefulValue(x, y);
    }

    private double carefulValue(double x, int y) {
        float[] row = rows[y];
        int left = (int) Math.floor(x);
        int at = left - lefts[y];
        return Cubic.at(pixel(row, at - 1), pixel(row, at), pixel(row, at + 1), pixel(row, at + 2), x - left);
    }

    /** Writes the cubic that interpolates a row from pixel x to the next: four factors, the constant first. */
    void piece(int x, int y, double[] factors, int start) {
        float[] row = rows[y];
        int at = x - lefts[y];
        Cubic.coefficients(pixel(row, at - 1), pixel(row, at), pixel(row, at + 1), pixel(row, at + 2), factors, start);
    }

    private static float pixel(float[] row, int index) {
        return known(row[index < 0 ? 0 : index < row.length ? index : row.length - 1]);
    }

    private static float known(float value) {
        return Float.isFinite(value) ? value : 0;
    }

    /** Reads as far from a curve as any stage looks at this smoothing. */
    public static EvidenceStrip around(Polyline curve, RowImage evidence, double sigma) {
        return new EvidenceStrip(evidence, curve, reach(sigma));
    }

    /** How far that is. */
    public static int reach(double sigma) {
        return (int) Math.ceil(Centreline.reach(sigma) + 3 * sigma) + 24;
    }
}
