package org.throughline.numeric;

/**
 * A row of whole numbers from 0 to {@link #TOP}, held as shorts or as chars. HotSpot vectorises a loop that reads at an
 * offset only if it writes to an array of another type, so each step of a sum changes from one to the other.
 */
public final class QuantisedRow {
    /** Leaves the sign bit free for differences. */
    public static final int TOP = Short.MAX_VALUE;

    public final short[] shorts;
    public final char[] chars;

    public QuantisedRow(short[] shorts, char[] chars) {
        this.shorts = shorts;
        this.chars = chars;
    }

    /** The number of columns. */
    public int width() {
        return shorts == null ? chars.length : shorts.length;
    }

    /** Takes the lowest bits of each float, which is twice as fast as a cast. */
    public void setLowBits(float[] source) {
        if (shorts == null) {
            lowBits(chars, source);
        } else {
            lowBits(shorts, source);
        }
    }

    /**
     * {@code this[x] = (a[x] >> 1) + (b[x + offset] >> bits)} wherever that is inside. The two must be of the other
     * type.
     */
    public void setSum(QuantisedRow a, QuantisedRow b, int bits, int offset) {
        int from = Math.max(0, -offset);
        int until = width() - Math.max(0, offset);
        if (shorts == null) {
            sum(chars, a.shorts, b.shorts, bits, offset, from, until);
        } else {
            sum(shorts, a.chars, b.chars, bits, offset, from, until);
        }
    }

    private static void lowBits(char[] target, float[] source) {
        for (int x = 0; x < target.length; x++) {
            target[x] = (char) Float.floatToRawIntBits(source[x]);
        }
    }

    private static void lowBits(short[] target, float[] source) {
        for (int x = 0; x < target.length; x++) {
            target[x] = (short) Float.floatToRawIntBits(source[x]);
        }
    }

    private static void sum(char[] sums, short[] a, short[] b, int bits, int offset, int from, int until) {
        for (int x = from; x < until; x++) {
            sums[x] = (char) ((a[x] >> 1) + (b[x + offset] >> bits));
        }
    }

    private static void sum(short[] sums, char[] a, char[] b, int bits, int offset, int from, int until) {
        for (int x = from; x < until; x++) {
            sums[x] = (short) ((a[x] >> 1) + (b[x + offset] >> bits));
        }
    }
}
