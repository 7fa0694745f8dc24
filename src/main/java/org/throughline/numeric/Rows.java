package org.throughline.numeric;

import java.util.Arrays;

/**
 * The inner loops. Each uses one index into separate arrays, which is the only form that HotSpot vectorises in every
 * version; offsets are therefore made by copying.
 */
public final class Rows {
    /** The value of a place that no curve may use. Sums keep it. */
    public static final float FORBIDDEN = Float.NEGATIVE_INFINITY;

    private Rows() {}

    /**
     * A length of at least so many floats with which arrays that are made together start alike in their cache lines.
     */
    public static int alignedLength(int least) {
        // A line holds 16 floats, and an array's header takes the room of 4.
        return (least + 4 + 15) / 16 * 16 - 4;
    }

    /** {@code target[x] = source[x + shift]}, forbidden where that is outside. */
    public static void shift(float[] target, float[] source, int shift) {
        int width = target.length;
        int outside = Math.min(Math.abs(shift), width);
        if (shift >= 0) {
            System.arraycopy(source, outside, target, 0, width - outside);
            Arrays.fill(target, width - outside, width, FORBIDDEN);
        } else {
            copy(source, 0, target, outside, width - outside);
            Arrays.fill(target, 0, outside, FORBIDDEN);
        }
    }

    /** {@code System.arraycopy} between two arrays, begun at an aligned place in the target, where it is faster. */
    public static void copy(float[] source, int from, float[] target, int to, int length) {
        int head = Math.min(length, -to & 3);
        for (int i = 0; i < head; i++) {
            target[to + i] = source[from + i];
        }
        System.arraycopy(source, from + head, target, to + head, length - head);
    }

    /** Forbids everything but the columns {@code from} to {@code to}, both included. */
    public static void confine(float[] row, int from, int to) {
        Arrays.fill(row, 0, Math.max(0, Math.min(from, row.length)), FORBIDDEN);
        Arrays.fill(row, Math.max(0, Math.min(to + 1, row.length)), row.length, FORBIDDEN);
    }

    /** Whether any value is NaN. */
    public static boolean holdsNaN(float[] row) {
        for (float value : row) {
            if (Float.isNaN(value)) {
                return true;
            }
        }
        return false;
    }

    /** {@code target += a}. */
    public static void add(float[] target, float[] a) {
        for (int x = 0; x < target.length; x++) {
            target[x] += a[x];
        }
    }

    /** {@code target += a + b}. */
    public static void addBoth(float[] target, float[] a, float[] b) {
        for (int x = 0; x < target.length; x++) {
            target[x] += a[x] + b[x];
        }
    }

    /** {@code target = a + b}. */
    public static void sum(float[] target, float[] a, float[] b) {
        for (int x = 0; x < target.length; x++) {
            target[x] = a[x] + b[x];
        }
    }

    /** {@code target = a + offset}. */
    public static void offset(float[] target, float[] a, float offset) {
        for (int x = 0; x < target.length; x++) {
            target[x] = a[x] + offset;
        }
    }

    /** {@code row += offset} from one column to before another. */
    public static void offset(float[] row, float offset, int from, int until) {
        for (int x = from; x < until; x++) {
            row[x] += offset;
        }
    }

    /** {@code row *= factor}. */
    public static void scale(float[] row, float factor) {
        for (int x = 0; x < row.length; x++) {
            row[x] *= factor;
        }
    }

    /** {@code target = max(a, b)}. */
    public static void max(float[] target, float[] a, float[] b) {
        for (int x = 0; x < target.length; x++) {
            target[x] = Math.max(a[x], b[x]);
        }
    }

    /** {@code target = max(a, b + offset)}. */
    public static void max(float[] target, float[] a, float[] b, float offset) {
        if (offset == 0) {
            max(target, a, b);
            return;
        }
        for (int x = 0; x < target.length; x++) {
            target[x] = Math.max(a[x], b[x] + offset);
        }
    }

    /** {@code target += factor * a}. */
    public static void addScaled(float[] target, float[] a, float factor) {
        for (int x = 0; x < target.length; x++) {
            target[x] += factor * a[x];
        }
    }

    /** {@code target *= a}. */
    public static void multiply(float[] target, float[] a) {
        for (int x = 0; x < target.length; x++) {
            target[x] *= a[x];
        }
    }

    /** {@code row /= 1 + factor * |row|}. */
    public static void saturate(float[] row, float factor) {
        for (int x = 0; x < row.length; x++) {
            row[x] /= 1 + factor * Math.abs(row[x]);
        }
    }
}
