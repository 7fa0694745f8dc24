package org.throughline.engine.frame;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.throughline.numeric.Quantiles;

/**
 * The zeros that registration, rotation or padding leave along an image's borders. They are told from a black
 * background, whose edges are real, by the rest of the image: it has texture, few zeros, and meets them in a step.
 */
public final class ZeroMargins {
    private static final int SOLID_RUN = 16;
    private static final int SAMPLED_ROWS = 64;
    private static final double MOST_AREA = 0.6;
    private static final double MOST_ZEROS_INSIDE = 0.2;
    private static final double LEAST_TEXTURE = 0.5;
    private static final double LEAST_STEP = 0.4;

    private final List<PixelReader> channels;
    private final int width;
    private final int height;

    // How many zeros each row has from the left and the right, and each column from the top and the bottom.
    private final int[] left;
    private final int[] right;
    private final int[] top;
    private final int[] bottom;

    private ZeroMargins(List<PixelReader> channels) {
        this.channels = channels;
        this.width = channels.get(0).width();
        this.height = channels.get(0).height();
        this.left = new int[height];
        this.right = new int[height];
        this.top = new int[width];
        this.bottom = new int[width];
    }

    /** The margins of an image, if it has any. */
    public static Optional<ZeroMargins> find(List<PixelReader> channels) {
        ZeroMargins margins = new ZeroMargins(channels);
        if (!margins.bordersHoldSolidRun() || !margins.restLooksLikeData()) {
            return Optional.empty();
        }
        margins.measure();
        return Optional.of(margins);
    }

    /** Whether a pixel of the image is in a margin. */
    public boolean contains(int x, int y) {
        return x < left[y] || x >= width - right[y] || y < top[x] || y >= height - bottom[x];
    }

    private void measure() {
        for (int y = 0; y < height; y++) {
            left[y] = zeros(0, y, 1, 0);
            right[y] = zeros(width - 1, y, -1, 0);
        }
        for (int x = 0; x < width; x++) {
            top[x] = zeros(x, 0, 0, 1);
            bottom[x] = zeros(x, height - 1, 0, -1);
        }
    }

    private boolean bordersHoldSolidRun() {
        boolean found = false;
        for (int x = 0; x < width && !found; x += SOLID_RUN) {
            found = Math.max(zeros(x, 0, 1, 0), zeros(x, height - 1, 1, 0)) >= Math.min(SOLID_RUN, width);
        }
        for (int y = 0; y < height && !found; y += SOLID_RUN) {
            found = Math.max(zeros(0, y, 0, 1), zeros(width - 1, y, 0, 1)) >= Math.min(SOLID_RUN, height);
        }
        return found;
    }

    private boolean restLooksLikeData() {
        Census census = new Census();
        for (int i = 0; i < SAMPLED_ROWS; i++) {
            census.count(0, (int) ((i + 0.5) * height / SAMPLED_ROWS), 1, 0, width);
            census.count((int) ((i + 0.5) * width / SAMPLED_ROWS), 0, 0, 1, height);
        }
        double[] steps = Arrays.copyOf(census.steps, census.stepCount);
        return steps.length > 0
                && census.inside > (1 - MOST_AREA) * SAMPLED_ROWS * (width + height)
                && census.zeros < MOST_ZEROS_INSIDE * census.inside
                && census.changes > LEAST_TEXTURE * census.inside
                && Quantiles.of(steps, 0.5) > LEAST_STEP;
    }

    private int zeros(int x, int y, int stepX, int stepY) {
        int count = 0;
        while (magnitude(x + count * stepX, y + count * stepY) == 0) {
            count++;
        }
        return count;
    }

    /** NaN outside the image. */
    private float magnitude(int x, int y) {
        float sum = 0;
        for (PixelReader channel : channels) {
            sum += Math.abs(channel.get(x, y) + (float) channel.level());
        }
        return sum;
    }

    /** Counts along lines what lies between their margins. */
    private final class Census {
        final double[] steps = new double[4 * SAMPLED_ROWS];
        int stepCount;
        long inside;
        long zeros;
        long changes;

        void count(int x, int y, int stepX, int stepY, int length) {
            int from = zeros(x, y, stepX, stepY);
            int until = length - zeros(x + (length - 1) * stepX, y + (length - 1) * stepY, -stepX, -stepY);
            float[] values = new float[Math.max(0, until - from)];
            for (int i = 0; i < values.length; i++) {
                values[i] = magnitude(x + (from + i) * stepX, y + (from + i) * stepY);
                zeros += values[i] == 0 ? 1 : 0;
                changes += i > 0 && values[i] != values[i - 1] ? 1 : 0;
            }
            inside += values.length;
            if (values.length > 2) {
                // The second pixel, because interpolation softens the first.
                float[] ends = {from > 0 ? values[1] : -1, until < length ? values[values.length - 2] : -1};
                float median = Quantiles.of(values, values.length, 0.5);
                for (float end : ends) {
                    if (end >= 0) {
                        steps[stepCount++] = end / median;
                    }
                }
            }
        }
    }
}
