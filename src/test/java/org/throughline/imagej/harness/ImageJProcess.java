package org.throughline.imagej.harness;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** An ImageJ in a process of its own, with an empty home folder and, unless headless, a display and its manager. */
final class ImageJProcess implements AutoCloseable {
    /** A window manager that starts after the first window would leave that window without the keyboard. */
    private static final String SESSION = """
            openbox --startup "touch '$HOME/managed'" </dev/null >/dev/null &
            until [ -e "$HOME/managed" ]; do kill -0 $! || exit; sleep 0.05; done
            exec "$@"
            """;

    private final Path app;
    private final Process process;
    private final BufferedReader replies;
    private final Writer requests;

    ImageJProcess(Installation installation) throws IOException, InterruptedException {
        Path java = installation.java();
        List<String> command = new ArrayList<>(installation == Installation.HEADLESS ? List.of() : display());
        app = Files.createTempDirectory("imagej");
        command.addAll(List.of(
                java.toString(),
                "-Xmx768m",
                "--add-opens=java.base/java.lang=ALL-UNNAMED",
                "-Djava.awt.headless=" + (installation == Installation.HEADLESS),
                "-Duser.home=" + app,
                "-Dplugins.dir=" + app,
                "-Djava.io.tmpdir=" + app,
                "-cp",
                String.join(File.pathSeparator, installation.setUp(app)),
                (installation.isPatched() ? PatchedStart.class : TestServer.class).getName()));
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().put("HOME", app.toString());
        builder.environment().put("LC_ALL", "C.UTF-8");
        process = builder.redirectErrorStream(true).start();
        replies = process.inputReader();
        requests = process.outputWriter();
    }

    private static List<String> display() throws IOException, InterruptedException {
        Installation.Outcome tools = Installation.execute("sh", "-c", "command -v xvfb-run && command -v openbox");
        assumeTrue(tools.status() == 0, "Tests in ImageJ need xvfb-run and openbox.");
        return List.of(
                "xvfb-run", "--auto-servernum", "--server-args=-screen 0 1366x768x24", "sh", "-c", SESSION, "session");
    }

    void runTest(String type, String method) throws IOException {
        requests.write(type + " " + method + "\n");
        requests.flush();
        StringBuilder output = new StringBuilder();
        for (String line = replies.readLine(); !TestServer.PASSED.equals(line); line = replies.readLine()) {
            if (line == null || line.equals(TestServer.FAILED)) {
                fail((line == null ? "ImageJ ended:\n" : "In ImageJ:\n") + output);
            }
            output.append(line).append('\n');
        }
    }

    @Override
    public void close() throws IOException {
        requests.close();
        process.onExit().completeOnTimeout(process, 1, TimeUnit.MINUTES).join();
        process.descendants().forEach(ProcessHandle::destroy);
        process.destroy();
        try (Stream<Path> files = Files.walk(app)) {
            files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        }
    }
}
