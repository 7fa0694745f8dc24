package org.throughline.numeric;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;

/**
 * Working buffers, one for each thread that needs one at the moment.
 *
 * @param <T> the buffer
 */
public final class ThreadBuffers<T> {
    private final Queue<T> idle = new ConcurrentLinkedQueue<>();
    private final Supplier<T> factory;
    private final Thread creator = Thread.currentThread();

    /** Only the creator touches this one. For a short row, the queue would cost as much as the work. */
    private T creatorsOwn;

    /** Buffers are made when they are first needed. */
    public ThreadBuffers(Supplier<T> factory) {
        this.factory = factory;
    }

    /** A buffer that no other thread has. */
    public T take() {
        T buffer;
        if (Thread.currentThread() == creator && creatorsOwn != null) {
            buffer = creatorsOwn;
            creatorsOwn = null;
        } else {
            buffer = idle.poll();
        }
        return buffer == null ? factory.get() : buffer;
    }

    /** Hands a buffer back. */
    public void give(T buffer) {
        if (Thread.currentThread() == creator && creatorsOwn == null) {
            creatorsOwn = buffer;
        } else {
            idle.add(buffer);
        }
    }
}
