package org.throughline.engine.evidence;

import java.util.Arrays;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.Rows;
import org.throughline.numeric.ThreadBuffers;

/** Convolves rows. Gaps narrower than the kernel's core are interpolated; wider ones are borders, and stay missing. */
final class RowFilter implements RowImage.PartSource {
    /** Taps are applied in groups from this many shifted copies of the row, which spares a copy for each tap. */
    private static final int GROUP = 4;

    private final RowImage source;
    private final Kernel kernel;
    private final BorderGradient tilt;
    private final float[] taps;
    private final int radius;
    private final int widestBridge;

    private final ThreadBuffers<float[][]> scratch;

    private RowFilter(RowImage source, Kernel kernel, double sigma, boolean tilted) {
        int width = source.width();
        float[] exact = kernel.taps(sigma);
        this.source = source;
        this.kernel = kernel;
        this.taps = Arrays.copyOf(exact, (exact.length + GROUP - 1) / GROUP * GROUP);
        this.radius = exact.length / 2;
        this.tilt = new BorderGradient(source, tilted ? Math.max(2, radius) : 0);
        this.widestBridge = (int) sigma;

        this.scratch = new ThreadBuffers<>(() -> new float[GROUP + 1][Rows.alignedLength(width + taps.length + GROUP)]);
    }

    static RowImage apply(RowImage source, Kernel kernel, double sigma, boolean tilted) {
        if (kernel == Kernel.SMOOTHING && sigma == 0) {
            return source;
        }

        return source.derive(source.width(), new RowFilter(source, kernel, sigma, tilted));
    }

    @Override
    public boolean read(int y, float[] row, int from, int until) {
        int left = from - radius;
        int right = until + radius;
        // The continuation of a row depends on the pixels within four radii of its end.
        if (left < 0 || right > row.length) {
            left = Math.max(0, Math.min(left, row.length - 4 * radius));
            right = Math.min(row.length, Math.max(right, 4 * radius));
        }
        // Gaps are bridged with the whole row in view.
        if (right - left == row.length || source.read(y, row, left, right)) {
            return filter(y, row, source.read(y, row));
        }
        float[][] buffers = scratch.take();
        convolve(y, row, left, right - left, buffers);
        scratch.give(buffers);
        return false;
    }

    private boolean filter(int y, float[] row, boolean missing) {
        float[][] buffers = scratch.take();
        if (missing) {
            bridgeGaps(row);
            for (int from = skip(row, 0, true); from < row.length; ) {
                int until = skip(row, from, false);
                convolve(y, row, from, until - from, buffers);
                from = skip(row, until, true);
            }
        } else {
            convolve(y, row, 0, row.length, buffers);
        }
        scratch.give(buffers);
        return missing;
    }

    private void bridgeGaps(float[] row) {
        for (int from = skip(row, 0, false); from < row.length; ) {
            int until = skip(row, from, true);
            for (int x = from; x < until && from > 0 && until < row.length && until - from <= widestBridge; x++) {
                row[x] = row[from - 1] + (row[until] - row[from - 1]) * (x - from + 1) / (until - from + 1);
            }
            from = skip(row, until, false);
        }
    }

    private static int skip(float[] row, int from, boolean missing) {
        int x = from;
        while (x < row.length && Float.isNaN(row[x]) == missing) {
            x++;
        }
        return x;
    }

    private void convolve(int y, float[] row, int from, int length, float[][] buffers) {
        float[] padded = buffers[0];
        Rows.copy(row, from, padded, radius, length);

        kernel.extend(padded, radius, -1, radius, length, from == 0 ? tilt.at(y, -1) : 0);
        kernel.extend(padded, radius + length - 1, 1, radius, length, from + length == row.length ? tilt.at(y, 1) : 0);
        int span = length + taps.length - GROUP;
        Arrays.fill(padded, length + 2 * radius, span + GROUP, 0);
        for (int shift = 1; shift < GROUP; shift++) {
            System.arraycopy(padded, shift, buffers[shift], 0, span);
        }
        // Horner's scheme: the last group first, moved left by one group before each earlier one is added.
        float[] sums = buffers[GROUP];
        for (int tap = taps.length - GROUP; tap >= 0; tap -= GROUP) {
            float[] target = tap == 0 && from == 0 ? row : sums;
            if (tap == taps.length - GROUP) {
                Arrays.fill(target, 0, span, 0);
            } else {
                System.arraycopy(sums, GROUP, target, 0, length + tap);
            }
            addWeighed(target, buffers, tap, length + tap);
        }
        if (from > 0) {
            System.arraycopy(sums, 0, row, from, length);
        }
    }

    private void addWeighed(float[] sums, float[][] shifted, int tap, int length) {
        float[] a = shifted[0];
        float[] b = shifted[1];
        float[] c = shifted[2];
        float[] d = shifted[3];
        float weightA = taps[tap];
        float weightB = taps[tap + 1];
        float weightC = taps[tap + 2];
        float weightD = taps[tap + 3];
        for (int x = 0; x < length; x++) {
            sums[x] += weightA * a[x] + weightB * b[x] + (weightC * c[x] + weightD * d[x]);
        }
    }
}
