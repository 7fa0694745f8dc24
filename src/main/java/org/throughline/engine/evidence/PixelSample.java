package org.throughline.engine.evidence;

import java.util.Arrays;
import org.throughline.numeric.Quantiles;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.RowImages;

/** Robust statistics of a raster, from a few thousand of its pixels that are not missing. */
final class PixelSample {
    private static final int ROWS = 24;
    private static final int PER_ROW = 256;
    private static final int ENOUGH = 200;

    /** The share at either end that is cut back before the spread is taken, against hot pixels. */
    private static final double TAIL = 0.002;

    private final float[] values;
    private final float median;
    private final double spread;

    private PixelSample(float[] values) {
        this.values = values;
        this.median = quantile(0.5);
        double trimmed = spreadWithin(quantile(TAIL), quantile(1 - TAIL));
        this.spread = trimmed > 0 ? trimmed : spreadWithin(quantile(0), quantile(1));
    }

    /** Samples evenly spaced rows, or all rows if those hold too little. */
    static PixelSample of(RowImage raster) {
        int rows = Math.min(raster.height(), Math.max(ROWS, ROWS * PER_ROW / raster.width()));
        PixelSample sample = of(raster, rows);
        boolean poor = sample.values.length < ENOUGH || sample.spread() == 0;
        return poor && rows < raster.height() && RowImages.varies(raster) ? of(raster, raster.height()) : sample;
    }

    /** The typical value. */
    float median() {
        return median;
    }

    /** The standard deviation of everything, curves included, but for the wildest values. */
    double spread() {
        return spread;
    }

    private static PixelSample of(RowImage raster, int rows) {
        int stride = (raster.width() + PER_ROW - 1) / PER_ROW;
        float[] values = new float[rows * Math.min(PER_ROW, raster.width())];
        float[] row = new float[raster.width()];
        int count = 0;
        for (int i = 0; i < rows; i++) {
            raster.read((int) ((i + 0.5) * raster.height() / rows), row);
            for (int x = i % stride; x < row.length; x += stride) {
                if (!Float.isNaN(row[x])) {
                    values[count++] = row[x];
                }
            }
        }
        return new PixelSample(Arrays.copyOf(values, count));
    }

    private float quantile(double share) {
        return values.length == 0 ? 0 : Quantiles.of(values, values.length, share);
    }

    private double spreadWithin(double low, double high) {
        double sum = 0;
        double squares = 0;
        for (float value : values) {
            double deviation = (value < low ? low : value > high ? high : value) - (double) median;
            sum += deviation;
            squares += deviation * deviation;
        }
        int count = Math.max(1, values.length);
        return Math.sqrt(Math.max(0, squares / count - sum * sum / count / count));
    }
}
