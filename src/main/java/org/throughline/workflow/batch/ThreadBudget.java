package org.throughline.workflow.batch;

import java.util.concurrent.Semaphore;

/**
 * Shares a batch's threads among its images. A thread stands for an equal part of the free memory too, so small images
 * go side by side on one thread each, and a large one waits until it can have as many as it needs.
 */
final class ThreadBudget {
    /** Up to here, whole images side by side use the cores better than one image split among them. */
    private static final long PIXELS_A_THREAD = 2048 * 2048;
    /** A generous guess at what a pixel takes beyond the least: evidence, surrogates, measurements and the picture. */
    private static final int COMFORT_BYTES = 100;
    /** What even a tiny image takes, in buffers and tables. */
    private static final long BASE_BYTES = 8 << 20;
    /** The detector holds about so many slices of a stack for each thread. */
    private static final int SLICES_AT_ONCE = 4;

    private final int threads;
    private final int files;
    private final long bytesAThread;
    private final Semaphore idle;

    ThreadBudget(int threads, int files, long freeBytes) {
        this.threads = threads;
        this.files = Math.max(1, files);
        // The other half is room for the garbage collector.
        bytesAThread = Math.max(1, freeBytes / 2 / threads);
        idle = new Semaphore(threads, true);
    }

    static long freeBytes() {
        Runtime runtime = Runtime.getRuntime();
        return runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
    }

    /** The most files that can be in work at once. */
    int filesAtOnce() {
        return Math.min(threads, files);
    }

    /** The threads for an image with slices of so many pixels, each of which needs at least so many bytes. */
    int threadsFor(long pixels, int slices, long leastBytes) {
        double bytes = BASE_BYTES + (double) Math.min(slices, SLICES_AT_ONCE) * (leastBytes + COMFORT_BYTES * pixels);
        double wanted = Math.max((double) pixels * slices / PIXELS_A_THREAD, bytes / bytesAThread);
        return (int) Math.min(threads, Math.max(threads / files, Math.ceil(wanted)));
    }

    /** The threads that one image holds; none at first. */
    final class Share implements AutoCloseable {
        private int held;

        /** Waits until it holds what {@link #threadsFor} gives. */
        void claim(long pixels, int slices, long leastBytes) {
            growTo(threadsFor(pixels, slices, leastBytes));
        }

        /** Waits until no other image is in work. False if none was. */
        boolean claimAll() {
            boolean shared = held < threads;
            growTo(threads);
            return shared;
        }

        int threads() {
            return held;
        }

        @Override
        public void close() {
            idle.release(held);
            held = 0;
        }

        private void growTo(int wanted) {
            if (wanted > held) {
                // Two that each kept some while waiting for more would wait for ever.
                close();
                idle.acquireUninterruptibly(wanted);
                held = wanted;
            }
        }
    }
}
