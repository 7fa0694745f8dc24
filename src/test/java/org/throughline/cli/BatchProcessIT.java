package org.throughline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.TiffEncoder;
import ij.process.ByteProcessor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.throughline.workflow.batch.Folders;

/** Batches as real processes that are killed, run out of disk, or have little memory. */
class BatchProcessIT {
    private static final int KILLED = 128 + 9;

    @TempDir
    Path folder;

    @Test
    void resumingAfterKillsGivesTheFilesOfAnUnbrokenRun() throws Exception {
        saveImages(120);
        start(Launch.detect("unbroken", "--mask")).expect(0);
        Map<String, String> unbroken = Folders.contents(folder.resolve("unbroken"));
        for (String reached : List.of("001", "020", "045")) {
            Launch run = start(Launch.detect("out", "--mask", "--resume"));
            while (run.process().isAlive()
                    && !Files.exists(folder.resolve("out/traces/" + reached + ".tif.mask.tif"))) {
                Thread.sleep(1);
            }
            run.process().destroyForcibly();
            run.expect(KILLED);
            Map<String, String> visible = Folders.contents(folder.resolve("out"));
            visible.keySet().removeIf(name -> name.startsWith("."));
            assertThat(unbroken).containsAllEntriesOf(visible);
        }
        assertThat(start(Launch.detect("out", "--mask", "--resume")).expect(0)).contains("kept from an earlier run");
        assertThat(Folders.contents(folder.resolve("out"))).isEqualTo(unbroken);
    }

    /** A limit on file size fails writes as a full disk does, and needs no privileges. */
    @Test
    void resumingAfterFailedWritesGivesTheFilesOfAnUnbrokenRun() throws Exception {
        saveImages(30);
        start(Launch.detect("unbroken")).expect(0);
        // The first limit stops an image's files, the second only the joined table.
        for (int kilobytes : new int[] {2, 64}) {
            List<String> limited = new ArrayList<>(List.of("bash", "-c", "ulimit -f $0; exec \"$@\"", "" + kilobytes));
            limited.addAll(Launch.detect("out", "--resume"));
            assertThat(start(limited).expect(1)).contains("Error: Cannot write the results to out", "resume");
            assertThat(folder.resolve("out/points.csv")).doesNotExist();
        }
        assertThat(start(Launch.detect("out", "--resume")).expect(0)).contains("30 kept");
        assertThat(Folders.contents(folder.resolve("out"))).isEqualTo(Folders.contents(folder.resolve("unbroken")));
    }

    @Test
    void aStackOfEightTimesTheHeapStreams() throws Exception {
        saveSparse(512, 2048);
        assertThat(startWithHeap("64m", Launch.detect("out", "--no-confidence")).expect(0))
                .contains("Found 1 curve in 1 image");
        assertThat(Folders.column(folder.resolve("out/curves.csv"), "slice")).containsExactly("2048");
    }

    @Test
    void memoryDoesNotGrowWithTheNumberOfFiles() throws Exception {
        Path image = Folders.save(
                folder.resolve("one.tif"),
                new ImagePlus("", Folders.line(20, 100).resize(320, 320).convertToFloat()));
        Files.createDirectories(folder.resolve("in"));
        for (int i = 0; i < 150; i++) {
            Files.createSymbolicLink(folder.resolve("in/" + i + ".tif"), image);
        }
        assertThat(startWithHeap("32m", Launch.detect("out", "--no-confidence")).expect(0))
                .contains("150 curves in 150 images");
    }

    @Test
    void anImageThatCannotFitIsRefusedWithTheAmount() throws Exception {
        saveSparse(20_000, 1);
        saveImages(1);
        assertThat(startWithHeap("64m", Launch.detect("out")).expect(1))
                .containsPattern("20000 x 20000 pixels needs at least \\d{3,} MB of memory, but Java has 6\\d MB")
                .contains("1 curve in 1 image; 1 failed");
    }

    private void saveImages(int count) throws IOException {
        for (int i = 0; i < count; i++) {
            Folders.save(folder.resolve("in/" + String.valueOf(1000 + i).substring(1) + ".tif"), 5 + i % 45);
        }
    }

    /** ImageJ's layout for huge stacks, one directory and then all planes; only the last has pixels, a line. */
    private void saveSparse(int side, int planes) throws IOException {
        FileInfo info = new ImagePlus("", new ByteProcessor(1, 1)).getFileInfo();
        info.width = side;
        info.height = side;
        info.description = "ImageJ=1.54f\nimages=" + planes + "\n";
        ByteArrayOutputStream header = new ByteArrayOutputStream() {
            @Override
            public void write(byte[] bytes, int offset, int length) {
                if (bytes != info.pixels) {
                    super.write(bytes, offset, length);
                }
            }
        };
        new TiffEncoder(info).write(header);
        Files.createDirectories(folder.resolve("in"));
        try (RandomAccessFile file =
                new RandomAccessFile(folder.resolve("in/sparse.tif").toFile(), "rw")) {
            file.write(header.toByteArray());
            file.setLength(header.size() + (long) side * side * planes);
            for (int y = 0; planes > 1 && y < side; y++) {
                file.seek(file.length() - (long) side * (side - y));
                for (int x = 0; x < side; x++) {
                    file.write(x == 100 ? 200 : 10);
                }
            }
        }
    }

    private Launch start(List<String> command) throws IOException {
        return Launch.start(folder, Map.of(), command);
    }

    private Launch startWithHeap(String heap, List<String> command) throws IOException {
        return Launch.start(folder, Map.of("JAVA_OPTS", "-Xmx" + heap), command);
    }
}
