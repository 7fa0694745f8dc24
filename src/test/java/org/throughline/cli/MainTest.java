package org.throughline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import ij.ImagePlus;
import ij.process.ByteProcessor;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.throughline.workflow.batch.BatchSettings;
import org.throughline.workflow.batch.Folders;

class MainTest {
    @TempDir
    Path folder;

    private StringWriter out;
    private StringWriter err;

    @BeforeEach
    void saveAnImage() throws IOException {
        Folders.save(folder.resolve("a.tif"), 20);
    }

    @Test
    void optionsReachTheSettings() {
        assertThat(run("detect --mask ~/a.tif --output ~/out --through 21,10 --through=27,70 --no-confidence"
                        + " --subfolders=false --sigma 2 --preset kymograph --min-significance none"))
                .isZero();
        assertThat(folder.resolve("out/settings.txt"))
                .content()
                .contains("mask = true", "through = 21,10;27,70", "confidence = false", "subfolders = false")
                .contains("sigma = 2\n", "feature = line");
        assertThat(out.toString()).contains("in 1 image", "index.html");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "trace | 2 | Unknown command \"trace\"",
                "detect --output ~/out | 2 | INPUT",
                "detect ~/a.tif | 2 | --output",
                "detect ~/a.tif --output ~/out --sgima 2 | 2 | Unknown option \"--sgima\"",
                "detect ~/a.tif --output ~/out --sigma -1 | 2 | sigma must be a number from 0 to 200",
                "detect ~/a.tif --output ~/out --sigma | 2 | --sigma",
                "detect ~/a.tif --output ~/out --sigma 1 --sigma 2 | 2 | --sigma",
                "detect ~/a.tif --output ~/out --mask --no-mask | 2 | mask is given twice",
                "detect ~/a.tif --output ~/out --mask=maybe | 2 | maybe",
                "detect ~/a.tif --output ~/out --min-length 5 | 2 | needs ends=free",
                "detect ~/a.tif --output ~/out --shard 0/2 | 2 | shard must be",
                "detect ~/a.tif --output ~/out --settings ~/none | 2 | no such file",
                "detect ~/a.tif --output ~/a.tif | 1 | Cannot write",
                "detect ~/b.tif --output ~/out | 1 | b.tif: There is no such file",
                "detect ~/a.tif --output ~/out --links 500 | 1 | a.tif: ",
                "detect ~/a.tif --output ~/out --through 500,5 | 1 | outside",
                "demo --scene moon | 2 | scene must be one of",
                "merge ~/ --output ~/out | 1 | holds no results"
            })
    void aFaultGetsOneLineAndItsExitCode(String call, int code, String message) {
        assertThat(run(call)).isEqualTo(code);
        assertThat(err.toString()).startsWith("Error: ").contains(message).hasLineCount(1);
    }

    @Test
    void notesReachTheUserUnlessQuiet() throws IOException {
        Folders.save(folder.resolve("flat.tif"), new ImagePlus("", new ByteProcessor(30, 30)));
        assertThat(run("detect ~/flat.tif --output ~/out")).isZero();
        assertThat(err.toString()).startsWith("Note: flat.tif: ").contains("constant");
        assertThat(run("detect ~/flat.tif --output ~/out -q")).isZero();
        assertThat(out.toString() + err).isEmpty();
    }

    @Test
    void helpShowsEveryOptionWithRangeAndDefault() {
        assertThat(run("detect --help")).isZero();
        String help = out.toString().replaceAll("\\s+", " ");
        assertThat(BatchSettings.options().options())
                .allSatisfy(option -> assertThat(help).contains("--" + option.name()));
        assertThat(help).contains("A number from 0 to 90, or auto. Default: auto.");
    }

    @Test
    void theDemoRepeatsButOverwritesNothingOfTheUsers() throws IOException {
        assertThat(List.of(run("demo --output ~/demo"), run("demo --output ~/demo")))
                .containsOnly(0);
        Path picture = folder.resolve("demo/traces/faint-curve.tif.curves.png");
        assertThat(out.toString()).contains("1 curve in 1 image", picture.toString());
        assertThat(picture).isNotEmptyFile();
        Files.writeString(folder.resolve("demo/faint-curve.tif"), "mine");
        assertThat(run("demo --output ~/demo")).isEqualTo(2);
    }

    @Test
    void randomArgumentsNeverEscapeAsExceptions() {
        String[] words =
                "--sigma --through --mask --no-mask --shard --pattern --slices -q -- - = --=1 1,2 -3 auto @x ${x} %d {"
                        .split(" ");
        Random random = new Random(2);
        for (int trial = 0; trial < 150; trial++) {
            StringBuilder call = new StringBuilder("detect ~/missing --output ~/out");
            random.ints(3, 0, words.length)
                    .forEach(word ->
                            call.append(random.nextInt(5) == 0 ? "=" : " ").append(words[word]));
            assertThat(run(call.toString())).as(call.toString()).isBetween(1, 2);
            assertThat(err.toString()).as(call.toString()).hasLineCount(1).doesNotContain("unexpected fault");
        }
    }

    private int run(String call) {
        out = new StringWriter();
        err = new StringWriter();
        String[] arguments = Arrays.stream(call.split(" "))
                .map(word -> word.replace("~", folder.toString()))
                .toArray(String[]::new);
        return Main.run(arguments, new PrintWriter(out, true), new PrintWriter(err, true));
    }
}
