package org.throughline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.throughline.workflow.io.BioFormatsStandIn;
import org.throughline.workflow.io.ImageContainer;
import org.throughline.workflow.io.ImageOpener;
import org.throughline.workflow.io.OpenImage;
import org.throughline.workflow.io.Tiffs;
import org.throughline.workflow.io.opener.ImageJOpener;
import org.throughline.workflow.io.tiff.TiffPage;

/** A file means the same on the command line, in ImageJ and in Fiji, whichever decoder unpacks its pixels. */
class OneReadingTest {
    private static final Path SHARED = Path.of("../shared/data/formats");

    @ParameterizedTest
    @MethodSource("org.throughline.cli.FileFormatsTest#files")
    void ourOwnFiles(Path file) throws IOException {
        assertOneReading(file);
    }

    @Test
    void filesFromTheWild() throws IOException {
        assumeTrue(Files.isDirectory(SHARED), "../shared is absent");
        try (Stream<Path> files = Files.list(SHARED)) {
            for (Path file : files.filter(new CommandLineOpener()::takes).toList()) {
                assertThat(assertOneReading(file)).as(file + " opens").isTrue();
            }
        }
    }

    /** False if no host reads the file. */
    private static boolean assertOneReading(Path file) throws IOException {
        Optional<List<Object>> expected = reading(new CommandLineOpener(), file);
        assertThat(reading(BioFormatsStandIn.opener(), file))
                .as(file + " in Fiji")
                .isEqualTo(expected);
        Optional<List<Object>> inImageJ = reading(new ImageJOpener(), file);
        assertThat(inImageJ.or(() -> expected)).as(file + " in ImageJ").isEqualTo(expected);
        if (expected.isPresent() && file.toString().endsWith(".tif")) {
            assertBioFormatsUnpacksTheSame(file);
        }
        return expected.isPresent();
    }

    /** Also for the pages that ImageJ would never hand over. */
    private static void assertBioFormatsUnpacksTheSame(Path file) throws IOException {
        TiffPage page = Tiffs.firstPage(file);
        if (!page.needsColourConversion() && !file.endsWith("planar-5.tif")) {
            assertThat(BioFormatsStandIn.decoder().decode(page, page.channels() - 1))
                    .as(file + " through Bio-Formats")
                    .isEqualTo(new TwelveMonkeysDecoder().decode(page, page.channels() - 1));
        }
    }

    /** All that a job takes from the file's series; empty if the opener refuses it. */
    private static Optional<List<Object>> reading(ImageOpener opener, Path file) {
        try (ImageContainer container = opener.read(file)) {
            List<Object> facts = new ArrayList<>(container.seriesNames());
            for (int series = 0; series < container.seriesNames().size(); series++) {
                OpenImage opened = container.open(series, FileFormatsTest.NO_LIMIT);
                facts.add(opened.notes());
                facts.add(Arrays.deepToString(SharedFormatsTest.appearance(opened.image())));
                facts.add(SharedFormatsTest.weightedSum(opened.image()));
            }
            return Optional.of(facts);
        } catch (IOException refused) {
            return Optional.empty();
        }
    }
}
