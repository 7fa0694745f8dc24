package org.throughline.engine.shape.filament;

import java.util.ArrayList;
import java.util.List;
import org.throughline.numeric.Workers;

/** A level of a Gaussian pyramid, sampled once a sigma, so that every width of line is searched alike. */
final class ScaleLevel {
    static final double RATIO = 2;

    /** A level with fewer samples on its longer side holds no line that could be told from a blob. */
    private static final int LEAST_SIDE = 16;

    /** In pixels: the smoothing, and the distance between samples. */
    final double sigma;

    /** 1 if bright lines are sought, -1 for dark ones. */
    final int sign;

    final Plane plane;
    final NoiseMap noise;

    private ScaleLevel(double sigma, int sign, Plane plane, NoiseMap noise) {
        this.sigma = sigma;
        this.sign = sign;
        this.plane = plane;
        this.noise = noise;
    }

    /** The levels from one sigma up to another, finest first; at least one. */
    static List<ScaleLevel> pyramid(Plane image, double finest, double coarsest, Workers workers) {
        List<ScaleLevel> levels = new ArrayList<>();
        Plane plane = image.reduced(finest, finest, workers);
        for (double sigma = finest; ; sigma *= RATIO) {
            levels.add(new ScaleLevel(sigma, 1, plane, new NoiseMap(plane, workers)));
            if (sigma * RATIO > 1.01 * coarsest || Math.max(plane.width, plane.height) < RATIO * LEAST_SIDE) {
                return levels;
            }
            plane = plane.reduced(Math.sqrt(RATIO * RATIO - 1), RATIO, workers);
        }
    }

    ScaleLevel seeking(int polarity) {
        return new ScaleLevel(sigma, polarity, plane, noise);
    }

    /** The smoothed image at a place in pixels, with the lines that are sought high. */
    double at(double x, double y) {
        return sign * plane.at(x / sigma, y / sigma);
    }

    /** The pixels of a line that count as one sample. */
    double correlationLength() {
        return sigma * noise.grain;
    }

    double noiseAt(double x, double y) {
        return noise.at(x / sigma, y / sigma);
    }
}
