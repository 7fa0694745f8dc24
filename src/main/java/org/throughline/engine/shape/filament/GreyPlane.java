package org.throughline.engine.shape.filament;

import java.util.Arrays;
import org.throughline.numeric.Cubic;
import org.throughline.numeric.Gaussian;
import org.throughline.numeric.Workers;

/** A grey image in memory. NaN is missing, and the outermost pixels go on beyond the borders. */
final class GreyPlane {
    /** The rows that one thread smooths at a time. */
    private static final int STRIP = 128;

    final int width;
    final int height;
    final float[] values;

    GreyPlane(int width, int height, float[] values) {
        this.width = width;
        this.height = height;
        this.values = values;
    }

    float get(int x, int y) {
        return values[Math.max(0, Math.min(height - 1, y)) * width + Math.max(0, Math.min(width - 1, x))];
    }

    /** The value between pixels. */
    double at(double x, double y) {
        int left = (int) Math.floor(x);
        int top = (int) Math.floor(y);
        double t = x - left;
        if (left < 1 || top < 1 || left > width - 3 || top > height - 3) {
            return Cubic.at(this::get, width, height, x, y);
        }
        // The spline is linear in its values, so the four rows can share their weights.
        double before = Cubic.at(1, 0, 0, 0, t);
        double after = Cubic.at(0, 0, 0, 1, t);
        double next = t + before - 2 * after;
        int i = top * width + left;
        return Cubic.at(
                weighted(i - width, before, next, after),
                weighted(i, before, next, after),
                weighted(i + width, before, next, after),
                weighted(i + 2 * width, before, next, after),
                y - top);
    }

    private double weighted(int i, double before, double next, double after) {
        float own = values[i];
        return own + before * (values[i - 1] - own) + next * (values[i + 1] - own) + after * (values[i + 2] - own);
    }

    /** Smoothed, and then sampled at multiples of a step. What is missing within the kernel's reach is filled in. */
    GreyPlane reduced(double sigma, double step, Workers workers) {
        int columns = (int) Math.ceil((width - 1) / step) + 1;
        int rows = (int) Math.ceil((height - 1) / step) + 1;
        float[] samples = new float[columns * rows];
        int whole = (int) step;
        Gaussian gaussian = new Gaussian(sigma);
        int margin = (int) Math.ceil(Gaussian.TRUNCATION * sigma + step) + 2;
        workers.forEach((rows + STRIP - 1) / STRIP, strip -> {
            int until = Math.min(rows, (strip + 1) * STRIP);
            int top = Math.max(0, (int) (strip * STRIP * step) - margin);
            GreyPlane smooth = smoothed(gaussian, top, Math.min(height, (int) (until * step) + margin));
            for (int y = strip * STRIP; y < until; y++) {
                for (int x = 0; x < columns; x++) {
                    samples[y * columns + x] = whole == step
                            ? smooth.get(x * whole, y * whole - top)
                            : (float) smooth.at(x * step, y * step - top);
                }
            }
        });
        return new GreyPlane(columns, rows, samples);
    }

    private GreyPlane smoothed(Gaussian gaussian, int top, int until) {
        float[] part = Arrays.copyOfRange(values, top * width, until * width);
        float[] means = gaussian.mean(part, width);
        for (int i = 0; i < means.length; i++) {
            if (Float.isNaN(part[i]) && means[i] == 0) {
                means[i] = Float.NaN;
            }
        }
        return new GreyPlane(width, until - top, means);
    }
}
