package org.throughline.workflow.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.throughline.option.InvalidOptionException;
import org.throughline.workflow.batch.input.Stems;

class InputsTest extends BatchFixture {
    @Test
    void nestedFoldersAreReadInOrderWithoutHiddenOrForeignFiles() throws IOException {
        save("b.TIF", "day 2/deep/a.tif", "a.tiff", ".hidden.tif", "._a.tiff", ".cache/c.tif");
        Files.writeString(in.resolve("notes.txt"), "no image");
        Files.createSymbolicLink(in.resolve("day 2/loop"), in);
        assertThat(run(out).summary()).contains("3 images", "Passed over 1 other file");
        assertThat(tracedNames()).containsExactly("a.tiff", "b.TIF", "day 2/deep/a.tif");
    }

    @Test
    void filesThatAreLeftOutAreCounted() throws IOException {
        save("a.tif", "old/b.tif");
        for (String name : List.of("a.txt", "b.TXT", "scan.nrrd", "README")) {
            Files.writeString(in.resolve(name), "no image");
        }
        String counts =
                "Passed over 4 other files (2 .txt, 1 .nrrd, 1 without extension) and 1 file outside the pattern.";
        assertThat(run(out, "pattern=a*;*.T?T*;scan*;READ*").summary()).contains(counts, "Bio-Formats");
        assertThat(out.resolve("index.html")).content().contains(counts);
        assertThatThrownBy(() -> run(out, "pattern=scan*")).hasMessageContainingAll("no image", "1 .nrrd");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "CON.tif | CON_.tif",
                "nul | nul_",
                "aux/Com1 .ome.tif | aux_/Com1_ .ome.tif",
                "LPT\u00B9.png | LPT\u00B9_.png",
                "day 1./week /a.tif | day 1_/week_/a.tif",
                "control/COM10.tif | control/COM10.tif"
            })
    void resultNamesAreSafeOnWindows(String name, String stem) {
        assertThat(new Stems().next(name)).isEqualTo(stem);
    }

    @Test
    void aNameMadeSafeStaysApartFromItsTwin() throws IOException {
        save("CON.tif", "CON_.tif");
        run(out);
        assertThat(tracedNames()).containsExactly("CON.tif", "CON_.tif");
        assertThat(Folders.contents(out.resolve("traces"))).containsKeys("CON_.tif.rois.zip", "CON_.tif~2.rois.zip");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "pattern=*.tif | A.TIF d1/k[1].tif d2/b.tif",
                "pattern=k[1].* | d1/k[1].tif",
                "pattern=d?/b* | d2/b.tif",
                "pattern=**/b.tif;a.* | A.TIF d2/b.tif",
                "pattern=*.{raw,tiff} | c.tiff odd.raw",
                "subfolders=false | A.TIF c.tiff"
            })
    void optionsChooseTheFiles(String option, String names) throws IOException {
        save("A.TIF", "c.tiff", "odd.raw", "d1/k[1].tif", "d2/b.tif");
        run(out, option);
        assertThat(tracedNames()).containsExactly(names.split(" "));
    }

    @Test
    void equalNamesInDifferentFoldersStayApart() throws IOException {
        save("mon/a.tif", "tue/a.tif", "tue/A.tif");
        run(List.of(in.resolve("tue"), in.resolve("mon/a.tif"), in.resolve("mon/../mon")), out);
        assertThat(tracedNames()).containsExactly("mon/a.tif", "tue/A.tif", "tue/a.tif");
        assertThat(Folders.contents(out.resolve("traces")).keySet())
                .contains("mon/a.tif.rois.zip", "tue/A.tif.rois.zip", "tue/a.tif~2.rois.zip");
    }

    @Test
    void awkwardNamesStayTextAndTheirLinksWork() throws IOException {
        save("=1+1.tif", "a, \"b\" [c] (d).tif", "<b>&amp; #1 50%?.tif", "two\nlines.tif", "x".repeat(251) + ".tif");
        assertThat(run(out).traced()).isEqualTo(5);
        for (String table : List.of("curves.csv", "points.csv", "images.csv")) {
            assertThat(Files.readString(out.resolve(table)))
                    .contains("\n\"'=1+1.tif\",", "\n\"a, \"\"b\"\" [c] (d).tif\",", "\n\"two\nlines.tif\",");
        }
        String page = Files.readString(out.resolve("index.html"));
        assertThat(page).contains("&lt;b&gt;&amp;amp; #1 50%?.tif");
        assertThat(Pattern.compile("(?:href|src)=\"(.*?)\"").matcher(page).results())
                .hasSize(4 + 5 * 3)
                .allSatisfy(
                        link -> assertThat(out.resolve(URI.create(link.group(1)).getPath()))
                                .exists());
        assertThat(run(out, "resume=true").summary()).contains("5 kept");
    }

    @Test
    void badFilesAreReportedAndTheRestGoOn() throws IOException {
        save("a.tif", "z.tif");
        Files.write(in.resolve("cut.tif"), Arrays.copyOf(Files.readAllBytes(in.resolve("a.tif")), 900));
        Files.createFile(in.resolve("empty.png"));
        Files.writeString(in.resolve("text.tif"), "hello");
        Files.createSymbolicLink(in.resolve("gone.tif"), root.resolve("nowhere"));
        assertThat(run(List.of(in, root.resolve("typo")), out).failures())
                .satisfiesExactly(
                        cut -> assertThat(cut).contains("cut.tif", "cut short"),
                        empty -> assertThat(empty).contains("empty.png", "is empty"),
                        gone -> assertThat(gone).contains("gone.tif", "no such file"),
                        text -> assertThat(text).contains("text.tif", "not a TIFF"),
                        typo -> assertThat(typo).contains("typo", "no such file"));
        assertThat(tracedNames()).containsExactly("a.tif", "z.tif");
        assertThat(out.resolve("images.csv")).content().contains("cut.tif,failed");
        assertThat(out.resolve("index.html")).content().contains("5 failed", "cut short");
    }

    @Test
    void resultsInsideTheInputAreNeverReadAsInput() throws IOException {
        save("a.tif");
        Map<String, String> before = Folders.contents(in);
        for (Path output : List.of(in.resolve("results"), in, in.resolve("results"), in)) {
            run(output, "mask=true");
            assertThat(opened).containsExactly("a.tif");
        }
        assertThat(Folders.contents(in)).containsAllEntriesOf(before);
    }

    @Test
    void anInputThatCouldBeOverwrittenIsRefused() throws IOException {
        save("a.tif");
        run(out);
        Map<String, String> before = Folders.contents(out);
        Path link = Files.createSymbolicLink(root.resolve("link.png"), out.resolve("traces/a.tif.curves.png"));
        assertThatThrownBy(() -> run(List.of(in, link), out))
                .isInstanceOf(InvalidOptionException.class)
                .hasMessageContaining("could overwrite the input");
        assertThat(Folders.contents(out)).isEqualTo(before);
    }

    @Test
    void aUsersOwnTableIsNotReplaced() throws IOException {
        save("a.tif");
        Files.writeString(in.resolve("points.csv"), "mine");
        assertThatThrownBy(() -> run(in)).hasMessageContaining("points.csv, which no run");
        assertThat(in.resolve("points.csv")).hasContent("mine");
    }

    @Test
    void aMistypedInputLeavesEarlierResultsAlone() throws IOException {
        save("a.tif");
        run(out);
        Map<String, String> before = Folders.contents(out);
        assertThatThrownBy(() -> run(List.of(root.resolve("typo")), out)).hasMessageContaining("no such file");
        assertThatThrownBy(() -> run(out, "pattern=*.png")).hasMessageContaining("no image that fits");
        assertThat(Folders.contents(out)).isEqualTo(before);
    }
}
