package org.throughline.workflow.measure.front;

import java.util.Random;

/** A microtubule in dynamic instability, in pixels and rows, with the events that it really went through. */
final class SimulatedMicrotubule {
    private static final double SEED = 20;
    private static final int STEPS = 10;

    private final double[] tips;
    int catastrophes;
    int rescues;
    private boolean growing;
    private double extreme = SEED;

    /** Speeds are in pixels a row and frequencies for each row. It turns back at {@code longest}. */
    SimulatedMicrotubule(
            long seed, int rows, double growth, double shrinkage, double catastrophe, double rescue, double longest) {
        Random random = new Random(seed);
        tips = new double[rows];
        double tip = SEED;
        int way = 1;
        for (int step = 0; step < rows * STEPS; step++) {
            double chance = random.nextDouble() * STEPS;
            tips[step / STEPS] = step % STEPS == 0 ? tip : tips[step / STEPS];
            if (way > 0) {
                tip += growth / STEPS;
                way = chance < catastrophe || tip > longest ? -1 : 1;
            } else if (way < 0) {
                tip = Math.max(SEED, tip - shrinkage / STEPS);
                way = tip == SEED ? 0 : chance < rescue ? 1 : -1;
            } else {
                way = chance < 0.05 ? 1 : 0;
            }
            count(tip);
        }
    }

    /** An event counts once the tip has gone a pixel the other way: no image shows less. */
    private void count(double tip) {
        extreme = growing ? Math.max(extreme, tip) : Math.min(extreme, tip);
        if (Math.abs(tip - extreme) > 1) {
            catastrophes += growing ? 1 : 0;
            rescues += !growing && extreme > SEED + 1 ? 1 : 0;
            growing = !growing;
            extreme = tip;
        }
    }

    /** Its kymograph, with standing stripes, flicker, bleaching and noise of this share of the contrast. */
    float[] kymograph(int width, double noise, double seedBrightness) {
        Random random = new Random(width);
        double[] stripes = random.doubles(width + 1).toArray();
        float[] pixels = new float[width * tips.length];
        for (int y = 0; y < tips.length; y++) {
            double light = (1 + 0.05 * random.nextGaussian()) * Math.exp(-0.4 * y / tips.length);
            for (int x = 0; x < width; x++) {
                double inside = 1 / (1 + Math.exp(1.7 * (x - tips[y])));
                double seed = 1 / (1 + Math.exp(1.7 * (x - SEED)));
                double lattice = 0.7 + 0.3 * (stripes[x] + stripes[x + 1]);
                double value = 1.5 + 0.2 * stripes[width - x] + (inside - seed) * lattice + seed * seedBrightness;
                pixels[y * width + x] = (float) (100 * (light * value + noise * random.nextGaussian()));
            }
        }
        return pixels;
    }
}
