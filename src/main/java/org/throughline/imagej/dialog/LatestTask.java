package org.throughline.imagej.dialog;

import java.awt.EventQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.throughline.detect.Progress;
import org.throughline.imagej.run.Failures;

/** Works in the background for the event thread. A new task cancels the last, whose outcome is then never heard. */
final class LatestTask {
    private final ExecutorService worker = Executors.newSingleThreadExecutor(work -> {
        Thread thread = new Thread(work, "Throughline preview");
        thread.setDaemon(true);
        return thread;
    });
    private volatile Ticket latest;

    <T> void start(Function<Progress, T> work, IntConsumer percentDone, Consumer<T> done, Consumer<String> failed) {
        Ticket ticket = new Ticket(percentDone);
        latest = ticket;
        worker.execute(() -> {
            if (ticket.isCancelled()) {
                return;
            }
            try {
                Failures.explain(
                        () -> ticket.deliver(done, work.apply(ticket)), problem -> ticket.deliver(failed, problem));
            } catch (RuntimeException | LinkageError failure) {
                // Stale work ends by cancellation, or because its image has been closed.
                if (!ticket.isCancelled()) {
                    ticket.deliver(failed, "The preview failed: " + failure);
                    throw failure;
                }
            }
        });
    }

    void cancel() {
        latest = null;
    }

    void close() {
        cancel();
        worker.shutdown();
    }

    private final class Ticket implements Progress {
        private final IntConsumer percentDone;
        private int reported;

        Ticket(IntConsumer percentDone) {
            this.percentDone = percentDone;
        }

        @Override
        public synchronized void report(double fraction) {
            if ((int) (100 * fraction) > reported) {
                reported = (int) (100 * fraction);
                deliver(percentDone::accept, reported);
            }
        }

        @Override
        public boolean isCancelled() {
            return latest != this;
        }

        <T> void deliver(Consumer<T> receiver, T outcome) {
            EventQueue.invokeLater(() -> {
                if (!isCancelled()) {
                    receiver.accept(outcome);
                }
            });
        }
    }
}
