package org.throughline.imagej.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The ways in which the built plugin gets into an application folder outside the checkout. */
public enum Installation {
    /** The zip, unpacked for the oldest ImageJ, which has neither ImgLib2 nor SciJava. */
    ZIP,
    /** The jar, put by {@code scripts/install} beside the newest libraries, in an ImageJ patched as in Fiji. */
    NEWEST,
    /** The same without a display, as {@code fiji --headless} runs it. */
    HEADLESS,
    /** The newest libraries, unpatched, on Java 25, from the property {@code java25.home} or {@code /usr/lib/jvm}. */
    JAVA_25;

    private static final String VERSION = System.getProperty("throughline.version");
    public static final Path JAR = Path.of("target/Throughline_-" + VERSION + ".jar");

    /** How a process ended. */
    public record Outcome(int status, String output) {}

    public static Outcome install(Path app) throws IOException, InterruptedException {
        return execute("scripts/install", "--no-build", app.toString());
    }

    boolean isPatched() {
        return this == NEWEST || this == HEADLESS;
    }

    Path java() throws IOException {
        if (this != JAVA_25) {
            return Path.of(System.getProperty("java.home"), "bin", "java");
        }
        Optional<Path> java = Optional.ofNullable(System.getProperty("java25.home"))
                .map(Path::of)
                .or(Installation::findJava25);
        assumeTrue(java.isPresent(), "There is no Java 25 in /usr/lib/jvm; name one with -Djava25.home=FOLDER.");
        return java.get().resolve("bin/java");
    }

    /** Fills the folder, and gives the class path. Plain ImageJ has to find the plugin itself. */
    List<String> setUp(Path app) throws IOException, InterruptedException {
        List<String> classPath = new ArrayList<>();
        Outcome outcome;
        if (this == ZIP) {
            outcome = execute("unzip", "target/Throughline-" + VERSION + "-imagej.zip", "-d", app.toString());
        } else {
            Files.createDirectories(app.resolve("plugins"));
            Path jars = Files.createDirectories(app.resolve("jars"));
            for (File library : new File("target/newest").listFiles()) {
                classPath.add(Files.copy(library.toPath(), jars.resolve(library.getName()))
                        .toString());
            }
            outcome = install(app);
            if (isPatched()) {
                // The patcher leaves it to Fiji's launcher to put plugins on the class path.
                classPath.add(app.resolve("plugins").resolve(JAR.getFileName()).toString());
            }
        }
        assertThat(outcome.status()).as(outcome.output()).isZero();
        String absent = ".*/(classes|(imglib2|scijava-common|picocli" + (this == ZIP ? "" : "|ij") + ")-[^/]*)";
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !entry.matches(absent) && !entry.contains("twelvemonkeys"))
                .forEach(classPath::add);
        return classPath;
    }

    public static Outcome execute(String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Outcome(process.waitFor(), output);
    }

    private static Optional<Path> findJava25() {
        return Stream.ofNullable(new File("/usr/lib/jvm").listFiles())
                .flatMap(Stream::of)
                .map(File::toPath)
                .filter(home -> home.getFileName().toString().matches(".*\\b25\\b.*"))
                .filter(home -> Files.isExecutable(home.resolve("bin/java")))
                .findFirst();
    }
}
