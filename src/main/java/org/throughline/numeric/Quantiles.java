package org.throughline.numeric;

/** Order statistics in linear time. */
public final class Quantiles {
    private Quantiles() {}

    /** The value that a share of the first {@code count} stay below; NaN if there are none. Reorders them. */
    public static float of(float[] values, int count, double share) {
        int rank = (int) Math.round(share * (count - 1));
        int from = 0;
        int until = count;
        while (until - from > 1) {
            float pivot = middle(values[from], values[from + until >>> 1], values[until - 1]);
            int below = moveToFront(values, from, until, pivot);
            if (rank < below) {
                until = below;
            } else if (below > from) {
                from = below;
            } else {
                int equal = moveToFront(values, from, until, Math.nextUp(pivot));
                if (rank < equal || equal == from) {
                    return pivot;
                }
                from = equal;
            }
        }
        return count == 0 ? Float.NaN : values[rank];
    }

    /** The median of three. */
    public static float middle(float a, float b, float c) {
        return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    }

    /** Returns where the values below a bound end. It swaps every value, since no processor can foresee which. */
    private static int moveToFront(float[] values, int from, int until, float bound) {
        int end = from;
        for (int i = from; i < until; i++) {
            float value = values[i];
            values[i] = values[end];
            values[end] = value;
            end += value < bound ? 1 : 0;
        }
        return end;
    }
}
