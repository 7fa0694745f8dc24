package org.throughline.detect;

import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Kinds of image that hold one curve, each with what {@code auto} must make of it. */
enum ImageKind {
    SPARSE_PHOTONS(
            0.6, "bright ridge", (truth, random) -> Imaging.counted(flat(0.03).ridge(truth, 0.3), random)),
    PHOTONS_ON_A_SLOPE(
            0.5,
            "bright ridge",
            (truth, random) ->
                    Imaging.counted(flat(1).add((x, y) -> x * x / 300).ridge(truth, 9), random)),
    CLIPPED(
            0.3,
            "bright ridge",
            (truth, random) -> Imaging.mapped(noise(random).add(band(truth, 3, 200)), value -> Math.min(30, value))),
    PENCIL(
            0.3,
            "dark valley",
            (truth, random) -> flat(255).add((x, y) -> x == Math.rint(truth.applyAsDouble(y)) ? -255 : 0)),
    MARKER(
            0.3,
            "dark valley",
            (truth, random) -> flat(255).add((x, y) -> Math.abs(x - truth.applyAsDouble(y)) < 5 ? -255 : 0)),
    MASK(0.3, "falling", (truth, random) -> flat(0).add((x, y) -> x < truth.applyAsDouble(y) ? 255 : 0)),
    JPEG(
            0.4,
            "dark valley",
            (truth, random) -> Imaging.compressed(
                    noise(random).add((x, y) -> 90 + x / 4 + y / 9).ridge(truth, -5))),
    SPECKLED_BAND(
            1.3, "bright ridge", (truth, random) -> Imaging.speckled(flat(10).add(band(truth, 4, 10)), 2, random)),
    SPECKLED_EDGE(1.3, "rising", (truth, random) -> Imaging.speckled(flat(10).add(step(truth, 1, 12)), 2, random)),
    VIGNETTED(
            0.5,
            "bright ridge",
            (truth, random) -> noise(random)
                    .add((x, y) -> 60 * Math.exp(-(Math.pow(x - 90, 2) + Math.pow(y - 150, 2)) / 30_000))
                    .ridge(truth, 0.8)),
    SHADED(
            0.5,
            "dark valley",
            (truth, random) -> noise(random)
                    .add((x, y) -> 4 * Math.sin(x / 30 + Math.sin(y / 70)))
                    .ridge(truth, -1.2)),
    NOISIER_ON_ONE_SIDE(
            0.5,
            "bright ridge",
            (truth, random) -> flat(0).add((x, y) -> (x > 190 ? 8 : 1) * random.nextGaussian())
                    .ridge(truth, 0.8)),
    DEBRIS(
            0.6,
            "bright ridge",
            (truth, random) -> noise(random).ridge(truth, 0.6).add(debris(random))),
    BURNT_IN_TEXT(
            0.6,
            "bright ridge",
            (truth, random) -> noise(random)
                    .ridge(truth, 0.6)
                    .set(
                            (x, y) -> x > 8
                                    && x < 80
                                    && y > 8
                                    && y < 40
                                    && y % 16 > 4
                                    && (x % 6 == 0 || y % 5 == 0 && x % 12 < 8),
                            500)),
    FAINT_STEP(1.2, "rising", (truth, random) -> noise(random).add(step(truth, 0.5, 0.5))),
    SOFT_STEP(0.6, "falling", (truth, random) -> noise(random).add(step(truth, 4, -8))),
    TEXTURE_BESIDE_CALM(0.6, "falling", (truth, random) -> {
        Drawing texture = Imaging.blurredNoise(256, 300, 2, 2, random);
        return noise(random)
                .add(step(truth, 0.5, -12))
                .add((x, y) -> Math.max(0, Math.min(25, (x - truth.applyAsDouble(y)) / 2)) * texture.at(x, y));
    });

    /** The largest mean error, in pixels. */
    final double tolerance;
    /** The features that describe the curve. */
    final String features;

    private final BiFunction<DoubleUnaryOperator, Random, Drawing> painter;

    ImageKind(double tolerance, String features, BiFunction<DoubleUnaryOperator, Random, Drawing> painter) {
        this.tolerance = tolerance;
        this.features = features;
        this.painter = painter;
    }

    static DoubleUnaryOperator truth(Random random) {
        return Drawing.wave(128, 300, random);
    }

    Drawing draw(DoubleUnaryOperator truth, Random random) {
        return painter.apply(truth, random);
    }

    private static Drawing flat(double level) {
        return new Drawing(256, 300).add((x, y) -> level);
    }

    private static Drawing noise(Random random) {
        return Drawing.noise(256, 300, random);
    }

    private static DoubleBinaryOperator band(DoubleUnaryOperator truth, double sigma, double height) {
        return (x, y) -> height * Math.exp(-Math.pow((x - truth.applyAsDouble(y)) / sigma, 2) / 2);
    }

    private static DoubleBinaryOperator step(DoubleUnaryOperator truth, double blur, double height) {
        return (x, y) -> height / (1 + Math.exp(1.7 * (truth.applyAsDouble(y) - x) / blur));
    }

    private static DoubleBinaryOperator debris(Random random) {
        double[] places = random.doubles(16).toArray();
        return (x, y) -> IntStream.range(0, 8)
                .mapToDouble(i ->
                        300 * Drawing.profile(Math.hypot(x - 256 * places[2 * i], y - 300 * places[2 * i + 1]) / 1.5))
                .sum();
    }
}
