package org.throughline.workflow.batch;

import java.util.Arrays;

/**
 * The Adler-32 checksum (RFC 1950) of RGB rows that each start with a zero byte. It is a weighed sum of the bytes, so
 * whole pixels can be summed down their columns, which vectorises, and need never be taken apart into an array.
 */
final class PixelChecksum {
    private static final int MODULUS = 65521;

    /** No sum of so many rows overflows. */
    private static final int MOST_ROWS = 1024;

    // By column: the sum of the bytes, the sum of that after each row, and green plus twice blue.
    private final int[] sums;
    private final int[] sumsOfSums;
    private final int[] lateness;
    private int rows;
    private long low = 1;
    private long high;

    PixelChecksum(int width) {
        sums = new int[width];
        sumsOfSums = new int[width];
        lateness = new int[width];
    }

    void add(int[] row) {
        for (int x = 0; x < row.length; x++) {
            sums[x] += (row[x] >> 16 & 0xff) + (row[x] >> 8 & 0xff) + (row[x] & 0xff);
        }
        for (int x = 0; x < row.length; x++) {
            lateness[x] += (row[x] >> 8 & 0xff) + ((row[x] & 0xff) << 1);
        }
        for (int x = 0; x < row.length; x++) {
            sumsOfSums[x] += sums[x];
        }
        if (++rows == MOST_ROWS) {
            settle();
        }
    }

    int value() {
        settle();
        return (int) (high << Short.SIZE | low);
    }

    /** Each byte counts in the high half once for itself and once for every byte after it. */
    private void settle() {
        long rowBytes = 1 + 3L * sums.length;
        high = (high + low * rowBytes * rows) % MODULUS;
        for (int x = 0; x < sums.length; x++) {
            low = (low + sums[x]) % MODULUS;
            high = (high + rowBytes * sumsOfSums[x] - (1 + 3L * x) * sums[x] - lateness[x]) % MODULUS;
        }
        Arrays.fill(sums, 0);
        Arrays.fill(sumsOfSums, 0);
        Arrays.fill(lateness, 0);
        rows = 0;
    }
}
