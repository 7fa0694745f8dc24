package org.throughline.engine.shape.filament;

import org.throughline.numeric.Gaussian;
import org.throughline.numeric.Quantiles;
import org.throughline.numeric.Samples;
import org.throughline.numeric.Workers;

/**
 * The local standard deviation of the ridge filter in noise and texture. It is measured by the weaker principal
 * curvature, to which lines add next to nothing, so that a dense network does not pass for noise.
 */
final class NoiseMap {
    private static final int CELL = 10;

    /** In isotropic Gaussian noise, the filter's deviation over the mean of the weaker curvature. */
    private static final float TO_DEVIATION = 2.05f;

    /** Where there is no noise, this share of the strongest response nearby stands for rounding and ringing. */
    private static final float LEAST_SHARE = 0.02f;

    /** In white noise, the change of the Laplacian from one sample to the next, over its magnitude. */
    private static final double WHITE_ROUGHNESS = 0.9;

    private static final double MOST_GRAIN = 4;

    /** The noise's correlation length, in that of white noise. */
    final double grain;

    private final int columns;
    private final int rows;
    private final float[] means;
    private final float[] peaks;
    private final double[] roughness;
    private final Plane deviations;

    NoiseMap(Plane plane, Workers workers) {
        this.columns = (plane.width + CELL - 1) / CELL;
        this.rows = (plane.height + CELL - 1) / CELL;
        this.means = new float[columns * rows];
        this.peaks = new float[means.length];
        this.roughness = new double[means.length];
        workers.forEach(rows, row -> {
            for (int column = 0; column < columns; column++) {
                measure(plane, column, row);
            }
        });
        double typical = Quantiles.of(roughness, 0.5);
        this.grain = typical > 0 ? Samples.clamp(WHITE_ROUGHNESS / typical, 1, MOST_GRAIN) : 1;
        this.deviations = pooled();
    }

    /** The deviation at a place of the plane; never zero. */
    float at(double x, double y) {
        float u = (float) Math.max(0, (x + 0.5) * (1.0 / CELL) - 0.5);
        float v = (float) Math.max(0, (y + 0.5) * (1.0 / CELL) - 0.5);
        int left = (int) u;
        int top = (int) v;
        float upper = deviations.get(left, top) * (left + 1 - u) + deviations.get(left + 1, top) * (u - left);
        float lower = deviations.get(left, top + 1) * (left + 1 - u) + deviations.get(left + 1, top + 1) * (u - left);
        return upper + (lower - upper) * (v - top);
    }

    private void measure(Plane plane, int column, int row) {
        RidgeFilter filter = new RidgeFilter(plane);
        // The last cells overlap their neighbours, so that all are of full size.
        int left = Math.max(0, Math.min(column * CELL, plane.width - CELL));
        int top = Math.max(0, Math.min(row * CELL, plane.height - CELL));
        float sum = 0;
        float peak = 0;
        float changes = 0;
        float magnitudes = 0;
        int count = 0;
        for (int y = top; y < top + CELL; y++) {
            float before = Float.NaN;
            for (int x = left; x < left + CELL; x++) {
                filter.moveTo(x, y);
                float weaker = filter.weakerCurvature();
                float laplacian = filter.ridge[RidgeFilter.DOWN] + filter.ridge[RidgeFilter.RIGHT];
                if (!Float.isNaN(weaker + before)) {
                    sum += weaker;
                    peak = Math.max(peak, Math.abs(laplacian));
                    changes += Math.abs(laplacian - before);
                    magnitudes += Math.abs(laplacian);
                    count++;
                }
                before = laplacian;
            }
        }
        means[row * columns + column] = sum / count;
        peaks[row * columns + column] = peak;
        roughness[row * columns + column] = changes / magnitudes;
    }

    /** A median takes out the cells of specks and junctions, and keeps the border between calm and rough areas. */
    private Plane pooled() {
        Plane cells = new Plane(columns, rows, means);
        Plane strongest = new Plane(columns, rows, peaks);
        float[] medians = new float[means.length];
        float[] near = new float[9];
        float top = 0;
        for (int i = 0; i < medians.length; i++) {
            int count = 0;
            float peak = 0;
            for (int k = 0; k < near.length; k++) {
                int x = i % columns + k % 3 - 1;
                int y = i / columns + k / 3 - 1;
                near[count] = cells.get(x, y);
                count += Float.isNaN(near[count]) ? 0 : 1;
                peak = Math.max(peak, strongest.get(x, y));
            }
            medians[i] = Math.max(TO_DEVIATION * Quantiles.of(near, count, 0.5), LEAST_SHARE * peak);
            top = Math.max(top, peak);
        }
        float[] smooth = new Gaussian(1.5).mean(medians, columns);
        for (int i = 0; i < smooth.length; i++) {
            float own = 0.85f * medians[i];
            smooth[i] = Math.max(own > smooth[i] ? own : smooth[i], 1e-4f * top + Float.MIN_NORMAL);
        }
        return new Plane(columns, rows, smooth);
    }
}
