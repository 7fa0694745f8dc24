package org.throughline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.throughline.workflow.batch.Folders;

/** A real process, with all that it prints. */
record Launch(Process process, Path log) {
    static final String SCRIPT = Path.of("scripts/throughline").toAbsolutePath().toString();

    static Launch start(Path folder, Map<String, String> environment, List<String> command) throws IOException {
        Path log = Files.createTempFile(folder, "process", ".log");
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().putAll(environment);
        return new Launch(
                builder.redirectErrorStream(true).redirectOutput(log.toFile()).start(), log);
    }

    /** The command that traces the folder {@code in} with fixed settings. */
    static List<String> detect(String output, String... more) {
        List<String> command = new ArrayList<>(List.of(SCRIPT, "detect", "in", "--output", output));
        Folders.QUICK.forEach(option -> command.add("--" + option));
        command.addAll(List.of(more));
        return command;
    }

    /** Waits for the end, checks the exit code, and gives what was printed. */
    String expect(int code) throws IOException, InterruptedException {
        try {
            assertThat(process.waitFor(10, TimeUnit.MINUTES)).as("ended").isTrue();
        } finally {
            process.destroyForcibly();
        }
        String printed = Files.readString(log);
        assertThat(process.exitValue()).as(printed).isEqualTo(code);
        assertThat(printed).doesNotContain("\tat ");
        return printed;
    }
}
