package org.throughline.engine.tracking;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** A way of moving: a speed that drifts and now and then changes altogether, and a random walk on top. */
final class MotionModel {
    /** From a steady run, by stop and go and smooth acceleration, to ever faster diffusion. */
    private static final double[][] KINDS = {
        {0.03, 0.002, 0.001},
        {0.12, 0.005, 0.002},
        {0.12, 0.005, 0.03},
        {0.2, 0.12, 0.02},
        {0.35, 0.005, 0.005},
        {0.75, 0.01, 0.01},
        {1.6, 0.02, 0.01}
    };

    // Standard deviations of one row's step in position and in speed.
    final double positionNoise;
    final double speedNoise;

    /** The probability in each row of a new speed, and the standard deviation of that. */
    final double switchRate;

    final double speedRange;

    MotionModel(double positionNoise, double speedNoise, double switchRate, double speedRange) {
        this.positionNoise = positionNoise;
        this.speedNoise = speedNoise;
        this.switchRate = switchRate;
        this.speedRange = speedRange;
    }

    /** The motion models among which a track with speeds in this range chooses. */
    static List<MotionModel> all(double speedRange) {
        return Arrays.stream(KINDS)
                .map(kind -> new MotionModel(kind[0], kind[1], kind[2], speedRange))
                .collect(Collectors.toList());
    }
}
