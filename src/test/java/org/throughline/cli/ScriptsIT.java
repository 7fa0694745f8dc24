package org.throughline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.throughline.workflow.batch.Folders;

class ScriptsIT {
    @TempDir
    Path folder;

    @Test
    void theDemoRunsThroughALinkFromAnyFolder() throws Exception {
        Files.createSymbolicLink(folder.resolve("tl"), Path.of(Launch.SCRIPT));
        Files.createSymbolicLink(folder.resolve("link to link"), Path.of("tl"));
        Map<String, String> home = Map.of("JAVA_HOME", System.getProperty("java.home"));
        assertThat(Launch.start(folder, home, List.of("./link to link", "demo")).expect(0))
                .contains("Found 1 curve");
        assertThat(folder.resolve("throughline-demo/traces/faint-curve.tif.curves.png"))
                .isNotEmptyFile();
    }

    @Test
    void aWrongJavaHomeIsNamed() throws Exception {
        assertThat(Launch.start(folder, Map.of("JAVA_HOME", "/no/jdk"), List.of(Launch.SCRIPT, "demo"))
                        .expect(1))
                .contains("/no/jdk/bin/java was not found");
    }

    @Test
    void theUsersGarbageCollectorIsKept() throws Exception {
        for (String variable : List.of("JAVA_OPTS", "JAVA_TOOL_OPTIONS")) {
            Map<String, String> environment = Map.of(variable, "-XX:+UseParallelGC -XX:+PrintCommandLineFlags");
            assertThat(Launch.start(folder, environment, List.of(Launch.SCRIPT, "--version"))
                            .expect(0))
                    .contains("+UseParallelGC")
                    .doesNotContain("+UseSerialGC");
        }
    }

    @Test
    void accentsWorkInAnyLocale() throws Exception {
        Folders.save(folder.resolve("in/a.tif"), 20);
        // The shell makes the name, since this JVM's own locale may be unable to.
        Launch.start(folder, Map.of(), List.of("bash", "-c", "mv in/a.tif in/$'caf\\303\\251'.tif"))
                .expect(0);
        Map<String, String> locales = Map.of("C", "", "tr_TR.UTF-8", "-Duser.language=tr -Duser.timezone=Asia/Tokyo");
        for (String locale : locales.keySet()) {
            Map<String, String> environment = Map.of("LC_ALL", locale, "JAVA_OPTS", locales.get(locale));
            Launch.start(folder, environment, Launch.detect(locale)).expect(0);
            assertThat(Folders.column(folder.resolve(locale + "/curves.csv"), "image"))
                    .containsExactly("caf\u00E9.tif");
        }
        assertThat(Launch.start(folder, Map.of(), List.of("diff", "-r", "C", "tr_TR.UTF-8"))
                        .expect(0))
                .isEmpty();
    }

    /** Maven is replaced by a script that counts its calls and copies the jars of the real build. */
    @Test
    void startsAtOnceShareOneBuildAndAChangedSourceCausesAnother() throws Exception {
        Path source = Files.createDirectories(folder.resolve("a checkout/src/main"));
        Path script =
                Files.createDirectories(folder.resolve("a checkout/scripts")).resolve("throughline");
        Files.copy(Path.of(Launch.SCRIPT), script, StandardCopyOption.COPY_ATTRIBUTES);
        Files.createFile(folder.resolve("a checkout/pom.xml"));
        Map<String, String> environment =
                withTool("mvn", "echo build >>../builds; sleep 1; mkdir target/cli; cp \"$JARS\"/*.jar target/cli");
        List<String> version = List.of(script.toString(), "--version");
        List<Launch> starts = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            starts.add(Launch.start(folder, environment, version));
        }
        for (Launch start : starts) {
            assertThat(start.expect(0)).containsPattern("Throughline \\d");
        }
        assertThat(folder.resolve("builds")).content().hasLineCount(1);
        Files.createFile(source.resolve("New.java"));
        Launch.start(folder, environment, version).expect(0);
        assertThat(folder.resolve("builds")).content().hasLineCount(2);
    }

    /** Slurm is replaced by a script that runs each task at once, from a copy as Slurm does. */
    @Test
    void theSlurmScriptGivesTheTablesOfOneRun() throws Exception {
        for (int i = 0; i < 3; i++) {
            Folders.save(folder.resolve("in/" + i + ".tif"), 10 + i);
        }
        Map<String, String> environment = withTool("sbatch", """
            last=1
            while [[ $1 == --* ]]; do [[ $1 == --array=* ]] && last=${1##*-}; shift; done
            cp "$1" spooled
            for ((i = 1; i <= last; i++)); do SLURM_ARRAY_TASK_ID=$i ./spooled "${@:2}" >&2; done
            echo 7
            """);
        List<String> submit = new ArrayList<>(List.of(Launch.SCRIPT + "-slurm", "2", "my results", "in"));
        Folders.QUICK.forEach(option -> submit.add("--" + option));
        Launch.start(folder, environment, submit).expect(0);
        Launch.start(folder, Map.of(), Launch.detect("single")).expect(0);
        assertThat(Folders.contents(folder.resolve("my results")))
                .containsAllEntriesOf(Folders.contents(folder.resolve("single")));
    }

    private Map<String, String> withTool(String name, String body) throws IOException {
        Path tools = Files.createDirectories(folder.resolve("tools"));
        assertThat(Files.writeString(tools.resolve(name), "#!/usr/bin/env bash\n" + body)
                        .toFile()
                        .setExecutable(true))
                .isTrue();
        return Map.of(
                "PATH",
                tools + ":" + System.getenv("PATH"),
                "JARS",
                Path.of("target/cli").toAbsolutePath().toString());
    }
}
