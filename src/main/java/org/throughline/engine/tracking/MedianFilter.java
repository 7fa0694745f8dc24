package org.throughline.engine.tracking;

import org.throughline.numeric.Quantiles;

/** Running medians, which remove what is narrow and leave steps and ramps as they are. Values are finite. */
final class MedianFilter {
    private MedianFilter() {}

    /** The median of five rows; the first and the last are repeated. */
    static float[][] down(float[][] rows) {
        float[][] medians = new float[rows.length][rows[0].length];
        for (int y = 0; y < rows.length; y++) {
            float[] a = rows[Math.max(0, y - 2)];
            float[] b = rows[Math.max(0, y - 1)];
            float[] c = rows[Math.min(rows.length - 1, y + 1)];
            float[] d = rows[Math.min(rows.length - 1, y + 2)];
            for (int x = 0; x < a.length; x++) {
                medians[y][x] = Quantiles.middle(
                        rows[y][x],
                        Math.max(Math.min(a[x], b[x]), Math.min(c[x], d[x])),
                        Math.min(Math.max(a[x], b[x]), Math.max(c[x], d[x])));
            }
        }
        return medians;
    }

    /** The median along a row. Towards the ends its radius shrinks, so that it stays centred, down to the least. */
    static float[] across(float[] row, int radius, int leastRadius) {
        float[] medians = new float[row.length];
        float[] sorted = new float[2 * radius + 3];
        int from = 0;
        int until = 0;
        for (int x = 0; x < row.length; x++) {
            int centre = Math.max(leastRadius, Math.min(row.length - 1 - leastRadius, x));
            int reach = Math.max(leastRadius, Math.min(radius, Math.min(centre, row.length - 1 - centre)));
            for (; until < Math.min(row.length, centre + reach + 1); until++) {
                int place = rank(sorted, until - from, row[until]);
                System.arraycopy(sorted, place, sorted, place + 1, until - from - place);
                sorted[place] = row[until];
            }
            for (; from < centre - reach; from++) {
                int place = rank(sorted, until - from, row[from]);
                System.arraycopy(sorted, place + 1, sorted, place, until - from - place - 1);
            }
            medians[x] = sorted[(until - from) / 2];
        }
        return medians;
    }

    /** How many of the first values are smaller, by a bisection without branches. */
    private static int rank(float[] sorted, int count, float value) {
        int low = 0;
        for (int left = count; left > 0; left >>= 1) {
            low += (left + 1 >> 1) & Float.floatToRawIntBits(sorted[low + (left - 1 >> 1)] + 0f - (value + 0f)) >> 31;
        }
        return low;
    }
}
