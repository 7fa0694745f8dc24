package org.throughline.engine.bounded;

import java.util.Arrays;
import org.throughline.numeric.BufferPool;
import org.throughline.numeric.QuantisedRow;

/**
 * What {@link SlidingMaximum} does, for a {@link UpperBounds} less a floor, and never below zero.
 *
 * <p>HotSpot vectorises no maximum of shorts, but it does take the negative part of one that it has just loaded. So
 * each loop settles a stored difference and stores the next, and the last difference is left to the caller.
 */
final class QuantisedMaximum implements AutoCloseable {
    /** The window's maximum is this, plus {@link #gain} where that is positive. */
    final short[] afterCut;

    final short[] gain;

    private final UpperBounds bounds;
    private final int floor;
    private final int lastStart;
    private final BufferPool<QuantisedRow> pool;
    private final QuantisedRow[] working = new QuantisedRow[4];
    private final QuantisedRow[] buffers;
    private final short[][] toCut;
    /** The maximum that is growing, less the row that it takes in next. */
    private final short[] lead;

    private final short[] highest;
    private int cut = Integer.MIN_VALUE;
    private int first;
    private int end;

    /** Slides over a bound, with windows that start no later than {@code lastStart}. */
    QuantisedMaximum(UpperBounds bounds, int floor, int lastStart, BufferPool<QuantisedRow> pool) {
        this.bounds = bounds;
        this.floor = floor;
        this.lastStart = lastStart;
        this.pool = pool;
        this.buffers = new QuantisedRow[bounds.fans()];
        this.toCut = new short[buffers.length][];
        pool.fill(working);
        this.afterCut = working[0].shorts;
        this.gain = working[1].shorts;
        this.lead = working[2].shorts;
        this.highest = working[3].shorts;
        Arrays.fill(afterCut, (short) 0);
        Arrays.fill(highest, (short) 0);
    }

    /**
     * Moves the window to the fans from {@code start} to before {@code stop}, of which there is at least one, and tells
     * whether that is a change.
     */
    boolean moveTo(int start, int stop) {
        if (start >= cut) {
            moveCut(start, stop);
        } else if (start == first && stop == end) {
            return false;
        }
        first = start;
        short[] beforeCut = toCut[start];
        if (end == stop) {
            subtract(gain, beforeCut, afterCut);
            return true;
        }
        while (++end < stop) {
            include(afterCut, afterCut, lead, row(end), floor);
        }
        includeAndCompare(row(end), beforeCut);
        return true;
    }

    /** By column, the maximum of all windows so far. */
    short[] highest() {
        raise(afterCut);
        return highest;
    }

    @Override
    public void close() {
        pool.give(buffers);
        pool.give(working);
    }

    private void moveCut(int start, int stop) {
        if (start > cut) {
            raise(afterCut);
        }
        Arrays.fill(afterCut, (short) 0);
        short[] maximum = afterCut;
        begin(lead, row(stop - 1), floor);
        for (int fan = stop - 1; fan >= start; fan--) {
            int slot = Math.min(fan, lastStart) - start;
            if (buffers[slot] == null) {
                buffers[slot] = pool.take();
            }
            include(buffers[slot].shorts, maximum, lead, row(fan - 1), floor);
            maximum = buffers[slot].shorts;
            toCut[fan] = maximum;
        }
        raise(maximum);
        begin(lead, row(stop), floor);
        cut = stop;
        end = stop;
    }

    /** Loops look one row ahead, and beyond the last any row will do. */
    private char[] row(int fan) {
        return bounds.row(Math.max(0, Math.min(bounds.fans() - 1, fan))).chars;
    }

    void raise(short[] row) {
        subtract(gain, highest, row);
        settle(highest, gain);
    }

    private static void begin(short[] lead, char[] next, int floor) {
        for (int x = 0; x < lead.length; x++) {
            lead[x] = (short) (floor - next[x]);
        }
    }

    private static void include(short[] target, short[] maximum, short[] lead, char[] next, int floor) {
        for (int x = 0; x < target.length; x++) {
            int settled = maximum[x] - (lead[x] & lead[x] >> 15);
            target[x] = (short) settled;
            lead[x] = (short) (settled - next[x] + floor);
        }
    }

    private void includeAndCompare(char[] next, short[] beforeCut) {
        short[] maximum = afterCut;
        short[] ahead = lead;
        short[] difference = gain;
        int level = floor;
        for (int x = 0; x < maximum.length; x++) {
            int settled = maximum[x] - (ahead[x] & ahead[x] >> 15);
            maximum[x] = (short) settled;
            ahead[x] = (short) (settled - next[x] + level);
            difference[x] = (short) (beforeCut[x] - settled);
        }
    }

    private static void settle(short[] maximum, short[] lead) {
        for (int x = 0; x < maximum.length; x++) {
            maximum[x] = (short) (maximum[x] - (lead[x] & lead[x] >> 15));
        }
    }

    private static void subtract(short[] target, short[] a, short[] b) {
        for (int x = 0; x < target.length; x++) {
            target[x] = (short) (a[x] - b[x]);
        }
    }
}
