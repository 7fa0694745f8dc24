package org.throughline.engine.shape.filament;

import java.util.ArrayList;
import java.util.List;
import org.throughline.numeric.Rows;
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

    final GreyPlane plane;
    final NoiseMap noise;

    /** The next level; null for the last. */
    private final ScaleLevel coarser;

    private ScaleLevel(double sigma, int sign, GreyPlane plane, NoiseMap noise, ScaleLevel coarser) {
        this.sigma = sigma;
        this.sign = sign;
        this.plane = plane;
        this.noise = noise;
        this.coarser = coarser;
    }

    /** The first of the levels from one sigma up to another, for bright lines. */
    static ScaleLevel pyramid(GreyPlane image, double finest, double coarsest, Workers workers) {
        return above(image.reduced(finest, finest, workers), null, finest, coarsest, workers);
    }

    /** A plane's levels. The model of what has been taken off it may be null. */
    private static ScaleLevel above(GreyPlane plane, GreyPlane model, double sigma, double coarsest, Workers workers) {
        boolean last = sigma * RATIO > 1.01 * coarsest || Math.max(plane.width, plane.height) < RATIO * LEAST_SIDE;
        GreyPlane spread = model == null ? null : halved(model, workers);
        ScaleLevel coarser = last ? null : above(halved(plane, workers), spread, sigma * RATIO, coarsest, workers);
        return new ScaleLevel(sigma, 1, plane, new NoiseMap(plane, spread, workers), coarser);
    }

    private static GreyPlane halved(GreyPlane plane, Workers workers) {
        return plane.reduced(Math.sqrt(RATIO * RATIO - 1), RATIO, workers);
    }

    /** The same levels of what is left when a model of some lines is taken off. */
    ScaleLevel without(GreyPlane model, Workers workers) {
        float[] rest = plane.values.clone();
        Rows.addScaled(rest, model.values, -sign);
        return above(
                        new GreyPlane(plane.width, plane.height, rest),
                        model,
                        sigma,
                        atLeast(Double.POSITIVE_INFINITY).sigma,
                        workers)
                .seeking(sign);
    }

    /** The same levels for lines of a polarity. */
    ScaleLevel seeking(int polarity) {
        return new ScaleLevel(sigma, polarity, plane, noise, coarser == null ? null : coarser.seeking(polarity));
    }

    /** The next level; this one if it is the last. */
    ScaleLevel next() {
        return coarser == null ? this : coarser;
    }

    /** The level that would follow the last one. */
    ScaleLevel beyond(Workers workers) {
        ScaleLevel last = atLeast(Double.POSITIVE_INFINITY);
        return above(halved(last.plane, workers), null, RATIO * last.sigma, 0, workers)
                .seeking(sign);
    }

    /** This level and the coarser ones. */
    List<ScaleLevel> levels() {
        List<ScaleLevel> levels = new ArrayList<>();
        for (ScaleLevel level = this; level != null; level = level.coarser) {
            levels.add(level);
        }
        return levels;
    }

    /** The first of them that reaches a sigma, or else the last. */
    ScaleLevel atLeast(double least) {
        return sigma >= least || coarser == null ? this : coarser.atLeast(least);
    }

    /** The smoothed image at a place in pixels, with the lines that are sought high. */
    double at(double x, double y) {
        return sign * plane.at(x / sigma, y / sigma);
    }

    /** The pixels of a line that count as one sample. */
    double correlationLength() {
        return sigma * noise.shape.grain;
    }

    /** The deviation of the ridge filter at a place in pixels, for a unit tangent. */
    double noiseAt(double x, double y, double dx, double dy) {
        return noise.at(x / sigma, y / sigma) * noise.shape.inflation(sign, dx, dy);
    }
}
