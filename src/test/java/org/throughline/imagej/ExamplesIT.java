package org.throughline.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.throughline.imagej.harness.Desktop.macro;

import groovy.lang.GroovyShell;
import ij.IJ;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.python.core.Py;
import org.python.core.PySystemState;
import org.python.util.PythonInterpreter;
import org.throughline.imagej.harness.Desktop;
import org.throughline.imagej.harness.InImageJ;
import org.throughline.imagej.harness.LineImages;

/** Runs the script templates in the jar, the macros in scripts/ and the macros in the docs. */
@InImageJ
class ExamplesIT {
    @Test
    void theMacroTemplateRuns() throws IOException {
        macro(template("Trace_Curves.ijm"));

        assertThat(IJ.getLog()).contains("runs from");
    }

    @Test
    void theGroovyTemplateRuns() throws IOException {
        new GroovyShell(IJ.getClassLoader()).evaluate(template("Measure_Layers.groovy"));

        assertThat(ResultsTable.getResultsTable("Layer thickness").size())
                .isEqualTo(2 * IJ.getImage().getStackSize());
    }

    @Test
    void theJythonTemplateRuns() throws IOException {
        System.setProperty("python.import.site", "false");
        System.setProperty("python.cachedir.skip", "true");
        PySystemState state = Py.getSystemState();
        state.setClassLoader(IJ.getClassLoader());
        try (PythonInterpreter jython = new PythonInterpreter(null, state)) {
            jython.exec(template("Measure_Kymograph.py"));
        }

        assertThat(IJ.getLog()).contains("The tracks part in row");
        assertThat(ResultsTable.getResultsTable("Runs and pauses").size()).isPositive();
    }

    @Test
    void theExampleMacrosRun() throws IOException {
        Path folder = Files.createTempDirectory("two words ]");
        Path file = folder.resolve("lines.tif");
        IJ.saveAsTiff(LineImages.image(40, 110), file.toString());

        macro("runMacro('" + Path.of("scripts/trace_kymographs.ijm").toAbsolutePath() + "', '" + folder + "');");
        macro("runMacro('" + Path.of("scripts/trace_file.ijm").toAbsolutePath() + "', '" + file + "');");

        assertThat(Files.readAllLines(folder.resolve("traced/curves.csv"))).hasSize(3);
        assertThat(Files.readAllLines(folder.resolve("lines.tif-traced/curves.csv")))
                .hasSize(2);
    }

    @Test
    void theMacrosInTheDocsRun() throws IOException {
        List<MatchResult> examples = Pattern.compile("```ijm\n(.*?)```", Pattern.DOTALL)
                .matcher(allDocs())
                .results()
                .toList();

        assertThat(examples).hasSizeGreaterThan(4);
        for (MatchResult example : examples) {
            macro("roiManager('reset'); run('Clear Results'); close('*');");
            macro(example.group(1));
            assertThat(Desktop.titles()).as(example.group(1)).doesNotContain("Exception");
        }
        assertThat(IJ.getLog()).doesNotContain("NaN", "no rows");
    }

    private static String allDocs() throws IOException {
        StringBuilder text = new StringBuilder();
        for (String folder : List.of(".", "docs")) {
            try (var pages = Files.newDirectoryStream(Path.of(folder), "*.md")) {
                for (Path page : pages) {
                    text.append(Files.readString(page));
                }
            }
        }
        return text.toString();
    }

    private static String template(String name) throws IOException {
        try (InputStream file = IJ.getClassLoader().getResourceAsStream("script_templates/Throughline/" + name)) {
            return new String(file.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
