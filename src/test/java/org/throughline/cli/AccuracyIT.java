package org.throughline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command line against the labelled and the synthetic sets, judged by the data's own scoring script. */
class AccuracyIT {
    private static final Path SHARED = Path.of("../shared").toAbsolutePath();
    private static final String PLAIN = "--direction vertical --sigma 1.5 --links 16 --max-bend 6 --refine none";
    private static final String KYMOGRAPH = "--direction vertical --feature ridge --curves 2 --separation 3";
    private static final String ULTRASOUND = "--direction horizontal --feature ridge --curves 4 --separation 15";

    @TempDir
    static Path folder;

    @BeforeEach
    void needsTheSharedData() throws IOException, InterruptedException {
        assumeTrue(Files.isRegularFile(SHARED.resolve("score.py")), "../shared is absent");
        if (!Files.exists(folder.resolve("clean"))) {
            run(List.of("python3", SHARED.resolve("scenes.py").toString(), "."));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "kymographs, 37, 0.60, --preset kymograph",
        "ultrasound, 38, 1.06, --preset ultrasound",
        "page-edges, 14, 1.06, --preset page-edge",
        "retina, 12, 0.45, --preset retina",
        "retina-layers, 24, 0.65, --preset retina-layers",
        "skylines, 8, 0.40, --direction horizontal --feature falling",
        "skylines, 8, 0.40, --preset none",
        "page-edges, 12, 1.12, --preset none",
        "kymographs, 37, 0.61, --curves 2",
        "ultrasound, 36, 1.05, --curves 4",
        "clean, 20, 0.07, --preset none",
        "faint, 19, 0.60, --preset none",
        "clutter, 20, 0.22, --preset none",
        "kymographs, 35, 0.70, " + KYMOGRAPH,
        "ultrasound, 36, 1.30, " + ULTRASOUND,
        "page-edges, 12, 1.20, --direction horizontal --feature edge",
        "retina, 10, 0.50, --direction horizontal --feature rising --curves 2 --separation 8",
        "faint, 19, 0.85, " + PLAIN,
        "clutter, 19, 0.65, " + PLAIN,
        "kymographs, 33, 0.85, " + KYMOGRAPH + " --sigma 1.5 --links 12 --max-bend 25 --refine none",
        "ultrasound, 34, 1.45, " + ULTRASOUND + " --sigma 5 --links 12 --max-bend 5 --refine none"
    })
    void aSetIsTraced(String name, int leastFound, double mostError, String options)
            throws IOException, InterruptedException {
        assertFound(verdict("score.py", name, options), leastFound, mostError);
    }

    @ParameterizedTest
    @CsvSource({
        "fetal-heads, 27, 2.2, --shape closed --feature falling",
        "nuclei, 37, 0.82, --shape closed",
        "pages, 7, 1.45, --shape page"
    })
    void aSetIsOutlined(String name, int leastFound, double mostError, String options)
            throws IOException, InterruptedException {
        assertFound(verdict("score_outlines.py", name, options), leastFound, mostError);
    }

    @ParameterizedTest
    @CsvSource({
        "score_tracks.py, kymobutler, F1, 0.78, --preset tracks",
        "score_tracks.py, microtubule-comets, F1, 0.75, --preset tracks",
        "score_tracks.py, microtubule-comets, F1, 0.82, --preset tracks --min-brightness 0.3",
        "score_tracks.py, kymographs, F1, 0.91, --preset tracks",
        "score_fronts.py, microtubule-tips, catastrophes, 0.90, --preset front",
        "score_filaments.py, roots, identity, 0.85, --shape filaments",
        "score_filaments.py, crack-networks, coverage, 0.86, --shape filaments"
    })
    void aRealSetKeepsItsFigure(String scorer, String name, String figure, double least, String options)
            throws IOException, InterruptedException {
        String verdict = verdict(scorer, name, options);

        Matcher value = Pattern.compile(figure + " ([\\d.]+)").matcher(verdict);
        assertThat(value.find()).as(verdict).isTrue();
        assertThat(Double.parseDouble(value.group(1))).isGreaterThanOrEqualTo(least);
    }

    private static String verdict(String scorer, String name, String options) throws IOException, InterruptedException {
        Path set = Files.exists(folder.resolve(name))
                ? folder.resolve(name)
                : SHARED.resolve("data").resolve(name);
        Path output = Files.createTempDirectory(folder, "results");
        List<String> command =
                new ArrayList<>(List.of(Launch.SCRIPT, "detect", set + "/images", "--output", output.toString()));
        command.addAll(List.of(options.split(" ")));
        run(command);

        Path scored = scorer.equals("score_fronts.py") ? output : output.resolve("points.csv");
        return run(List.of("python3", SHARED.resolve(scorer).toString(), set.toString(), scored.toString()));
    }

    private static void assertFound(String verdict, int leastFound, double mostError) {
        Matcher figures =
                Pattern.compile("found (\\d+) of \\d+, median error ([\\d.]+)").matcher(verdict);
        assertThat(figures.find()).as(verdict).isTrue();
        assertThat(Integer.parseInt(figures.group(1))).isGreaterThanOrEqualTo(leastFound);
        assertThat(Double.parseDouble(figures.group(2))).isLessThanOrEqualTo(mostError);
    }

    private static String run(List<String> command) throws IOException, InterruptedException {
        return Launch.start(folder, Map.of(), command).expect(0);
    }
}
