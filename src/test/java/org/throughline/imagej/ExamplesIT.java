package org.throughline.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.throughline.imagej.harness.Desktop.macro;

import ij.IJ;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.throughline.imagej.harness.Desktop;
import org.throughline.imagej.harness.Example;
import org.throughline.imagej.harness.InImageJ;
import org.throughline.imagej.harness.LineImages;

/** Runs the script templates in the jar, the macros in scripts/ and the examples in the docs, on a screen. */
@InImageJ
class ExamplesIT {
    @Test
    void everyExampleThatNeedsNoSciJavaRuns() {
        assertThat(Example.all())
                .filteredOn(example -> !example.needsSciJava())
                .hasSizeGreaterThan(8)
                .allSatisfy(example -> {
                    Desktop.clear();
                    example.run();
                });
    }

    @Test
    void theMacroTemplatePrintsItsCurve() {
        assertThat(Example.named("Trace_Curves.ijm").run()).contains("runs from");
    }

    @Test
    void theGroovyTemplateShowsItsTable() {
        Example.named("Measure_Layers.groovy").run();

        assertThat(ResultsTable.getResultsTable("Layer thickness").size())
                .isEqualTo(2 * IJ.getImage().getStackSize());
    }

    @Test
    void theJythonTemplateShowsItsTable() {
        assertThat(Example.named("Measure_Kymograph.py").run()).contains("The tracks part in row");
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
}
