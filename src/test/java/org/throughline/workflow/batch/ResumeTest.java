package org.throughline.workflow.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.gui.Roi;
import ij.io.RoiEncoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.throughline.workflow.batch.folder.FolderWriter;
import org.throughline.workflow.batch.folder.ResultFolder;

class ResumeTest extends BatchFixture {
    private static final String RESUME = "resume=true";

    @BeforeEach
    void saveImages() throws IOException {
        save("a.tif", "b.tif", "sub/c.tif", "sub/d.tif");
    }

    @Test
    void aCancelledRunGoesOnWhereItStopped() throws IOException {
        BatchListener stopAtTheThird = new BatchListener() {
            @Override
            public boolean isCancelled() {
                return opened.size() == 3;
            }
        };
        assertThat(Batch.run(List.of(in), opener, settings(out, "threads=1"), stopAtTheThird)
                        .isCancelled())
                .isTrue();
        assertThat(out.resolve("points.csv")).doesNotExist();
        assertResumeRedoes(List.of("c.tif", "d.tif"));
    }

    @Test
    void changedContentCountsAndAChangedDateDoesNot() throws IOException {
        run(out);
        FileTime saved = Files.getLastModifiedTime(in.resolve("b.tif"));
        Files.setLastModifiedTime(Folders.save(in.resolve("b.tif"), 44), saved);
        Files.setLastModifiedTime(in.resolve("a.tif"), FileTime.fromMillis(0));
        assertResumeRedoes(List.of("b.tif"));
    }

    @Test
    void addedAndRemovedInputsAreFollowed() throws IOException {
        run(out);
        Files.move(in.resolve("a.tif"), in.resolve("e.tif"));
        assertResumeRedoes(List.of("e.tif"));
    }

    @Test
    void changedSettingsRedoAllAndLeaveNoOldFile() throws IOException {
        Path roi = Files.write(root.resolve("top.roi"), RoiEncoder.saveAsByteArray(new Roi(0, 0, 64, 40)));
        run(out, "mask=true", "curves=2", "roi=" + roi);
        assertResumeRedoes(List.of("a.tif", "b.tif", "c.tif", "d.tif"));
        assertThat(run(out, RESUME, "threads=1").summary()).contains("4 kept");
    }

    @Test
    void damagedResultsAreRedone() throws IOException {
        run(out);
        Files.delete(out.resolve("traces/a.tif.rois.zip"));
        Files.writeString(out.resolve(".throughline/images/b.tif.points.csv"), "b.tif,1");
        Files.writeString(out.resolve(".throughline/images/sub/c.tif.record"), "throughline-state 1\nname");
        assertResumeRedoes(List.of("a.tif", "b.tif", "c.tif"));
    }

    @Test
    void aNewRunKeepsTheFilesOfOtherImages() throws IOException {
        run(out);
        assertThat(run(out, "pattern=a.tif").summary()).contains("leave out 3 images");
        assertThat(tracedNames()).containsExactly("a.tif");
        assertResumeRedoes(List.of());
    }

    @Test
    void twoRunsCannotShareAFolder() throws IOException {
        try (FolderWriter other = new FolderWriter(new ResultFolder(out))) {
            assertThatThrownBy(() -> run(other.folder.root)).hasMessageContaining("Another run");
        }
    }

    @Test
    void mergedShardsEqualOneRun() throws IOException {
        Files.writeString(in.resolve("bad.tif"), "hello");
        run(out, "mask=true");
        for (int count : new int[] {2, 7}) {
            Path shards = root.resolve("shards-" + count);
            for (int i = 1; i <= count; i++) {
                run(shards.resolve("part" + (count - i)), "mask=true", "shard=" + i + "/" + count);
            }
            Path merged = root.resolve("merged-" + count);
            assertThat(ShardMerger.run(List.of(shards), merged).failures()).hasSize(1);
            assertThat(Folders.contents(merged)).isEqualTo(Folders.contents(out));
        }
    }

    @Test
    void shardsThatDoNotMakeAWholeAreRefused() throws IOException {
        Path one = root.resolve("one");
        Path two = root.resolve("two");
        List<Path> both = List.of(one, two);
        run(one, "shard=1/2");
        assertThatThrownBy(() -> run(one, "shard=2/2")).hasMessageContaining("holds shard 1/2");
        assertThatThrownBy(() -> ShardMerger.run(List.of(one), out)).hasMessageContaining("missing: 2/2");
        assertThatThrownBy(() -> ShardMerger.run(List.of(one, one), out)).hasMessageContaining("both hold shard 1/2");
        run(two, "shard=2/2", "sigma=2");
        assertThatThrownBy(() -> ShardMerger.run(both, out)).hasMessageContaining("different settings");
        run(List.of(in.resolve("sub")), two, "shard=2/2");
        assertThatThrownBy(() -> ShardMerger.run(both, out)).hasMessageContaining("not shards of one batch");
        run(two, "shard=2/2");
        assertThatThrownBy(() -> ShardMerger.run(both, two)).hasMessageContaining("is one of the shards");
        Files.delete(two.resolve("traces/b.tif.rois.zip"));
        assertThatThrownBy(() -> ShardMerger.run(both, out)).hasMessageContainingAll("b.tif", "damaged");
        Files.delete(two.resolve(".throughline/run"));
        assertThatThrownBy(() -> ShardMerger.run(both, out)).hasMessageContaining("unfinished");
        assertThat(out).doesNotExist();
    }

    private void assertResumeRedoes(List<String> names) throws IOException {
        run(out, RESUME);
        assertThat(opened).containsExactlyInAnyOrderElementsOf(names);
        Path unbroken = Files.createTempDirectory(root, "unbroken");
        run(unbroken);
        assertThat(Folders.contents(out)).isEqualTo(Folders.contents(unbroken));
    }
}
