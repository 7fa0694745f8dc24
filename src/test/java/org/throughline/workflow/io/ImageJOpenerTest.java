package org.throughline.workflow.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import ij.ImagePlus;
import ij.measure.Calibration;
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
import org.throughline.job.Movie;
import org.throughline.job.SliceChoice;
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

    @Test
    void anInterruptedCziKeepsItsPositionsAndItsBlankPlaneIsNoEvidence() throws IOException {
        Path czi =
                Files.write(folder.resolve("cells.czi"), List.of("CZI", "t=3 stamps=0,2,4", "t=3 taken=2 stamps=1,3"));
        try (ImageContainer file = fiji.read(czi)) {
            assertThat(file.seriesNames()).hasSize(2);
            Movie second = new Movie(file.open(1, NO_LIMIT).image(), SliceChoice.ALL);
            assertThat(IntStream.range(0, 3).mapToLong(t -> second.planes(0, t).count()))
                    .containsExactly(1L, 1L, 0L);
            assertThat(second.interval()).isEqualTo(2);
        }
    }

    @Test
    void aCziIsNotJoinedWithAFileOfLikeNameButWarnsOfWhatThatCosts() throws IOException {
        Files.writeString(folder.resolve("cells(1).czi"), "CZI");
        Path czi = Files.write(folder.resolve("cells.czi"), List.of("CZI", "t=2", "t=2 taken=1 part=cells(1).czi"));
        try (OpenImage opened = fiji.open(czi, NO_LIMIT)) {
            assertThat(opened.notes())
                    .singleElement()
                    .asString()
                    .startsWith("Warning:")
                    .contains("positions");
        }
    }

    @Test
    void stampsWinOverTheIntervalThatWasAskedFor() throws IOException {
        try (OpenImage opened = fiji.open(file("ND2", "c=2 t=3 asked=0.1 stamps=7,7.25,7.5"), NO_LIMIT)) {
            Movie movie = new Movie(opened.image(), SliceChoice.ALL);
            assertThat(movie.interval()).isEqualTo(0.25);
            assertThat(movie.notes()).anyMatch(note -> note.contains("0.25 s apart") && note.contains("0.1 s"));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "spacings=2_3_5 units=\"mm\"_\"mm\"_\"ms\" | 2 | 3 | mm | 0.005 | ",
                "space_directions=(3,4,0)_(-8,_6,_0)_(0,0,1) space_units=\"nm\"_\"nm\"_\"nm\" | 5 | 10 | nm | 0 | ",
                "samples=2 spacings=nan_2_2 units=\"\"_\"microns\"_\"mm\" | 2 | 2000 | microns | 0 | ",
                "space_directions=(1,0)_(3,4) space_units=\"m\"_\"m\" | 1 | 5 | m | 0 | right angles",
                "spacings=2_3 | 1 | 1 | pixel | 0 | no unit"
            })
    void anNrrdKeepsItsUnits(String header, double width, double height, String unit, double interval, String note)
            throws IOException {
        try (OpenImage opened = fiji.open(file("NRRD", "z=2 " + header), NO_LIMIT)) {
            Calibration scale = opened.image().getCalibration();
            assertThat(new double[] {scale.pixelWidth, scale.pixelHeight, scale.frameInterval})
                    .containsExactly(new double[] {width, height, interval}, within(1e-9));
            assertThat(scale.getUnit()).isEqualTo(unit);
            assertThat(opened.notes()).hasSize(note == null ? 0 : 1).allMatch(text -> text.contains(note));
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
