package org.throughline.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.throughline.job.JobSettings;

/** The fixture is two shards as the first release wrote them. Never renew it: users keep such folders for years. */
class StoredVersionsTest extends BatchFixture {
    private static final Path VERSION_1 = Path.of("src/test/resources/org/throughline/batch/version-1");

    @Test
    void everyValueOfAVersion1SettingsFileIsStillRead() throws IOException {
        Path file = VERSION_1.resolve("1/settings.txt");
        BatchSettings settings = SettingsFile.read(file, BatchSettings.of(JobSettings.defaults()));
        List<String> options = Files.readAllLines(file).stream().skip(2).toList();
        assertThat(SettingsFile.format(settings).lines()).containsAll(options).contains("unit = \u00B5m", "links = 4");
    }

    @Test
    void version1ShardsStillMerge() throws IOException {
        BatchReport report = ShardMerger.run(List.of(VERSION_1), out);
        assertThat(report.failures()).containsExactly("bad.tif: The file is empty.");
        assertThat(tracedNames()).containsExactly("a.tif", "sub/b+c.tif");
        assertThat(out.resolve("traces/sub/b+c.tif.rois.zip"))
                .hasSameBinaryContentAs(VERSION_1.resolve("1/traces/sub/b+c.tif.rois.zip"));
    }

    @Test
    void stateOfANewerVersionIsRefused() throws IOException {
        save("a.tif");
        run(out);
        Path state = out.resolve(".throughline/run");
        Files.writeString(state, Files.readString(state).replace("state 2", "state 3"));
        assertThatThrownBy(() -> run(out, "resume=true")).hasMessageContaining("newer Throughline");
    }
}
