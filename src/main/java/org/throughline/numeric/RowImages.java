package org.throughline.numeric;

import java.util.Arrays;

/** Rearranges rasters. */
public final class RowImages {
    /** The share of the heap that one stored raster may take. */
    private static final int HEAP_SHARE = 16;

    private static final int CHUNK = 16;

    private RowImages() {}

    /** Whether a raster of this size is small enough to be stored. */
    public static boolean fits(int width, int height) {
        return (long) Float.BYTES * width * height <= Runtime.getRuntime().maxMemory() / HEAP_SHARE;
    }

    /** The same values, computed once if they fit in memory. */
    public static RowImage stored(RowImage source, Workers workers) {
        int width = source.width();
        int height = source.height();
        if (!fits(width, height)) {
            return source;
        }
        float[][] rows = new float[height][];
        boolean[] missing = new boolean[height];
        workers.forEach((height + CHUNK - 1) / CHUNK, chunk -> {
            for (int y = chunk * CHUNK; y < Math.min(height, (chunk + 1) * CHUNK); y++) {
                rows[y] = new float[width];
                missing[y] = source.read(y, rows[y]);
            }
        });
        return of(rows, missing);
    }

    /** The raster with rows and columns swapped. Each band of its rows is made when it is first read, and kept. */
    public static RowImage transposed(RowImage source) {
        return RowImage.ofParts(source.height(), source.width(), new TransposedImage(source));
    }

    /** The rows in reverse order. */
    public static RowImage upsideDown(RowImage source) {
        return RowImage.of(source.width(), source.height(), (y, row) -> source.read(source.height() - 1 - y, row));
    }

    /** A rectangle within a raster. */
    public static RowImage cropped(RowImage source, int left, int top, int width, int height) {
        ThreadBuffers<float[]> scratch = new ThreadBuffers<>(() -> new float[source.width()]);
        return RowImage.of(width, height, (y, row) -> {
            float[] whole = scratch.take();
            boolean missing = source.read(top + y, whole, left, left + width);
            System.arraycopy(whole, left, row, 0, width);
            scratch.give(whole);
            return missing;
        });
    }

    /** The raster with columns of zeros on either side. */
    public static RowImage padded(RowImage source, int margin) {
        ThreadBuffers<float[]> scratch = new ThreadBuffers<>(() -> new float[source.width()]);
        return source.derive(source.width() + 2 * margin, (y, row, from, until) -> {
            float[] inner = scratch.take();
            int left = Math.min(inner.length, Math.max(0, from - margin));
            int right = Math.max(left, Math.min(inner.length, until - margin));
            boolean missing = left < right && source.read(y, inner, left, right);
            Arrays.fill(row, from, Math.max(from, Math.min(until, margin)), 0);
            System.arraycopy(inner, left, row, margin + left, right - left);
            Arrays.fill(row, Math.min(until, Math.max(from, margin + inner.length)), until, 0);
            scratch.give(inner);
            return missing;
        });
    }

    /** The raster with a number added to every pixel. */
    public static RowImage plus(RowImage source, double offset) {
        float added = (float) offset;
        return source.mapParts((y, row, from, until, missing) -> {
            Rows.offset(row, added, from, until);
            return missing;
        });
    }

    /** The means of the known pixels in square blocks; NaN if there are none. The last blocks may be cut short. */
    public static RowImage binned(RowImage source, int factor) {
        int width = (source.width() + factor - 1) / factor;
        ThreadBuffers<float[][]> scratch = new ThreadBuffers<>(() -> new float[3][source.width()]);
        return RowImage.of(width, (source.height() + factor - 1) / factor, (y, row) -> {
            float[][] buffers = scratch.take();
            float[] sums = buffers[0];
            float[] gaps = buffers[1];
            float[] pixels = buffers[2];
            Arrays.fill(sums, 0);
            Arrays.fill(gaps, 0);
            int rows = Math.min(factor, source.height() - y * factor);
            boolean missing = false;
            for (int i = 0; i < rows; i++) {
                if (source.read(y * factor + i, pixels)) {
                    missing = true;
                    countGaps(pixels, gaps);
                }
                Rows.add(sums, pixels);
            }
            for (int block = 0; block < width; block++) {
                float sum = 0;
                float known = 0;
                for (int x = block * factor; x < Math.min(sums.length, (block + 1) * factor); x++) {
                    sum += sums[x];
                    known += rows - gaps[x];
                }
                row[block] = sum / known;
            }
            scratch.give(buffers);
            return missing;
        });
    }

    /** Counts each NaN, and makes it zero. */
    private static void countGaps(float[] pixels, float[] gaps) {
        for (int x = 0; x < pixels.length; x++) {
            if (Float.isNaN(pixels[x])) {
                pixels[x] = 0;
                gaps[x]++;
            }
        }
    }

    /** Zero in place of NaN: what is missing speaks neither for nor against a curve. */
    public static RowImage filled(RowImage source) {
        return source.mapParts((y, row, from, until, missing) -> {
            for (int x = from; missing && x < until; x++) {
                if (Float.isNaN(row[x])) {
                    row[x] = 0;
                }
            }
            return false;
        });
    }

    static RowImage of(float[][] rows, boolean[] missing) {
        return RowImage.ofParts(rows[0].length, rows.length, (y, row, from, until) -> {
            System.arraycopy(rows[y], from, row, from, until - from);
            return missing[y];
        });
    }

    /** Whether some row holds two different values. Otherwise every curve is as good as any other. */
    public static boolean varies(RowImage raster) {
        float[] row = new float[raster.width()];
        for (int y = 0; y < raster.height(); y++) {
            raster.read(y, row);
            float first = Float.NaN;
            for (float value : row) {
                if (value < first || value > first) {
                    return true;
                }
                first = Float.isNaN(first) ? value : first;
            }
        }
        return false;
    }
}
