package org.throughline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import ij.IJ;
import ij.ImagePlus;
import ij.measure.Calibration;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.throughline.workflow.io.ImageOpener;
import org.throughline.workflow.io.SizeLimit;
import org.throughline.workflow.io.opener.ImageJOpener;

/** Small files from other encoders; make.py beside them gives their values. */
class FileFormatsTest {
    static final SizeLimit NO_LIMIT = (width, height, bytes) -> {};

    private static final Path FOLDER = Path.of("src/test/resources/org/throughline/cli/formats");
    private static final ImageOpener COMMAND_LINE = new CommandLineOpener();
    private static final ImageOpener IMAGEJ = new ImageJOpener();

    @ParameterizedTest
    @CsvSource(textBlock = """
            # file, scale, offset, channels or colours, readable in plain ImageJ
            uint8.tif,                    2,        0,         1, true
            uint8-deflate.tif,            2,        0,         1, true
            uint8-packbits.tif,           2,        0,         1, true
            uint8-lzw-predictor.tif,      2,        0,         1, true
            preview-first.tif,            2,        0,         1, true
            int8.tif,                     1,        -50,       1, true
            int8-deflate.tif,             1,        -50,       1, true
            uint16.tif,                   600,      0,         1, true
            uint16-deflate.tif,           600,      0,         1, true
            uint16-lzw-predictor.tif,     600,      0,         1, true
            uint16-deflate-predictor.tif, 600,      0,         1, true
            uint16-white-is-zero.tif,     600,      0,         1, true
            uint16-bigtiff-tiled.tif,     600,      0,         1, false
            int16.tif,                    600,      -30000,    1, true
            int16-deflate.tif,            600,      -30000,    1, true
            uint32.tif,                   33554432, 0,         1, true
            uint32-deflate.tif,           33554432, 0,         1, true
            int32.tif,                    1048576,  -52428800, 1, true
            int32-deflate.tif,            1048576,  -52428800, 1, true
            int32-predictor.tif,          1048576,  -52428800, 1, false
            float16.tif,                  1,        -50.5,     1, false
            float16-deflate.tif,          1,        -50.5,     1, false
            float32.tif,                  1,        -50.5,     1, true
            float32-deflate.tif,          1,        -50.5,     1, true
            float32-predictor.tif,        1,        -50.5,     1, false
            float32-tiled.tif,            1,        -50.5,     1, false
            float64.tif,                  1,        -50.5,     1, true
            float64-deflate.tif,          1,        -50.5,     1, false
            rgb.tif,                      2,        0,         3, true
            rgb-planar.tif,               2,        0,         3, false
            rgb-predictor.tif,            2,        0,         3, true
            rgb-alpha.tif,                2,        0,         3, true
            rgb48.tif,                    600,      0,         3, true
            rgb48-deflate.tif,            600,      0,         3, true
            planar-5.tif,                 600,      0,         5, true
            float-rgb.tif,                1,        -50.5,     3, false
            uint16.png,                   600,      0,         1, true
            uint8-alpha.png,              2,        0,         1, true
            uint8.bmp,                    2,        0,         1, true
            uint8.pgm,                    2,        0,         1, true
            rgb.png,                      2,        0,         3, true
            rgb.bmp,                      2,        0,         3, true
            rescaled.dcm,                 2.5,      -135,      1, true
            """)
    void readsTheValuesOrSaysThatItCannot(String name, double scale, double offset, int channels, boolean inImageJ)
            throws IOException {
        DoubleUnaryOperator stored = ramp -> scale * ramp + offset;
        assertRamp(open(COMMAND_LINE, name), channels, stored);
        if (inImageJ) {
            assertRamp(open(IMAGEJ, name), channels, stored);
        } else {
            assertThatIOException()
                    .isThrownBy(() -> open(IMAGEJ, name))
                    .withMessageContainingAll("ImageJ cannot read", "command line", "Bio-Formats");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"bilevel.tif", "bilevel-fax.tif", "bilevel.png"})
    void oneBitIsBlackAndWhite(String name) throws IOException {
        assertRamp(open(COMMAND_LINE, name), 1, ramp -> ramp > 50 ? 255 : 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"imagej-deflate.tif", "imagej-one-directory.tif", "ome-czt.ome.tif"})
    void hyperstacksKeepTheirAxesAndCalibration(String name) throws IOException {
        for (ImageOpener opener : List.of(COMMAND_LINE, IMAGEJ)) {
            ImagePlus image = open(opener, name);
            assertThat(image.getDimensions()).containsExactly(21, 18, 2, 3, 2);
            assertThat(image.getStack().isVirtual()).isTrue();
            assertRamp(image, 12, ramp -> 2 * ramp);
            Calibration scale = image.getCalibration();
            assertThat(List.of(scale.pixelWidth, scale.pixelHeight, scale.pixelDepth, scale.frameInterval))
                    .containsExactly(0.25, 0.5, 3.0, 7.0);
            assertThat(List.of(scale.getUnit(), scale.getTimeUnit())).containsExactly("\u00B5m", "sec");
        }
    }

    @Test
    void dicomSpacingIsRowsThenColumns() throws IOException {
        Calibration scale = open(COMMAND_LINE, "rescaled.dcm").getCalibration();
        assertThat(List.of(scale.pixelWidth, scale.pixelHeight)).containsExactly(0.25, 0.5);
    }

    @Test
    void whiteIsZeroBecomesAnInvertedLut() throws IOException {
        assertThat(open(COMMAND_LINE, "uint16-white-is-zero.tif").isInvertedLut())
                .isTrue();
        assertThat(open(COMMAND_LINE, "uint16.tif").isInvertedLut()).isFalse();
    }

    @Test
    void jpegInTiffIsDecoded() throws IOException {
        int[] colour = open(COMMAND_LINE, "flat-jpeg.tif").getProcessor().getPixel(9, 9, null);
        assertThat(Arrays.stream(colour).asDoubleStream().toArray())
                .containsExactly(new double[] {200, 100, 40}, within(2.0));
        assertThat(open(COMMAND_LINE, "flat-grey-jpeg.tif").getProcessor().getf(9, 9))
                .isCloseTo(123, within(2f));
    }

    @ParameterizedTest
    @ValueSource(strings = {"rgb-jpeg-tiled.tif", "ycbcr-jpeg-tiled.tif", "cmyk.tif"})
    void otherColourModelsComeBackAsRgb(String name) throws IOException {
        for (int colour = 0; colour < 3; colour++) {
            assertThat(values(open(COMMAND_LINE, name), colour))
                    .containsExactly(values(open(COMMAND_LINE, "rgb.png"), colour), within(6.0));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"translucent.png", "rgb.jpg", "uint8.gif"})
    void picturesLookAsInImageJ(String name) throws IOException {
        ImagePlus own = IJ.openImage(FOLDER.resolve(name).toAbsolutePath().toString());
        assertThat(open(COMMAND_LINE, name).getProcessor().getPixels())
                .isEqualTo(own.getProcessor().getPixels());
    }

    @Test
    void aBlankMaskThatShrinksAThousandfoldIsNoBomb() throws IOException {
        assertThat(open(COMMAND_LINE, "blank.tif").getWidth()).isEqualTo(2048);
    }

    @ParameterizedTest
    @CsvSource({
        "two-series.ome.tif, 2 separate images",
        "mixed-pages.tif, 2 separate images",
        "uint8-zstd.tif, ompression",
        "int64.tif, not supported",
        "make.py, not a TIFF"
    })
    void refusalsNameTheCauseAndAWayRound(String name, String cause) {
        assertThatIOException().isThrownBy(() -> open(COMMAND_LINE, name)).withMessageContainingAll(cause, "Fiji");
    }

    @ParameterizedTest
    @MethodSource("files")
    void aCutFileIsNeverPadded(Path file, @TempDir Path folder) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        Path cut = Files.write(folder.resolve(file.getFileName()), Arrays.copyOf(bytes, bytes.length * 2 / 3));
        for (ImageOpener opener : List.of(COMMAND_LINE, IMAGEJ)) {
            assertThatIOException().isThrownBy(() -> readWhole(opener, cut));
        }
    }

    @ParameterizedTest
    @MethodSource("files")
    void aDamagedFileOpensOrFailsWithAMessage(Path file, @TempDir Path folder) throws IOException {
        Random random = new Random(file.getFileName().toString().hashCode());
        for (int trial = 0; trial < 8; trial++) {
            byte[] bytes = Files.readAllBytes(file);
            bytes[random.nextInt(Math.min(bytes.length, 300))] = (byte) random.nextInt();
            Path damaged = Files.write(folder.resolve(file.getFileName()), bytes);
            try {
                assertThat(readWhole(COMMAND_LINE, damaged)).isPositive();
            } catch (IOException refused) {
                assertThat(refused instanceof EOFException || refused.getMessage() != null)
                        .isTrue();
            }
        }
    }

    static Stream<Path> files() throws IOException {
        return Files.list(FOLDER).sorted();
    }

    /** A pixel's calibrated value; the colours of an RGB image count as planes. */
    static double[] values(ImagePlus image, int plane) {
        boolean rgb = image.getBitDepth() == 24;
        ImageProcessor pixels = image.getStack().getProcessor(rgb ? 1 : plane + 1);
        ImageProcessor grey = rgb ? ((ColorProcessor) pixels).getChannel(plane + 1, null) : pixels;
        double[] values = new double[grey.getPixelCount()];
        Arrays.setAll(values, i -> image.getCalibration().getCValue((double) grey.getf(i)));
        return values;
    }

    static int planes(ImagePlus image) {
        return image.getBitDepth() == 24 ? 3 : image.getStackSize();
    }

    private static int readWhole(ImageOpener opener, Path file) throws IOException {
        SizeLimit small = (width, height, bytes) -> {
            if ((long) width * height > 5_000_000) {
                throw new IOException("Too large.");
            }
        };
        try {
            ImagePlus image = opener.open(file, small).image();
            image.getStack().getProcessor(image.getStackSize());
            return image.getStackSize();
        } catch (UncheckedIOException inALaterPlane) {
            throw inALaterPlane.getCause();
        }
    }

    private static ImagePlus open(ImageOpener opener, String name) throws IOException {
        return opener.open(FOLDER.resolve(name), NO_LIMIT).image();
    }

    private static void assertRamp(ImagePlus image, int planes, DoubleUnaryOperator stored) {
        assertThat(planes(image)).isEqualTo(planes);
        for (int plane = 0; plane < planes; plane++) {
            int shift = 7 * plane;
            double[] expected = new double[21 * 18];
            Arrays.setAll(expected, i -> stored.applyAsDouble((3 * (i % 21) + 5 * (i / 21) + shift) % 101));
            assertThat(values(image, plane)).containsExactly(expected);
        }
    }
}
