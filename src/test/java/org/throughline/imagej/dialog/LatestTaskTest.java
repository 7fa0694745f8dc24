package org.throughline.imagej.dialog;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.EventQueue;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class LatestTaskTest {
    @Test
    @Timeout(120)
    void newWorkCancelsTheOldWhoseOutcomeIsNeverHeard() throws Exception {
        LatestTask task = new LatestTask();
        List<String> heard = new CopyOnWriteArrayList<>();
        CompletableFuture<Void> started = new CompletableFuture<>();
        task.start(
                progress -> {
                    started.complete(null);
                    while (!progress.isCancelled()) {
                        Thread.yield();
                    }
                    return "stale";
                },
                heard::add,
                heard::add);
        started.get();

        CompletableFuture<List<Boolean>> onEventThread = new CompletableFuture<>();
        task.start(
                progress -> EventQueue.isDispatchThread(),
                worked -> onEventThread.complete(List.of(worked, EventQueue.isDispatchThread())),
                heard::add);

        assertThat(onEventThread.get()).as("the work, then its outcome").containsExactly(false, true);
        assertThat(heard).isEmpty();
        task.close();
    }
}
