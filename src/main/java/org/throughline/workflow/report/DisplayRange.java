package org.throughline.workflow.report;

import ij.process.ImageProcessor;
import org.throughline.numeric.Quantiles;
import org.throughline.workflow.measure.ArrayPixels;

/** The values to show from black to white, unmoved by hot, dead and missing pixels. */
public final class DisplayRange {
    private static final int SAMPLES = 8000;
    private static final int SATURATE_ONE_IN = 500;
    private static final double GOLDEN_RATIO = 0.6180339887498949;

    private final double black;
    private final double white;
    private final double gain;

    public DisplayRange(ArrayPixels plane) {
        int size = plane.width() * plane.height();
        float[] values = new float[Math.min(size, SAMPLES)];
        int count = 0;
        for (int i = 0; i < values.length; i++) {
            // An irrational stride cannot fall in step with the rows.
            double turns = i * GOLDEN_RATIO;
            float value = plane.value(size <= SAMPLES ? i : (int) ((turns - (int) turns) * size));
            if (Float.isFinite(value)) {
                values[count++] = value;
            }
        }
        int cut = (count + SATURATE_ONE_IN - 3) / SATURATE_ONE_IN;
        double low;
        double high;
        // A thin line on an even ground may be all that the cut would remove.
        do {
            double share = (double) cut / Math.max(1, count - 1);
            low = count == 0 ? 0 : Quantiles.of(values, count, share);
            high = Quantiles.of(values, count, 1 - share);
            cut = cut > 0 ? cut / 2 : -1;
        } while (cut >= 0 && !(high > low));
        black = low;
        white = high > low ? high : low + Math.max(1, Math.abs(low));
        gain = 255 / (white - black);
    }

    /** From 0 to 255; 0 for NaN. */
    int level(double value) {
        return Math.max(0, Math.min(255, (int) ((value - black) * gain + 0.5)));
    }

    public void applyTo(ImageProcessor image) {
        image.setMinAndMax(black, white);
    }
}
