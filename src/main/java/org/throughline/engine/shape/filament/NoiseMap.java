package org.throughline.engine.shape.filament;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.throughline.numeric.Gaussian;
import org.throughline.numeric.Quantiles;
import org.throughline.numeric.Workers;

/**
 * The local standard deviation of the ridge filter in noise and texture. It is measured by the weaker principal
 * curvature, to which lines add little, so that a dense network does not pass for noise.
 */
final class NoiseMap {
    private static final int CELL = 10;

    private static final double POOLED_CELLS = 1.5;

    /** In isotropic Gaussian noise, the filter's deviation over the mean of the weaker curvature. */
    private static final float TO_DEVIATION = 2.05f;

    /** Where there is no noise, this share of the strongest response nearby stands for rounding and ringing. */
    private static final float LEAST_SHARE = 0.02f;

    /** Smoothing must not carry the calm of a blank area into a rough one: this share of the roughest cell stays. */
    private static final float ROUGHEST_SHARE = 0.8f;

    /** Beside a blank cell even the roughest may be partly blank, and counts this much. */
    private static final float BESIDE_BLANK = 1.25f;

    /** No place is calmer than this share of the typical noise: a black corner may hold single grey levels. */
    private static final float CALMEST = 0.15f;

    /** Rounding leaves this share of the strongest response everywhere. */
    private static final float ROUNDING = 1e-5f;

    /** No model of a line is exact: this share of it may be left. */
    private static final float MISFIT = 0.7f;

    final NoiseShape shape;

    private final int columns;
    private final int rows;
    private final float[] means;
    private final float[] peaks;
    private final GreyPlane samples;
    private final float floor;

    /** The noise of a plane, from which a model may have been taken. That has half the samples, or is null. */
    NoiseMap(GreyPlane plane, GreyPlane model, Workers workers) {
        this.columns = (plane.width + CELL - 1) / CELL;
        this.rows = (plane.height + CELL - 1) / CELL;
        this.means = new float[columns * rows];
        this.peaks = new float[means.length];
        forEachCell(workers, cell -> measure(plane, cell % columns, cell / columns));
        double typical = Quantiles.median(IntStream.range(0, means.length).mapToDouble(i -> means[i]));
        this.floor = (typical > 0 ? CALMEST * TO_DEVIATION * (float) typical : 0)
                + ROUNDING * Quantiles.of(peaks.clone(), peaks.length, 1)
                + Float.MIN_NORMAL;
        this.samples = enlarged(pooled(workers), plane, model, workers);
        this.shape = new NoiseShape(plane, this);
    }

    /** The deviation at a place of the plane; never zero. */
    float at(double x, double y) {
        return samples.get((int) (x / 2 + 0.5), (int) (y / 2 + 0.5));
    }

    /** Whether nothing but rounding varies round a place. */
    boolean isBlank(int x, int y) {
        return at(x, y) < 2 * floor;
    }

    /** For every second sample of the plane, the deviation between the cells' middles, or the model's misfit. */
    private static GreyPlane enlarged(GreyPlane cells, GreyPlane plane, GreyPlane model, Workers workers) {
        int width = plane.width / 2 + 1;
        int height = plane.height / 2 + 1;
        float[] values = new float[width * height];
        workers.forEach(height, y -> {
            float v = Math.max(0, (2 * y + 0.5f) / CELL - 0.5f);
            int top = (int) v;
            for (int x = 0; x < width; x++) {
                float u = Math.max(0, (2 * x + 0.5f) / CELL - 0.5f);
                int left = (int) u;
                float upper = cells.get(left, top) * (left + 1 - u) + cells.get(left + 1, top) * (u - left);
                float lower = cells.get(left, top + 1) * (left + 1 - u) + cells.get(left + 1, top + 1) * (u - left);
                values[y * width + x] =
                        Math.max(upper + (lower - upper) * (v - top), model == null ? 0 : MISFIT * model.get(x, y));
            }
        });
        return new GreyPlane(width, height, values);
    }

    private void measure(GreyPlane plane, int column, int row) {
        RidgeFilter filter = new RidgeFilter(plane);
        // The last cells overlap their neighbours, so that all are of full size.
        int left = Math.max(0, Math.min(column * CELL, plane.width - CELL));
        int top = Math.max(0, Math.min(row * CELL, plane.height - CELL));
        float sum = 0;
        float peak = 0;
        int count = 0;
        for (int y = top; y < top + CELL; y++) {
            // Neighbours say much the same, so a checkerboard is enough.
            for (int x = left + y % 2; x < left + CELL; x += 2) {
                filter.moveTo(x, y);
                float weaker = Math.abs(filter.weakerCurvature());
                if (!Float.isNaN(weaker)) {
                    sum += weaker;
                    peak = Math.max(peak, 2 * Math.abs(filter.mean()));
                    count++;
                }
            }
        }
        means[row * columns + column] = sum / count;
        peaks[row * columns + column] = peak;
    }

    /** A median takes out the cells of specks and junctions, and keeps the border between calm and rough areas. */
    private GreyPlane pooled(Workers workers) {
        GreyPlane cells = new GreyPlane(columns, rows, means);
        GreyPlane strongest = new GreyPlane(columns, rows, peaks);
        GreyPlane medians = new GreyPlane(columns, rows, new float[means.length]);
        float[] logarithms = new float[means.length];
        forEachCell(workers, i -> {
            medians.values[i] = Math.max(TO_DEVIATION * around(cells, i, 0.5), floor);
            logarithms[i] = (float) StrictMath.log(medians.values[i]);
        });
        // A geometric mean, so that a very bright line does not raise the noise far from it.
        float[] smooth = new Gaussian(POOLED_CELLS).mean(logarithms, columns);
        forEachCell(workers, i -> {
            float roughest = around(medians, i, 1);
            float least = Math.max(ROUGHEST_SHARE * roughest, BESIDE_BLANK * roughest - around(medians, i, 0));
            smooth[i] = Float.isNaN(least)
                    ? floor
                    : Math.max(
                            Math.max(least, LEAST_SHARE * around(strongest, i, 1)), (float) StrictMath.exp(smooth[i]));
        });
        return new GreyPlane(columns, rows, smooth);
    }

    private void forEachCell(Workers workers, IntConsumer action) {
        workers.forEach(
                rows, row -> IntStream.range(row * columns, (row + 1) * columns).forEach(action));
    }

    /** A quantile of a cell and its eight neighbours, without those that are missing. */
    private static float around(GreyPlane cells, int index, double share) {
        float[] near = new float[9];
        int count = 0;
        for (int i = 0; i < near.length; i++) {
            near[count] = cells.get(index % cells.width + i % 3 - 1, index / cells.width + i / 3 - 1);
            count += Float.isNaN(near[count]) ? 0 : 1;
        }
        return Quantiles.of(near, count, share);
    }
}
