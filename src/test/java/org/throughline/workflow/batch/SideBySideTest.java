package org.throughline.workflow.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.throughline.workflow.batch.folder.BatchException;
import org.throughline.workflow.io.ImageOpener;
import org.throughline.workflow.io.OpenImage;

/** Several files in work at once. */
class SideBySideTest extends BatchFixture {
    private static final long GIGABYTE = 1 << 30;

    private final List<String> failed = new CopyOnWriteArrayList<>();
    private final List<Double> fractions = new CopyOnWriteArrayList<>();
    private final BatchListener listener = new BatchListener() {
        @Override
        public void progress(BatchProgress progress) {
            fractions.add(progress.fraction());
        }

        @Override
        public void failed(String image, String cause) {
            failed.add(image);
        }
    };

    @Test
    void theFolderIsTheSameByteForByteOnAnyNumberOfThreads() throws IOException {
        save("a.tif", "b.tif", "x/c.tif", "x/d.tif", "x/y/e.tif", "f.tif", "g.tif");
        Files.writeString(in.resolve("bad.tif"), "hello");
        run(out, "threads=1", "plots=true", "mask=true");
        for (int again = 0; again < 2; again++) {
            run(root.resolve("four"), "threads=4", "plots=true", "mask=true");
            assertThat(Folders.contents(root.resolve("four"))).isEqualTo(Folders.contents(out));
        }
    }

    @Test
    void aLaterFileOvertakesButIsReportedInItsTurn() throws IOException {
        save("a.tif", "b.tif", "c.tif", "d.tif");
        CountDownLatch thirdBegun = new CountDownLatch(1);
        ImageOpener slowFirst = file -> {
            if (file.endsWith("c.tif")) {
                thirdBegun.countDown();
            }
            if (file.endsWith("a.tif") && !opensSoon(thirdBegun) || file.endsWith("d.tif")) {
                return opener.read(file);
            }
            throw new IOException("Refused.");
        };
        Batch.run(List.of(in), slowFirst, settings(out, "threads=2"), listener);
        assertThat(failed).containsExactly("a.tif", "b.tif", "c.tif");
        assertThat(fractions).isNotEmpty().allMatch(fraction -> fraction >= 0 && fraction <= 1);
    }

    @Test
    void anImageThatRunsOutOfMemoryInCompanyIsTriedAlone() throws IOException {
        save("a.tif", "b.tif");
        AtomicInteger tries = new AtomicInteger();
        ImageOpener tight = file -> (series, limit) -> {
            OpenImage image = opener.open(file, limit);
            if (file.endsWith("b.tif") || tries.incrementAndGet() == 1) {
                throw new OutOfMemoryError();
            }
            return image;
        };
        assertThat(Batch.run(List.of(in), tight, settings(out, "threads=2"), listener)
                        .failures())
                .singleElement()
                .asString()
                .contains("b.tif", "ran out");
        assertThat(tracedNames()).containsExactly("a.tif");
    }

    @Test
    void aFaultInWritingStopsAllThreadsAndFreesTheFolder() throws IOException {
        save("a.tif");
        run(out);
        save("a.tif", "x/b.tif", "x/c.tif", "y.tif");
        Path obstacle = Files.writeString(out.resolve("traces/x"), "in the way");
        assertThatThrownBy(() -> run(out, "threads=3"))
                .isInstanceOf(BatchException.class)
                .hasMessageContaining("in the way");
        Files.delete(obstacle);
        assertThat(run(out, "resume=true").traced()).isEqualTo(4);
    }

    @Test
    void anInterruptCancelsAndIsKept() throws IOException {
        save("a.tif", "b.tif", "c.tif", "d.tif");
        Thread caller = Thread.currentThread();
        ImageOpener interrupting = file -> {
            caller.interrupt();
            return opener.read(file);
        };
        BatchReport report = Batch.run(List.of(in), interrupting, settings(out, "threads=2"), listener);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(report.isCancelled()).isTrue();
        assertThat(failed).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        // files, free gigabytes, side, slices, threads for the image
        "200, 16, 320, 1, 1",
        "200, 16, 2048, 1, 1",
        "200, 1, 1024, 1, 2",
        "200, 1, 2048, 1, 7",
        "200, 64, 8192, 1, 8",
        "200, 16, 512, 500, 8",
        "2, 16, 320, 1, 4",
        "1, 16, 320, 1, 8"
    })
    void eightThreadsAreSharedByWorkAndMemory(int files, int gigabytes, int side, int slices, int threads) {
        assertThat(new ThreadBudget(8, files, gigabytes * GIGABYTE).threadsFor((long) side * side, slices, 0))
                .isEqualTo(threads);
    }

    private static boolean opensSoon(CountDownLatch latch) throws IOException {
        try {
            return latch.await(1, TimeUnit.MINUTES);
        } catch (InterruptedException interrupted) {
            throw new IOException(interrupted);
        }
    }
}
