package org.throughline.workflow.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import loci.formats.StandInReader;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.throughline.workflow.io.bioformats.BioFormats;
import org.throughline.workflow.io.opener.ImageJOpener;

/** Formats that only Bio-Formats knows. */
class ImageJOpenerTest {
    static final SizeLimit NO_LIMIT = (width, height, bytes) -> {};

    private final ImageOpener fiji = BioFormatsStandIn.opener();

    @TempDir
    Path folder;

    @AfterEach
    void noFileStaysOpenAndTheImporterThatSavesPreferencesIsNeverLoaded() {
        assertThat(StandInReader.OPEN).hasValue(0);
        assertThat(BioFormatsStandIn.ASKED)
                .contains(BioFormats.READER)
                .noneMatch(name -> name.startsWith("loci.plugins"));
    }

    @Test
    void seriesAreListedWithoutPreviewsOrPyramidLevels() throws IOException {
        Path file = file("LIF", "name=wound microns=0.5 levels=3", "name=label thumbnail=1", "name=control z=2");
        try (ImageContainer project = fiji.read(file)) {
            assertThat(project.seriesNames()).containsExactly("wound", "control");
            ImagePlus wound = project.open(0, NO_LIMIT).image();
            ImagePlus control = project.open(1, NO_LIMIT).image();
            assertThat(List.of(
                            wound.getCalibration().pixelHeight,
                            wound.getCalibration().getUnit()))
                    .isEqualTo(List.of(0.5, "\u00B5m"));
            assertThat(control.getCalibration().scaled()).isFalse();
            assertThat(List.of(wound.getNSlices(), control.getNSlices())).containsExactly(1, 2);
        }
        assertThatIOException().isThrownBy(() -> fiji.open(file, NO_LIMIT)).withMessageContaining("2 separate images");
    }

    @ParameterizedTest
    @ValueSource(strings = {"c=3", "samples=3", "samples=3 interleaved=1"})
    void planesComeInImageJsOrder(String channels) throws IOException {
        try (OpenImage opened = fiji.open(file("CZI", "pixels=3 z=2 t=2 " + channels), NO_LIMIT)) {
            ImagePlus image = opened.image();
            assertThat(image.getDimensions()).containsExactly(40, 30, 3, 2, 2);
            for (int n = 1; n <= image.getStackSize(); n++) {
                int[] at = image.convertIndexToPosition(n);
                assertThat(image.getStack()
                                .getProcessor(n)
                                .get(StandInReader.column(at[0] - 1, at[1] - 1, at[2] - 1), 7))
                        .isEqualTo(200 * 257);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"samples=3", "samples=4 interleaved=1"})
    void threeBytesAPixelAreColoursAndNotChannels(String layout) throws IOException {
        try (OpenImage opened = fiji.open(file("SVS", layout), NO_LIMIT)) {
            assertThat(opened.image().getNChannels()).isOne();
            assertThat(opened.notes()).hasSize(layout.contains("4") ? 1 : 0);
            assertThat(IntStream.range(4, 8)
                            .map(x -> opened.image().getProcessor().get(x, 7) & 0xffffff))
                    .containsExactly(200 << 16, 200 << 8, 200, 0);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "CZI, pixels=0, -56",
        "CZI, pixels=2, -14136",
        "CZI, pixels=3 type=short, 51400",
        "CZI, pixels=6, -411206.25",
        "NRRD, pixels=3 type=short, -14136",
        "NRRD, pixels=3 type=uint16, 51400"
    })
    void valuesKeepTheirSign(String format, String type, double value) throws IOException {
        try (OpenImage opened = fiji.open(file(format, type), NO_LIMIT)) {
            assertThat(opened.image().getCalibration().getCValue((double)
                            opened.image().getProcessor().getf(4, 7)))
                    .isEqualTo(value);
        }
    }

    @Test
    void screenResolutionIsNoSize() throws IOException {
        try (OpenImage opened = fiji.open(file("JP2", "microns=352.77777777777777"), NO_LIMIT)) {
            assertThat(opened.image().getCalibration().scaled()).isFalse();
        }
    }

    @ParameterizedTest
    @CsvSource({"true, 0x00ff00", "false, 0xc8c8c8"})
    void onlyATrueColourTableCounts(String kind, int shown) throws IOException {
        try (OpenImage opened = fiji.open(file("GIF", "lut=" + kind), NO_LIMIT)) {
            assertThat(opened.image().getLuts()[0].getRGB(200) & 0xffffff).isEqualTo(shown);
        }
    }

    @ParameterizedTest
    @CsvSource({"CZI, junk, Unknown file format", "CZI, broken=1, Invalid block", "NRRD, encoding=raw, cut short"})
    void failuresNameTheCause(String format, String content, String cause) {
        assertThatIOException()
                .isThrownBy(() -> fiji.open(file(format, content), NO_LIMIT))
                .withMessageContaining(cause);
    }

    @Test
    void theSizeIsCheckedBeforeAPixelIsRead() {
        SizeLimit none = (width, height, bytes) -> {
            throw new IOException("Too large: " + width);
        };
        assertThatIOException()
                .isThrownBy(() -> fiji.open(file("CZI", "broken=1"), none))
                .withMessage("Too large: 40");
    }

    @Test
    void withoutBioFormatsTheUserIsSentToFiji() {
        assertThatIOException()
                .isThrownBy(() -> new ImageJOpener().open(file("CZI", "z=1"), NO_LIMIT))
                .withMessageContaining("Try Fiji");
    }

    private Path file(String... lines) throws IOException {
        return Files.write(folder.resolve("cells.img"), List.of(lines));
    }
}
