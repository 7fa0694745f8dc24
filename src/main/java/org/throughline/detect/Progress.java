package org.throughline.detect;

/** Hears how far a detection is, and can stop it. Both methods may be called from any thread. */
public interface Progress {
    /** Ignores progress and never cancels. */
    Progress SILENT = fraction -> {};

    /** Reports the share of the work that is done, from 0 to 1. */
    void report(double fraction);

    /**
     * Polled many times a second. Once it is true, or the calling thread is interrupted, the detection ends with a
     * {@link java.util.concurrent.CancellationException}.
     */
    default boolean isCancelled() {
        return false;
    }
}
