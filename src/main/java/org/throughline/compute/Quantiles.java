package org.throughline.compute;

/** Order statistics in linear time. */
public final class Quantiles {
    private Quantiles() {}

    /** The value that a share of the first {@code count} stay below; NaN if there are none. Reorders them. */
    public static float of(float[] values, int count, double share) {
        int rank = (int) Math.round(share * (count - 1));
        int low = 0;
        int high = count - 1;
        while (low < high) {
            float pivot = values[rank];
            int up = low;
            int down = high;
            while (up <= down) {
                while (values[up] < pivot) {
                    up++;
                }
                while (values[down] > pivot) {
                    down--;
                }
                if (up <= down) {
                    float swapped = values[up];
                    values[up++] = values[down];
                    values[down--] = swapped;
                }
            }
            low = down < rank ? up : low;
            high = rank < up ? down : high;
        }
        return count == 0 ? Float.NaN : values[rank];
    }
}
