package org.throughline.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.throughline.imagej.harness.Installation;

class InstallIT {
    private static final String PLUGIN = "plugins/" + Installation.JAR.getFileName();

    @TempDir
    Path temporary;

    @Test
    void theJarHasAnUnderscoreAndJava8Bytecode() throws IOException {
        assertThat(Installation.JAR.getFileName().toString()).contains("_");
        try (JarFile jar = new JarFile(Installation.JAR.toFile())) {
            assertThat(jar.stream().filter(entry -> entry.getName().endsWith(".class")))
                    .isNotEmpty()
                    .allSatisfy(entry -> {
                        DataInputStream header = new DataInputStream(jar.getInputStream(entry));
                        header.skipNBytes(6);
                        assertThat(header.readUnsignedShort()).isEqualTo(52);
                    });
        }
    }

    @Test
    void addsImgLib2ToPlainImageJ() throws Exception {
        Path app = folderWith("plugins/Other_.jar", "plugins/jars/imglib2-ij-2.0.1.jar");

        assertThat(Installation.install(app).status()).isZero();

        assertThat(filesIn(app)).hasSize(4).contains(PLUGIN).anyMatch(file -> file.matches(".*/imglib2-\\d.*\\.jar"));
    }

    @Test
    void replacesOlderVersionsAndKeepsTheImgLib2OfFiji() throws Exception {
        Path app = folderWith(
                "jars/imglib2-7.1.4.jar",
                "jars/Throughline_.jar",
                "plugins/Throughline_-0.0.1.jar",
                "plugins/Throughline_Extras.jar",
                PLUGIN);

        assertThat(Installation.install(app).status()).isZero();

        assertThat(filesIn(app))
                .containsExactlyInAnyOrder("jars/imglib2-7.1.4.jar", "plugins/Throughline_Extras.jar", PLUGIN);
        assertThat(app.resolve(PLUGIN)).hasSameBinaryContentAs(Installation.JAR);
    }

    @Test
    void refusesAnotherKindOfFolder() throws Exception {
        Path app = folderWith("notes.txt");

        Installation.Outcome outcome = Installation.install(app);

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.output()).contains("has no folder \"plugins\"");
        assertThat(filesIn(app)).containsExactly("notes.txt");
    }

    @ParameterizedTest
    @CsvSource({
        "apps/Fiji, apps/Fiji.app",
        "apps/Fiji.app, apps/Fiji",
        "apps/Fiji, apps/fiji/",
        "apps/Fiji, apps",
        "apps/Fiji, apps/Fiji/plugins",
        "apps/Fiji, apps/Fiji/Fiji.app/Contents",
        "apps/fiji-latest/Fiji, apps/fiji-latest"
    })
    void suggestsTheRightFolderOnANearMiss(String right, String typed) throws Exception {
        Files.createDirectories(temporary.resolve(right).resolve("plugins"));
        assumeFalse(Files.isDirectory(temporary.resolve(typed).resolve("plugins")), "Case does not count here.");

        Installation.Outcome outcome = Installation.install(temporary.resolve(typed));

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.output()).endsWith("scripts/install " + temporary.resolve(right) + "\n");
        assertThat(filesIn(temporary)).isEmpty();
    }

    private Path folderWith(String... files) throws IOException {
        Path app = temporary.resolve("My [lab] Fiji.app");
        for (String file : files) {
            Files.createDirectories(app.resolve(file).getParent());
            Files.createFile(app.resolve(file));
        }
        return app;
    }

    private static List<String> filesIn(Path app) throws IOException {
        try (Stream<Path> all = Files.walk(app)) {
            return all.filter(Files::isRegularFile)
                    .map(file -> app.relativize(file).toString())
                    .toList();
        }
    }
}
