package org.throughline.workflow.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.throughline.job.JobSettings;
import org.throughline.workflow.batch.folder.ImageRecord;
import org.throughline.workflow.batch.folder.ResultFolder;

/** Each fixture is two shards as a release wrote them. Never renew one: users keep such folders for years. */
class StoredVersionsTest extends BatchFixture {
    private static final Path VERSION_1 = Path.of("src/test/resources/org/throughline/batch/version-1");
    private static final Path VERSION_2 = VERSION_1.resolveSibling("version-2");
    private static final Path VERSION_3 = VERSION_1.resolveSibling("version-3");

    @Test
    void everyValueOfAVersion1SettingsFileIsStillRead() throws IOException {
        Path file = VERSION_1.resolve("1/settings.txt");
        BatchSettings settings = SettingsFile.read(file, BatchSettings.of(JobSettings.defaults()));
        List<String> options = Files.readAllLines(file).stream().skip(2).toList();
        assertThat(SettingsFile.format(settings).lines()).containsAll(options).contains("unit = \u00B5m", "links = 4");
    }

    @Test
    void aStoredRunKeepsItsSlopeAlsoIfItLeftThatOut() {
        BatchSettings defaults = BatchSettings.of(JobSettings.defaults());
        Map<BatchSettings, String> slopes = Map.of(
                SettingsFile.read(VERSION_1.resolve("1/settings.txt"), defaults),
                "45",
                SettingsFile.read(VERSION_2.resolve("1/settings.txt"), defaults),
                "45",
                SettingsFile.parse("throughline-settings = 1", defaults),
                "45",
                SettingsFile.parse("throughline-settings = 1\npreset = tracks", defaults),
                "84.3",
                SettingsFile.parse("throughline-settings = 1\npreset = front", defaults),
                "auto",
                SettingsFile.parse("throughline-settings = 2", defaults),
                "auto");
        slopes.forEach((settings, slope) -> assertThat(slopeOf(settings)).isEqualTo(slope));
    }

    @Test
    void version1ShardsStillMerge() throws IOException {
        BatchReport report = ShardMerger.run(List.of(VERSION_1), out);
        assertThat(report.failures()).containsExactly("bad.tif: The file is empty.");
        assertThat(tracedNames()).containsExactly("a.tif", "sub/b+c.tif");
        assertThat(out.resolve("traces/sub/b+c.tif.rois.zip"))
                .hasSameBinaryContentAs(VERSION_1.resolve("1/traces/sub/b+c.tif.rois.zip"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"version-1/1", "version-2/1", "version-3/2"})
    void resumingInAnOldFolderEndsLikeANewRun(String shard) throws IOException {
        for (String name : Folders.contents(VERSION_1.resolveSibling(shard)).keySet()) {
            Files.createDirectories(out.resolve(name).getParent());
            Files.copy(VERSION_1.resolveSibling(shard).resolve(name), out.resolve(name));
        }
        save("a.tif");
        assertThat(run(out, "resume=true").summary()).contains("Removed the results of");
        run(root.resolve("new"));
        assertThat(Folders.contents(out)).isEqualTo(Folders.contents(root.resolve("new")));
    }

    @Test
    void aVersion1RecordIsAFileOfOneSeries() throws IOException {
        ImageRecord record =
                new ResultFolder(VERSION_1.resolve("1")).record("a.tif").orElseThrow();
        assertThat(List.of(record.seriesCount, record.curves, record.files.size()))
                .containsExactly(1, 1, 5);
        assertThat(record.companions).isEmpty();
    }

    @Test
    void version2ShardsStillMergeWithTheirSeries() throws IOException {
        assertThat(ShardMerger.run(List.of(VERSION_2), out).failures()).isEmpty();
        assertThat(tracedNames()).containsExactly("a.lif #1 left", "a.lif #2 right", "b.ics", "c.lif");
        assertThat(new ResultFolder(out).record("b.ics").orElseThrow().companions)
                .containsOnlyKeys("b.ids");
        assertThat(out.resolve("index.html")).content().contains("Passed over 1 other file (1 .ids).");
    }

    @Test
    void version3ShardsStillMergeAndPoolTheirFronts() throws IOException {
        assertThat(ShardMerger.run(List.of(VERSION_3), out).failures()).isEmpty();
        Path pooled = out.resolve("front-pooled.csv");
        assertThat(Folders.column(pooled, "catastrophes")).containsExactly("2");
        assertThat(Folders.column(pooled, "growth_speed")).containsExactly("0.4506257");
    }

    @Test
    void everyValueOfAVersion2SettingsFileIsStillRead() throws IOException {
        Path file = VERSION_3.resolve("1/settings.txt");
        BatchSettings settings = SettingsFile.read(file, BatchSettings.of(JobSettings.defaults()));
        assertThat(SettingsFile.format(settings).lines())
                .containsAll(Files.readAllLines(file).stream().skip(2).toList());
    }

    @Test
    void stateOfANewerVersionIsRefused() throws IOException {
        save("a.tif");
        run(out);
        Path state = out.resolve(".throughline/run");
        Files.writeString(state, Files.readString(state).replace("state 3", "state 4"));
        assertThatThrownBy(() -> run(out, "resume=true")).hasMessageContaining("newer Throughline");
    }

    private static String slopeOf(BatchSettings settings) {
        return BatchSettings.options().named("max-slope").format(settings);
    }
}
