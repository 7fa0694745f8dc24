package org.throughline.engine.programme;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.throughline.engine.hough.LinkPlane;
import org.throughline.engine.hough.ShiftRows;
import org.throughline.numeric.RowPool;
import org.throughline.numeric.Rows;

/**
 * The maximum over a window of a plane's rows that only moves forwards, in three comparisons a cell at any window size.
 *
 * <p>The window is cut in two. Before the cut, the maximum from each row to the cut is stored; after it, a running
 * maximum grows. When the window's start passes the cut, the cut moves to the window's end.
 */
final class SlidingMaximum implements ShiftRows {
    private final LinkPlane plane;
    private final RowPool pool;
    private final IntUnaryOperator from;
    private final IntUnaryOperator until;
    private final IntToDoubleFunction offset;
    private final int lastStart;

    private final float[][] buffers;
    private final float[][] toCut;
    private final float[] running;
    private final float[] result;
    private float[] afterCut;
    private int cut = Integer.MIN_VALUE;
    private int end;

    /**
     * Slides over a plane.
     *
     * @param from by shift, the first row of the window
     * @param until by shift, the row after the window
     * @param offset what is added to each row of the plane
     * @param lastShift the last shift that may be asked for
     */
    SlidingMaximum(
            LinkPlane plane,
            RowPool pool,
            IntUnaryOperator from,
            IntUnaryOperator until,
            IntToDoubleFunction offset,
            int lastShift) {
        this.plane = plane;
        this.pool = pool;
        this.from = from;
        this.until = until;
        this.offset = offset;
        this.lastStart = from.applyAsInt(lastShift);
        this.buffers = new float[2 * plane.maxShift() + 1][];
        this.toCut = new float[buffers.length][];
        this.running = pool.take();
        this.result = pool.take();
    }

    @Override
    public float[] row(int shift) {
        int start = from.applyAsInt(shift);
        int stop = until.applyAsInt(shift);
        if (start >= stop) {
            Arrays.fill(result, Rows.FORBIDDEN);
            return result;
        }
        if (start >= cut) {
            moveCut(start, stop);
        }
        for (; end < stop; end++) {
            afterCut = include(running, afterCut, end);
        }
        float[] beforeCut = toCut[start + plane.maxShift()];
        if (afterCut == null) {
            return beforeCut;
        }
        Rows.max(result, beforeCut, afterCut);
        return result;
    }

    @Override
    public void close() {
        pool.give(buffers);
        pool.give(running, result);
    }

    private void moveCut(int start, int stop) {
        float[] maximum = null;
        for (int row = stop - 1; row >= start; row--) {
            // No window starts after the last start, so the rows there share one buffer.
            int slot = Math.min(row, lastStart) - start;
            if (buffers[slot] == null) {
                buffers[slot] = pool.take();
            }
            maximum = include(buffers[slot], maximum, row);
            toCut[row + plane.maxShift()] = maximum;
        }
        cut = stop;
        end = stop;
        afterCut = null;
    }

    /** The maximum so far, which may be null, with one more row: in the buffer, or that row itself. */
    private float[] include(float[] buffer, float[] maximum, int row) {
        float added = (float) offset.applyAsDouble(row);
        if (maximum != null) {
            Rows.max(buffer, maximum, plane.row(row), added);
        } else if (added == 0) {
            return plane.row(row);
        } else {
            Rows.offset(buffer, plane.row(row), added);
        }
        return buffer;
    }
}
