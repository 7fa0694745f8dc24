package org.throughline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the API page's Java blocks on the oldest and newest ImgLib2 alone. They must print its text blocks. */
class JavaExamplesIT {
    @ParameterizedTest
    @ValueSource(strings = {"target/cli", "target/newest"})
    void theExamplesPrintWhatThePageSays(String libraries, @TempDir Path folder)
            throws IOException, InterruptedException {
        String page = Files.readString(Path.of("docs/java-api.md"));
        List<String> code = blocks(page, "java");
        Path source = Files.writeString(
                folder.resolve("Examples.java"),
                only(code, true) + "class Examples { public static void main(String[] arguments) {\n"
                        + only(code, false) + "\n}}");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();

        String classPath = "target/classes" + File.pathSeparator + imglib2(libraries);

        Process process = new ProcessBuilder(java, "-cp", classPath, source.toString())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).lines())
                .isNotEmpty()
                .containsExactlyElementsOf(blocks(page, "text"));
        assertThat(process.waitFor()).isZero();
    }

    private static Path imglib2(String folder) throws IOException {
        try (DirectoryStream<Path> jars = Files.newDirectoryStream(Path.of(folder), "imglib2-*.jar")) {
            return jars.iterator().next();
        }
    }

    private static List<String> blocks(String page, String language) {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(page)
                .results()
                .flatMap(block -> block.group(1).lines())
                .toList();
    }

    private static String only(List<String> lines, boolean imports) {
        return lines.stream()
                .filter(line -> line.startsWith("import ") == imports)
                .collect(Collectors.joining("\n"));
    }
}
