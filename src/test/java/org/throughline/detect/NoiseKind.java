package org.throughline.detect;

import java.util.Random;
import java.util.function.BiFunction;

/** Kinds of image that hold no curve, each in four strengths from 0. */
enum NoiseKind {
    WHITE((strength, random) -> Drawing.noise(180, 200, random)),
    POISSON((strength, random) ->
            Imaging.counted(new Drawing(180, 200).add((x, y) -> 0.03 * Math.pow(7, strength)), random)),
    BLURRED((strength, random) -> Imaging.blurredNoise(180, 200, 1 + strength, 1 + strength, random)),
    UNEVEN_NOISE((strength, random) -> new Drawing(180, 200)
            .add((x, y) -> random.nextGaussian() * (1 + (strength % 2 == 0 ? x : y) * (1 + strength) / 60))),
    UNEVEN_LIGHT((strength, random) -> Imaging.counted(
            new Drawing(180, 200)
                    .add((x, y) -> 5
                            + (strength < 2
                                    ? x / 2 + y / 5
                                    : 100 * Math.exp(-(Math.pow(x - 30 * strength, 2) + Math.pow(y - 90, 2)) / 8000))),
            random)),
    SPECKLE((strength, random) -> Imaging.mapped(
            Imaging.speckled(new Drawing(180, 200).add((x, y) -> 1), 1 + strength, random),
            value -> Math.pow(value, 1 + strength % 2)));

    private final BiFunction<Integer, Random, Drawing> painter;

    NoiseKind(BiFunction<Integer, Random, Drawing> painter) {
        this.painter = painter;
    }

    Drawing draw(int strength, Random random) {
        return painter.apply(strength, random);
    }
}
