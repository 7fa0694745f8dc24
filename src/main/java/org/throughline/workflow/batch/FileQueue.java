package org.throughline.workflow.batch;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.throughline.detect.Progress;
import org.throughline.workflow.batch.folder.ImageRecord;
import org.throughline.workflow.batch.input.InputFile;

/** Hands a batch's files to several threads, and reports what came of them in the files' order. */
final class FileQueue {
    private final List<InputFile> inputs;
    private final BatchListener listener;
    private final BatchReport report;
    private final long start = System.nanoTime();
    private final Thread caller = Thread.currentThread();
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicReference<Throwable> fault = new AtomicReference<>();
    /** The images of the files that are done, but wait for an earlier one. */
    private final Map<Integer, List<ImageRecord>> waiting = new HashMap<>();

    private final List<String> stems = new ArrayList<>();
    private int reported;
    private int reused;
    private volatile boolean stopped;

    FileQueue(List<InputFile> inputs, BatchListener listener, BatchReport report) {
        this.inputs = inputs;
        this.listener = listener;
        this.report = report;
    }

    /**
     * Runs each processor on a thread of its own, the first on this one, until the files are done or the batch is
     * cancelled. Returns the stems of the images, in order.
     */
    List<String> drain(List<FileProcessor> processors) throws IOException {
        CountDownLatch busy = new CountDownLatch(processors.size() - 1);
        for (FileProcessor processor : processors.subList(1, processors.size())) {
            Thread helper = new Thread(
                    () -> {
                        work(processor);
                        busy.countDown();
                    },
                    "Throughline batch");
            helper.setDaemon(true);
            helper.start();
        }
        work(processors.get(0));
        await(busy);
        Throwable first = fault.get();
        if (first instanceof IOException) {
            throw (IOException) first;
        }
        if (first instanceof Error) {
            throw (Error) first;
        }
        if (first != null) {
            throw (RuntimeException) first;
        }
        if (reported < inputs.size()) {
            report.cancel();
        }
        return stems;
    }

    private void work(FileProcessor processor) {
        try {
            for (int index = next.getAndIncrement(); index < inputs.size(); index = next.getAndIncrement()) {
                finish(index, processor.process(inputs.get(index), progressOf(index)));
            }
        } catch (CancellationException cancelled) {
            stopped = true;
        } catch (IOException | RuntimeException | Error failure) {
            fault.compareAndSet(null, failure);
            stopped = true;
        }
    }

    /** The folder must stay locked until no thread writes to it, so an interrupt only stops the others. */
    private void await(CountDownLatch busy) {
        boolean interrupted = false;
        while (busy.getCount() > 0) {
            try {
                busy.await();
            } catch (InterruptedException interrupt) {
                interrupted = true;
                stopped = true;
            }
        }
        if (interrupted) {
            caller.interrupt();
        }
    }

    private synchronized void finish(int index, List<ImageRecord> images) {
        waiting.put(index, images);
        for (; waiting.containsKey(reported); reported++) {
            List<ImageRecord> records = waiting.remove(reported);
            reused += records.stream().allMatch(record -> record.kept) ? 1 : 0;
            for (ImageRecord record : records) {
                stems.add(record.stem);
                report.add(record);

                if (!record.failure.isEmpty()) {
                    listener.failed(record.name, record.failure);
                }
            }
        }
    }

    /** Only the first unfinished file speaks, so that progress never goes back. */
    private synchronized void tell(int index, double fraction) {
        if (index == reported) {
            Duration spent = Duration.ofNanos(System.nanoTime() - start);
            listener.progress(new BatchProgress(inputs.get(index).name, index, fraction, inputs.size(), reused, spent));
        }
    }

    private Progress progressOf(int index) {
        return new Progress() {
            @Override
            public void report(double fraction) {
                tell(index, fraction);
            }

            @Override
            public boolean isCancelled() {
                return stopped || listener.isCancelled() || caller.isInterrupted();
            }
        };
    }
}
