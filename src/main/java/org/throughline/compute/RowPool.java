package org.throughline.compute;

import java.lang.ref.SoftReference;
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
    private SoftReference<Deque<float[]>> idle = new SoftReference<>(null);

    private RowPool(int width) {
        this.width = width;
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

    /** A row with any content. The last one given back comes first, as it is the likeliest to be in the cache. */
    public float[] take() {
        float[] row;
        synchronized (this) {
            Deque<float[]> rows = idle.get();
            row = rows == null ? null : rows.pollFirst();
        }
        return row == null ? new float[width] : row;
    }

    /** Takes back rows that nobody uses any more. Nulls are ignored. */
    public synchronized void give(float[]... given) {
        Deque<float[]> rows = idle.get();
        if (rows == null) {
            rows = new ArrayDeque<>();
            idle = new SoftReference<>(rows);
        }
        for (float[] row : given) {
            if (row != null) {
                rows.addFirst(row);
            }
        }
    }
}
