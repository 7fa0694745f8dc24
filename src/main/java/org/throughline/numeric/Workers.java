package org.throughline.numeric;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;

/** A number of threads to spend, the question whether to stop, and somebody to tell of progress. */
public final class Workers {
    private static final ExecutorService HELPERS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "Throughline worker");
        thread.setDaemon(true);
        return thread;
    });

    private final int threads;
    private final BooleanSupplier cancelled;
    private final DoubleConsumer progress;

    private Workers(int threads, BooleanSupplier cancelled, DoubleConsumer progress) {
        this.progress = progress;
        this.threads = threads;
        this.cancelled = cancelled;
    }

    /** Work stops when {@code cancelled} says so, or the calling thread is interrupted. */
    public static Workers of(int threads, BooleanSupplier cancelled) {
        Thread caller = Thread.currentThread();
        return new Workers(threads, () -> caller.isInterrupted() || cancelled.getAsBoolean(), fraction -> {});
    }

    /** The same with another listener for {@link #report}. */
    public Workers reportingTo(DoubleConsumer listener) {
        return new Workers(threads, cancelled, listener);
    }

    /** The same for a part of the work, whose progress from 0 to 1 takes the whole from one fraction to another. */
    public Workers stage(double from, double to) {
        return reportingTo(fraction -> report(from + fraction * (to - from)));
    }

    /** Tells which fraction of the work is done. Any thread may call it; a fraction below an earlier one is ignored. */
    public void report(double fraction) {
        progress.accept(fraction);
    }

    /** The number of threads, the calling one included. */
    public int threads() {
        return threads;
    }

    /** The same with at most this many threads, and at least one. */
    public Workers atMost(long limit) {
        return new Workers((int) Math.max(1, Math.min(threads, limit)), cancelled, progress);
    }

    /** Computes independent results side by side. Each task is handed its share of the threads. */
    public <T> List<T> map(int count, BiFunction<Integer, Workers, T> task) {
        List<T> results = Collections.synchronizedList(new ArrayList<>(Collections.nCopies(count, null)));
        Workers share = atMost(threads / Math.max(1, count));
        forEach(count, index -> results.set(index, task.apply(index, share)));
        return new ArrayList<>(results);
    }

    /** The same for tasks that make up all the work in equal parts: it reports the mean of their progress. */
    public <T> List<T> mapWithProgress(int count, BiFunction<Integer, Workers, T> task) {
        double[] fractions = new double[count];
        return map(count, (index, share) -> {
            Workers part = share.reportingTo(fraction -> {
                synchronized (fractions) {
                    if (fraction > fractions[index]) {
                        fractions[index] = fraction;
                        report(Samples.mean(fractions));
                    }
                }
            });
            T result = task.apply(index, part);
            part.report(1);
            return result;
        });
    }

    /**
     * Runs the tasks 0 to {@code count - 1} and waits for them. Of several failures, that of the first task is thrown.
     *
     * @throws CancellationException if cancelled
     */
    public void forEach(int count, IntConsumer task) {
        int helpers = Math.min(threads, count) - 1;
        if (helpers <= 0) {
            for (int index = 0; index < count; index++) {
                run(task, index);
            }
            return;
        }
        AtomicInteger next = new AtomicInteger();
        AtomicReferenceArray<Throwable> failures = new AtomicReferenceArray<>(count);
        Semaphore ended = new Semaphore(0);
        Runnable drain = () -> {
            for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                try {
                    run(task, index);
                } catch (RuntimeException | Error failure) {
                    failures.set(index, failure);
                    ended.release(Math.max(0, count - next.getAndSet(count)));
                } finally {
                    ended.release();
                }
            }
        };
        for (int i = 0; i < helpers; i++) {
            HELPERS.execute(drain);
        }
        drain.run();
        ended.acquireUninterruptibly(count);
        rethrowFirst(failures);
    }

    private void run(IntConsumer task, int index) {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException("Cancelled.");
        }
        task.accept(index);
    }

    private static void rethrowFirst(AtomicReferenceArray<Throwable> failures) {
        for (int index = 0; index < failures.length(); index++) {
            Throwable failure = failures.get(index);
            if (failure instanceof Error) {
                throw (Error) failure;
            }
            if (failure != null) {
                throw (RuntimeException) failure;
            }
        }
    }
}
