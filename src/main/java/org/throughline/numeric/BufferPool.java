package org.throughline.numeric;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;

/**
 * Buffers of one kind that wait for reuse, until the garbage collector needs their memory.
 *
 * @param <T> the buffer
 */
public final class BufferPool<T> {
    private final Supplier<T> factory;
    private SoftReference<Deque<T>> idle = new SoftReference<>(null);

    BufferPool(Supplier<T> factory) {
        this.factory = factory;
    }

    /** A buffer with any content. The last one given back comes first, as it is the likeliest to be in the cache. */
    public T take() {
        T buffer;
        synchronized (this) {
            Deque<T> buffers = idle.get();
            buffer = buffers == null ? null : buffers.pollFirst();
        }
        return buffer == null ? factory.get() : buffer;
    }

    /** Puts such a buffer into each slot. */
    public void fill(T[] slots) {
        int filled = 0;
        synchronized (this) {
            Deque<T> buffers = idle.get();
            while (buffers != null && !buffers.isEmpty() && filled < slots.length) {
                slots[filled++] = buffers.pollFirst();
            }
        }
        while (filled < slots.length) {
            slots[filled++] = factory.get();
        }
    }

    /** Takes back buffers that nobody uses any more. Nulls are ignored. */
    @SafeVarargs
    public final synchronized void give(T... given) {
        Deque<T> buffers = idle.get();
        if (buffers == null) {
            buffers = new ArrayDeque<>();
            idle = new SoftReference<>(buffers);
        }
        // Backwards, so that the next to fill as many slots finds each buffer where it was.
        for (int i = given.length - 1; i >= 0; i--) {
            if (given[i] != null) {
                buffers.addFirst(given[i]);
            }
        }
    }
}
