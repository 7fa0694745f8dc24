package org.throughline.workflow.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.throughline.workflow.io.BioFormatsStandIn;
import org.throughline.workflow.io.Tiffs;

/** Files that hold several images. */
class SeriesTest extends BatchFixture {
    private static final String RESUME = "resume=true";

    @BeforeEach
    void saveFiles() throws IOException {
        savePlate("b.ome.tif", 10, 25, 40);
        save("a.tif", "c.tif");
    }

    @Test
    void eachSeriesIsTracedUnderItsNameAndCalibration() throws IOException {
        assertThat(run(out).summary()).contains("5 images");
        assertThat(tracedNames())
                .containsExactly("a.tif", "b.ome.tif #1 well 1", "b.ome.tif #2 well 2", "b.ome.tif #3 well 3", "c.tif");
        List<String> lengths = Folders.column(out.resolve("curves.csv"), "length");
        List<String> names = Folders.column(out.resolve("points.csv"), "image");
        List<String> xs = Folders.column(out.resolve("points.csv"), "x");
        for (int series = 1; series <= 3; series++) {
            assertThat(Double.parseDouble(lengths.get(series))).isCloseTo(79.4 * series, within(1.0 * series));
            assertThat(Double.parseDouble(xs.get(names.indexOf(tracedNames().get(series)))))
                    .isCloseTo(15 * series - 5, within(1.0));
            assertThat(out.resolve("traces/b.ome.tif/series-" + series + ".rois.zip"))
                    .exists();
        }
    }

    @Test
    void resumingKeepsTheSeriesThatAreDone() throws IOException {
        BatchListener stopAfterTheSecond = new BatchListener() {
            @Override
            public boolean isCancelled() {
                return Files.exists(out.resolve("traces/b.ome.tif/series-2.rois.zip"));
            }
        };
        Batch.run(List.of(in), opener, settings(out, "threads=1"), stopAfterTheSecond);
        assertThat(run(out, RESUME).summary()).contains("5 images (3 kept");
        assertLikeAnUnbrokenRun();
        assertThat(run(out, RESUME).summary()).contains("5 kept");
        assertThat(opened).isEmpty();
    }

    @Test
    void aFileThatLosesOrGainsSeriesLeavesNothingBehind() throws IOException {
        run(out);
        for (int[] lines : new int[][] {{10, 25}, {10}, {10, 25, 30}}) {
            savePlate("b.ome.tif", lines);
            assertThat(run(out, RESUME).traced()).isEqualTo(2 + lines.length);
            assertLikeAnUnbrokenRun();
        }
    }

    @Test
    void shardsWithSeriesMergeToOneRun() throws IOException {
        savePlate("d.ome.tif", 12, 20);
        Files.writeString(in.resolve("notes.txt"), "no image");
        for (int shard = 1; shard <= 3; shard++) {
            run(root.resolve("shards/" + shard), "shard=" + shard + "/3");
        }
        assertThat(ShardMerger.run(List.of(root.resolve("shards")), out).traced())
                .isEqualTo(7);
        assertLikeAnUnbrokenRun();
    }

    @Test
    void inFijiABadSeriesFailsAloneAndNrrdAndIcsAreTaken() throws IOException {
        Files.write(in.resolve("d.lif"), List.of("LIF", "name=same", "name=same broken=1", "z=1"));
        Files.write(in.resolve("e.nrrd"), List.of("NRRD", "type=uchar"));
        Files.write(in.resolve("f.ics"), List.of("ics_version 1.0", "z=1"));
        Files.write(in.resolve("meeting.ics"), List.of("BEGIN:VCALENDAR"));
        BatchReport report = runInFiji("pattern={d,e,f,m}*");
        assertThat(report.failures()).singleElement().asString().contains("d.lif #2 same", "Invalid block");
        assertThat(Folders.column(out.resolve("images.csv"), "image"))
                .containsExactly("d.lif #1 same", "d.lif #2 same", "d.lif #3", "e.nrrd", "f.ics");
        assertThat(report.summary()).contains("1 .ics");
    }

    @Test
    void resumingNoticesNewPixelsBesideAnUnchangedHeader() throws IOException {
        Files.write(in.resolve("f.ics"), List.of("ics_version 1.0", "beside=f.ids"));
        Files.writeString(in.resolve("f.ids"), "pixels");
        runInFiji("pattern=f*");
        assertThat(runInFiji("pattern=f*", RESUME).summary()).contains("1 kept");
        Files.writeString(in.resolve("f.ids"), "others");
        assertThat(runInFiji("pattern=f*", RESUME).summary()).doesNotContain("kept");
    }

    private BatchReport runInFiji(String... options) {
        return Batch.run(List.of(in), BioFormatsStandIn.opener(), settings(out, options), BatchListener.SILENT);
    }

    private void savePlate(String name, int... lines) throws IOException {
        Tiffs.series(
                in.resolve(name),
                IntStream.of(lines).mapToObj(x -> Folders.line(x, 100)).toArray(ImageProcessor[]::new));
    }

    private void assertLikeAnUnbrokenRun() throws IOException {
        Path unbroken = Files.createTempDirectory(root, "unbroken");
        run(unbroken);
        assertThat(Folders.contents(out)).isEqualTo(Folders.contents(unbroken));
    }
}
