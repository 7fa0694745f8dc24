package org.throughline.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Bio-Formats is not on Maven Central, so a stand-in with its method names takes its place. */
class ImageJOpenerTest {
    private static final SizeLimit NO_LIMIT = (width, height, bytes) -> {};
    private static final String SWITCHES = "Quiet Windowless Virtual OpenAllSeries UngroupFiles GroupFiles Concatenate"
            + " Crop SpecifyRanges SwapDimensions SplitChannels SplitFocalPlanes SplitTimepoints ShowMetadata"
            + " ShowOMEXML ShowROIs StitchTiles";

    @TempDir
    Path folder;

    @Test
    void otherFormatsGoToBioFormatsWithoutItsDialog() throws IOException {
        try (URLClassLoader plugins = standIn()) {
            ImageOpener opener = new ImageJOpener(plugins);
            Path file = Files.writeString(folder.resolve("cells.czi"), "1");
            assertThat(opener.open(file, NO_LIMIT).image().getTitle()).contains("Windowless", "Quiet", "Virtual");
            Files.writeString(file, "3");
            assertThatIOException()
                    .isThrownBy(() -> opener.open(file, NO_LIMIT))
                    .withMessageContaining("3 images");
            Files.writeString(file, "junk");
            assertThatIOException()
                    .isThrownBy(() -> opener.open(file, NO_LIMIT))
                    .withMessageContainingAll("Bio-Formats cannot read", "junk");
        }
    }

    @Test
    void withoutBioFormatsTheUserIsSentToFiji() throws IOException {
        Path file = Files.writeString(folder.resolve("cells.czi"), "ZISRAWFILE");
        assertThatIOException()
                .isThrownBy(() -> new ImageJOpener().open(file, NO_LIMIT))
                .withMessageContaining("Try Fiji");
    }

    /** Its files hold their number of series, and its images are titled with the switches that were on. */
    private URLClassLoader standIn() throws IOException {
        String setters = Arrays.stream(SWITCHES.split(" "))
                .map("public void set%1$s(boolean b) { on += b ? \"%1$s\" : \"\"; }"::formatted)
                .collect(Collectors.joining());
        Path options = Files.writeString(folder.resolve("ImporterOptions.java"), """
                package loci.plugins.in;
                public class ImporterOptions {
                    public String id, on = "";
                    public void setId(String s) { id = s; }
                    public void setStackFormat(String s) {}
                    public void setStackOrder(String s) {}
                    public void setColorMode(String s) {}
                """ + setters + "}");
        Path importer = Files.writeString(folder.resolve("BF.java"), """
                package loci.plugins;
                import java.nio.file.*;
                public class BF {
                    public static ij.ImagePlus[] openImagePlus(loci.plugins.in.ImporterOptions o) throws Exception {
                        var series = new ij.ImagePlus[Integer.parseInt(Files.readString(Path.of(o.id)))];
                        java.util.Arrays.setAll(series, i -> ij.IJ.createImage(o.on, 4, 4, 1, 8));
                        return series;
                    }
                }
                """);
        String[] arguments = {"-proc:none", "-d", folder.toString(), options.toString(), importer.toString()};
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments))
                .isZero();
        return new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader());
    }
}
