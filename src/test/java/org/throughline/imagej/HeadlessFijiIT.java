package org.throughline.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.throughline.imagej.harness.Desktop.printed;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import java.awt.GraphicsEnvironment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.throughline.imagej.harness.Desktop;
import org.throughline.imagej.harness.Example;
import org.throughline.imagej.harness.InImageJ;
import org.throughline.imagej.harness.Installation;
import org.throughline.imagej.harness.LineImages;

/** What the docs promise for {@code fiji --headless}, under the patcher that makes Fiji's ImageJ headless. */
@InImageJ(Installation.HEADLESS)
class HeadlessFijiIT {
    private static final Pattern CALL = Pattern.compile("--headless -macro (scripts/\\S+) (\\S+)");

    @Test
    void everyExampleRunsUnlessItSaysThatItNeedsAScreen() {
        assertThat(GraphicsEnvironment.isHeadless()).isTrue();
        assertThat(Example.all())
                .filteredOn(example -> !example.needsScreen())
                .hasSizeGreaterThan(6)
                .allSatisfy(example -> {
                    Desktop.clear();
                    example.run();
                });
    }

    @Test
    void everyDocumentedCallWritesItsResults() throws IOException {
        List<MatchResult> calls = CALL.matcher(Example.manual()).results().toList();

        assertThat(calls).hasSizeGreaterThan(1);
        for (MatchResult call : calls) {
            Path folder = Files.createTempDirectory("two words");
            Path file = folder.resolve("lines.tif");
            IJ.saveAsTiff(LineImages.image(40, 110), file.toString());
            Path argument = call.group(2).endsWith(".tif") ? file : folder;

            IJ.runMacroFile(Path.of(call.group(1)).toAbsolutePath().toString(), argument.toString());

            assertThat(folder)
                    .as(call.group())
                    .isDirectoryRecursivelyContaining(
                            result -> result.toString().endsWith(".rois.zip"));
        }
    }

    @Test
    void badInputIsShownAndStopsTheMacro() {
        for (String command : List.of("Detect Curves...", "Detect Curves (SciJava)...")) {
            assertStops("run('" + command + "');", "No image is open");
            assertStops("run('Open Sample'); run('" + command + "', 'sigma=-1');", "sigma must be");
            assertStops("run('Open Sample'); run('" + command + "', 'through=900,5');", "is outside the image");
        }
        assertStops("run('Process Folder (SciJava)...', 'input=absent output=out');", "absent");
    }

    @Test
    void badInputEndsAScriptThatCallsRun() {
        ImagePlus image = LineImages.image(40);

        String printed = printed(() -> assertThatThrownBy(() -> IJ.run(image, "Snap to Curve (SciJava)...", "sigma=-1"))
                .hasMessage(Macro.MACRO_CANCELED));

        assertThat(printed).contains("sigma must be");
    }

    @Test
    void aSciJavaCommandTracesTheMacrosImageAndWarnsOfNothing() {
        LineImages.image(40, 110).show();

        String printed =
                printed(() -> IJ.runMacro("run('Detect Curves (SciJava)...', 'curves=2 ordered'); print(nResults);"));

        assertThat(printed).isEqualToIgnoringWhitespace("2");
    }

    private static void assertStops(String macro, String message) {
        Desktop.clear();

        String printed = printed(() -> IJ.runMacro(macro + "\nprint('went', 'on');"));

        assertThat(printed).as(macro).contains(message).doesNotContain("went on", "Exception");
    }
}
