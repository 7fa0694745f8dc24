package org.throughline.workflow.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.ImagePlus;
import ij.process.FloatProcessor;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.throughline.job.JobSettings;
import org.throughline.workflow.io.ImageContainer;
import org.throughline.workflow.io.ImageOpener;

/** What a batch says of all its images together. */
class SummariesTest extends BatchFixture {
    private static final String POOLED = "front-pooled.csv";

    @Test
    void frontsPoolAlikeInOneRunAfterResumingAndAfterMerging() throws IOException {
        saveFront("a.tif", 0.3);
        saveFront("b.tif", 0.5);
        runFronts(out, "shard=1/1");

        double growth = 0;
        double time = 0;
        for (int image = 0; image < 2; image++) {
            time += number("front-summary.csv", "growth_time", image);
            growth += number("front-summary.csv", "growth_time", image)
                    * number("front-summary.csv", "growth_speed", image);
        }
        assertThat(number(POOLED, "growth_speed", 0))
                .isCloseTo(growth / time, within(1e-6))
                .isCloseTo(0.4, withinPercentage(5));
        assertThat(number(POOLED, "catastrophes", 0)).isEqualTo(4);
        assertThat(out.resolve("runs.csv")).exists();

        String pooled = Files.readString(out.resolve(POOLED));
        runFronts(root.resolve("shards/1"), "shard=1/2");
        runFronts(root.resolve("shards/2"), "shard=2/2");
        ShardMerger.run(List.of(root.resolve("shards")), root.resolve("merged"));
        assertThat(root.resolve("merged").resolve(POOLED)).hasContent(pooled);
        Files.delete(out.resolve("traces/b.tif.rois.zip"));
        assertThat(runFronts(out, "resume=true").summary()).contains("1 kept");
        assertThat(out.resolve(POOLED)).hasContent(pooled);
    }

    @Test
    void aSharedNoteIsSaidOnceButKeptForEachImage() throws IOException {
        save("a.tif", "b.tif", "c.tif");
        List<String> said = new ArrayList<>();
        Batch.run(List.of(in), opener, settings(out, "flattened=true"), new BatchListener() {
            @Override
            public void noted(String images, String note) {
                said.add(images + ": " + note);
            }
        });
        String note = "No flattened image was made: that needs shape=page.";
        assertThat(said).containsExactly("3 images: " + note);
        assertThat(Folders.column(out.resolve("images.csv"), "message")).containsExactly(note, note, note);
        assertThat(out.resolve("index.html")).content().containsOnlyOnce(note);
    }

    @Test
    void progressMovesWithinOneImageAndNeverBack() throws IOException {
        save("a.tif");
        List<Double> fractions = new CopyOnWriteArrayList<>();
        Batch.run(List.of(in), opener, settings(out), new BatchListener() {
            @Override
            public void progress(BatchProgress progress) {
                fractions.add(progress.fraction());
            }
        });
        assertThat(fractions).isSorted().endsWith(1.0).anyMatch(fraction -> fraction > 0 && fraction < 1);
    }

    @Test
    void aFileThatContinuesAnotherInputIsNotTracedAgain() throws IOException {
        save("a.tif", "a_1.tif");
        ImageOpener inParts = file -> {
            ImageContainer whole = opener.read(file);
            return (ImageContainer) Proxy.newProxyInstance(
                    getClass().getClassLoader(),
                    new Class<?>[] {ImageContainer.class},
                    (proxy, method, arguments) -> method.getName().equals("firstPart") && file.endsWith("a_1.tif")
                            ? Optional.of(in.resolve("a.tif"))
                            : method.invoke(whole, arguments));
        };
        assertThat(Batch.run(List.of(in), inParts, settings(out), BatchListener.SILENT)
                        .traced())
                .isEqualTo(1);
        assertThat(Folders.column(out.resolve("images.csv"), "status")).containsExactly("done", "skipped");
        Batch.run(List.of(in.resolve("a_1.tif")), inParts, settings(out, "resume=true"), BatchListener.SILENT);
        assertThat(tracedNames()).containsExactly("a_1.tif");
    }

    private BatchReport runFronts(Path output, String option) {
        JobSettings job = JobSettings.defaults().with("preset", "front").with("output", output.toString());
        return Batch.run(
                List.of(in),
                opener,
                BatchSettings.options().apply(BatchSettings.of(job), option),
                BatchListener.SILENT);
    }

    /** A bright object that grows for 100 rows and is back at its seed 10 rows later, two and a half times. */
    private void saveFront(String name, double speed) throws IOException {
        Random random = new Random(1);
        FloatProcessor pixels = new FloatProcessor(90, 280);
        for (int i = 0; i < pixels.getPixelCount(); i++) {
            int age = i / 90 % 110;
            double tip = 15 + speed * Math.min(age, 10 * (110 - age));
            pixels.setf(i, (float) (3 * random.nextGaussian() + 50 / (1 + Math.exp(2 * (i % 90 - tip)))));
        }
        Folders.save(in.resolve(name), new ImagePlus("", pixels));
    }

    private double number(String table, String heading, int row) throws IOException {
        return Double.parseDouble(Folders.column(out.resolve(table), heading).get(row));
    }
}
