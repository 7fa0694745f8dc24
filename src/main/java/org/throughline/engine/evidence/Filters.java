package org.throughline.engine.evidence;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.ThreadBuffers;

/**
 * Responses that are high along a kind of curve. Each takes the one or three channels of an image, and whether to
 * continue its {@link BorderGradient} beyond the sides.
 */
final class Filters {
    private Filters() {}

    /** The row-wise Gaussian of the channels' mean. */
    static RowImage brightness(List<RowImage> channels, double sigma, boolean tilted) {
        return RowFilter.apply(mean(channels), Kernel.SMOOTHING, sigma, tilted);
    }

    /** The negated second derivative along the rows. */
    static RowImage crest(List<RowImage> channels, double sigma, boolean tilted) {
        return RowFilter.apply(mean(channels), Kernel.CREST, sigma, false);
    }

    /** The first derivative along the rows. */
    static RowImage slope(List<RowImage> channels, double sigma, boolean tilted) {
        return RowFilter.apply(mean(channels), Kernel.SLOPE, sigma, tilted);
    }

    /** The root mean square of the channels' first derivatives, so that a change of hue counts too. */
    static RowImage steepness(List<RowImage> channels, double sigma, boolean tilted) {
        List<RowImage> slopes = channels.stream()
                .map(channel -> RowFilter.apply(channel, Kernel.SLOPE, sigma, tilted))
                .collect(Collectors.toList());
        if (slopes.size() == 1) {
            return slopes.get(0).map(Filters::magnitude);
        }
        slopes.replaceAll(slope -> slope.map(Filters::square));
        return mean(slopes).map(Filters::root);
    }

    /** The row-wise Gaussian of the channels' morphological gradients. */
    static RowImage gradient(List<RowImage> channels, double sigma, boolean tilted) {
        return brightness(channels.stream().map(Filters::localRange).collect(Collectors.toList()), sigma, false);
    }

    /** The response for the opposite polarity. */
    static RowImage negated(RowImage response) {
        return scaled(response, -1);
    }

    private static RowImage scaled(RowImage source, float factor) {
        return source.mapParts((y, row, from, until, missing) -> {
            for (int x = from; x < until; x++) {
                row[x] *= factor;
            }
            return missing;
        });
    }

    private static RowImage mean(List<RowImage> channels) {
        RowImage first = channels.get(0);
        if (channels.size() == 1) {
            return first;
        }
        ThreadBuffers<float[]> scratch = new ThreadBuffers<>(() -> new float[first.width()]);
        RowImage sum = first.mapParts((y, row, from, until, missing) -> {
            float[] other = scratch.take();
            boolean anyMissing = missing;
            for (RowImage channel : channels.subList(1, channels.size())) {
                anyMissing |= channel.read(y, other, from, until);
                for (int x = from; x < until; x++) {
                    row[x] += other[x];
                }
            }
            scratch.give(other);
            return anyMissing;
        });
        return scaled(sum, 1f / channels.size());
    }

    /** The maximum less the minimum of the 3 by 3 pixels round each, without those that are missing or outside. */
    private static RowImage localRange(RowImage source) {
        ThreadBuffers<float[][]> scratch = new ThreadBuffers<>(() -> new float[3][source.width()]);
        return source.map((y, row, missing) -> {
            float[][] buffers = scratch.take();
            float[] low = buffers[0];
            float[] high = buffers[1];
            Arrays.fill(low, Float.POSITIVE_INFINITY);
            Arrays.fill(high, Float.NEGATIVE_INFINITY);
            widen(low, high, row);
            for (int other : new int[] {Math.max(0, y - 1), Math.min(source.height() - 1, y + 1)}) {
                source.read(other, buffers[2]);
                widen(low, high, buffers[2]);
            }
            for (int x = 0; x < row.length; x++) {
                int left = Math.max(0, x - 1);
                int right = Math.min(row.length - 1, x + 1);
                float range = Math.max(high[x], Math.max(high[left], high[right]))
                        - Math.min(low[x], Math.min(low[left], low[right]));
                row[x] = Float.isNaN(row[x]) ? Float.NaN : range;
            }
            scratch.give(buffers);
            return missing;
        });
    }

    private static void widen(float[] low, float[] high, float[] values) {
        for (int x = 0; x < values.length; x++) {
            if (!Float.isNaN(values[x])) {
                low[x] = Math.min(low[x], values[x]);
                high[x] = Math.max(high[x], values[x]);
            }
        }
    }

    private static boolean magnitude(int y, float[] row, boolean missing) {
        for (int x = 0; x < row.length; x++) {
            row[x] = Math.abs(row[x]);
        }
        return missing;
    }

    private static boolean square(int y, float[] row, boolean missing) {
        for (int x = 0; x < row.length; x++) {
            row[x] *= row[x];
        }
        return missing;
    }

    private static boolean root(int y, float[] row, boolean missing) {
        for (int x = 0; x < row.length; x++) {
            row[x] = (float) Math.sqrt(row[x]);
        }
        return missing;
    }
}
