package org.throughline.imagej.dialog;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.EventQueue;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.DoubleStream;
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
                    progress.report(0.9);
                    return "stale";
                },
                percent -> heard.add("stale " + percent),
                heard::add,
                heard::add);
        started.get();

        CompletableFuture<List<Boolean>> onEventThread = new CompletableFuture<>();
        task.start(
                progress -> {
                    DoubleStream.of(0.25, 0.251, 0.2, 0.5).forEach(progress::report);
                    return EventQueue.isDispatchThread();
                },
                percent -> heard.add(percent + "%"),
                worked -> onEventThread.complete(List.of(worked, EventQueue.isDispatchThread())),
                heard::add);

        assertThat(onEventThread.get()).as("the work, then its outcome").containsExactly(false, true);
        assertThat(heard).containsExactly("25%", "50%");
        task.close();
    }
}
