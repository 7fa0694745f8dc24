package org.throughline.compute;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;

/**
 * Rows of one width for reuse, since fresh memory costs about as much as a pass over it. The pools of the last few
 * widths outlive a search, until the garbage collector needs their memory.
 */
public final class RowPool {
    private static final int KEPT_WIDTHS = 3;
    private static final Deque<RowPool> RECENT = new ArrayDeque<>();

    private final int width;
    private final Shelf<float[]> floats;
    private final Shelf<NarrowRow> shorts;
    private final Shelf<NarrowRow> chars;

    private RowPool(int width) {
        this.width = width;
        this.floats = new Shelf<>(() -> new float[width]);
        this.shorts = new Shelf<>(() -> new NarrowRow(new short[width], null));
        this.chars = new Shelf<>(() -> new NarrowRow(null, new char[width]));
    }

    /** The pool for rows of this width. */
    public static RowPool of(int width) {
        synchronized (RECENT) {
            RowPool found = new RowPool(width);
            for (Iterator<RowPool> pools = RECENT.iterator(); pools.hasNext(); ) {
                RowPool pool = pools.next();
                if (pool.width == width) {
                    found = pool;
                    pools.remove();
                }
            }
            RECENT.addFirst(found);
            if (RECENT.size() > KEPT_WIDTHS) {
                RECENT.removeLast();
            }
            return found;
        }
    }

    /** A row with any content. */
    public float[] take() {
        return floats.take();
    }

    /** Puts a row with any content into each slot. */
    public void fill(float[][] slots) {
        floats.fill(slots);
    }

    /** Takes back rows that nobody uses any more. Nulls are ignored. */
    public void give(float[]... given) {
        floats.give(given);
    }

    /** The rows of 15 bits that are held as shorts, or else as chars. */
    public Shelf<NarrowRow> narrow(boolean asShorts) {
        return asShorts ? shorts : chars;
    }
}
