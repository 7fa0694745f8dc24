package org.throughline.numeric;

import java.util.Arrays;

/** A raster with rows and columns swapped, made band by band: a direction that is only glanced at costs little. */
final class TransposedImage implements RowImage.PartSource {
    /** Enough of the source's columns to make reading a part of each of its rows worth while. */
    private static final int BAND = 64;

    /** The source's rows that are read at a time, so that whole lines of the cache are written. */
    private static final int CHUNK = 16;

    private final RowImage source;
    private final Band[] bands;

    TransposedImage(RowImage source) {
        this.source = source;
        this.bands = new Band[(source.width() + BAND - 1) / BAND];
        Arrays.setAll(bands, band -> new Band(band * BAND));
    }

    @Override
    public boolean read(int y, float[] row, int from, int until) {
        return bands[y / BAND].rows().read(y % BAND, row, from, until);
    }

    private final class Band {
        private final int left;
        private RowImage rows;

        Band(int left) {
            this.left = left;
        }

        synchronized RowImage rows() {
            if (rows == null) {
                rows = made();
            }
            return rows;
        }

        private RowImage made() {
            float[][] columns = new float[Math.min(BAND, source.width() - left)][source.height()];
            float[] row = new float[source.width()];
            float[] chunk = new float[CHUNK * BAND];
            boolean anyMissing = false;
            for (int top = 0; top < source.height(); top += CHUNK) {
                int count = Math.min(CHUNK, source.height() - top);
                for (int i = 0; i < count; i++) {
                    anyMissing |= source.read(top + i, row, left, left + columns.length);
                    System.arraycopy(row, left, chunk, i * BAND, columns.length);
                }
                for (int x = 0; x < columns.length; x++) {
                    float[] column = columns[x];
                    for (int i = 0; i < count; i++) {
                        column[top + i] = chunk[i * BAND + x];
                    }
                }
            }
            boolean[] missing = new boolean[columns.length];
            Arrays.fill(missing, anyMissing);
            return RowImages.of(columns, missing);
        }
    }
}
