package org.throughline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command-line archive, unpacked far from the checkout. */
class ArchiveIT {
    private static final String VERSION = System.getProperty("throughline.version");
    private static final String JAVA_HOME = System.getProperty("java.home");

    @TempDir
    Path folder;

    private Path home;

    @BeforeEach
    void unpack() throws Exception {
        Path archive = Path.of("target/Throughline-" + VERSION + "-cli.zip").toAbsolutePath();
        run(0, Map.of(), "unzip", archive.toString(), "-d", "my tools");
        home = folder.resolve("my tools/throughline-" + VERSION);
    }

    @Test
    void theJarRunsWithJavaAlone() throws Exception {
        String java = JAVA_HOME + "/bin/java";
        String jar = home.resolve("throughline.jar").toString();
        // Only the bundled TIFF library reads this one.
        Files.copy(Path.of("src/test/resources/org/throughline/cli/formats/flat-jpeg.tif"), folder.resolve("a.tif"));

        run(0, Map.of(), "env", "-i", java, "-jar", jar, "demo", "--output", "demo");
        run(0, Map.of(), "env", "-i", java, "-jar", jar, "detect", "a.tif", "--output", "out");

        assertThat(Files.readAllLines(folder.resolve("demo/curves.csv"))).hasSize(2);
        assertThat(folder.resolve("out/images.csv")).content().contains("a.tif");
    }

    @Test
    void theLauncherWorksThroughALinkAndPassesOnTheExitCode() throws Exception {
        Path link = Files.createSymbolicLink(folder.resolve("link"), folder.relativize(home.resolve("throughline")));
        Map<String, String> java = Map.of("JAVA_HOME", JAVA_HOME, "LC_ALL", "C");

        assertThat(run(0, java, link.toString(), "--version")).isEqualTo("Throughline " + VERSION + "\n");
        assertThat(run(2, java, link.toString(), "two words")).contains("Unknown command \"two words\"");
        assertThat(run(1, Map.of("JAVA_HOME", "absent"), link.toString())).contains("absent/bin/java was not found");
    }

    private String run(int code, Map<String, String> environment, String... command) throws Exception {
        return Launch.start(folder, environment, List.of(command)).expect(code);
    }
}
