package org.throughline.numeric;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Rows of one width for reuse, since fresh memory costs about as much as a pass over it. The pools of the last few
 * widths outlive a search, until the garbage collector needs their memory.
 */
public final class RowPool {
    private static final int KEPT_WIDTHS = 4;

    /** Searches that run side by side would wait for a shared pool, and draw its rows from each other's cache. */
    private static final ThreadLocal<Deque<RowPool>> RECENT = ThreadLocal.withInitial(ArrayDeque::new);

    private final int width;
    private final BufferPool<float[]> floats;
    private final BufferPool<QuantisedRow> shorts;
    private final BufferPool<QuantisedRow> chars;

    private RowPool(int width) {
        this.width = width;
        this.floats = new BufferPool<>(() -> new float[width]);
        this.shorts = new BufferPool<>(() -> new QuantisedRow(new short[width], null));
        this.chars = new BufferPool<>(() -> new QuantisedRow(null, new char[width]));
    }

    /** This thread's pool for rows of this width. Its helpers may use it too. */
    public static RowPool of(int width) {
        Deque<RowPool> recent = RECENT.get();
        RowPool found = null;
        for (RowPool pool : recent) {
            found = pool.width == width ? pool : found;
        }
        recent.remove(found);
        recent.addFirst(found == null ? new RowPool(width) : found);
        if (recent.size() > KEPT_WIDTHS) {
            recent.removeLast();
        }
        return recent.getFirst();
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
    public BufferPool<QuantisedRow> narrow(boolean asShorts) {
        return asShorts ? shorts : chars;
    }
}
