package org.throughline.workflow.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import ij.IJ;
import ij.ImagePlus;
import ij.measure.Calibration;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.throughline.workflow.io.opener.ImageJOpener;

/** The same scan means the same, however its pixels are stored. */
class DicomTest {
    private static final int PIXELS = 0x7FE00010;
    private static final String PLAIN = Dicoms.IMPLICIT + ".1";
    private static final String RUNS = Dicoms.IMPLICIT + ".5";
    /** Two frames of 3 x 2 pixels. */
    private static final short[] STORED = {1198, -5, 0, 7, 7, 7, 300, 301, -302, 1, 1, 1};

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"", ".1", ".2", ".5", ".4.70", ".4.90"})
    void rescaleSpacingAndLookAreTheSameInEveryCoding(String coding) throws IOException {
        ImagePlus image = open(scan(Dicoms.IMPLICIT + coding).bytes());
        assertThat(image.getDimensions()).containsExactly(3, 2, 1, 2, 1);
        Calibration scale = image.getCalibration();
        for (int i = 0; i < STORED.length; i++) {
            assertThat(scale.getCValue(image.getStack().getProcessor(1 + i / 6).get(i % 6)))
                    .isEqualTo(2 * STORED[i] - 1024);
        }
        assertThat(List.of(scale.pixelWidth, scale.pixelHeight, scale.getUnit()))
                .isEqualTo(List.of(0.25, 0.5, "mm"));
        assertThat(image.isInvertedLut()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {".1", ".5", ".4.70", ".4.90"})
    void aFileCutAnywhereIsRefused(String coding) {
        byte[] whole = scan(Dicoms.IMPLICIT + coding).bytes();
        for (int length = 132; length < whole.length; length += 3) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatIOException().isThrownBy(() -> open(cut)).withMessageContaining("cut short");
        }
    }

    @Test
    void aFileWithoutPixelsOrDeflatedIsNotCalledDamaged() {
        assertThatIOException().isThrownBy(() -> open(grey(PLAIN).bytes())).withMessageContaining("has no pixels");
        assertThatIOException()
                .isThrownBy(() -> open(grey(PLAIN + ".99").bytes()))
                .withMessageContaining("deflated");
    }

    @Test
    void runsThatEndEarlyAreRefused() {
        byte[] file = grey(RUNS)
                .fragments(runs(new byte[] {-5, 1}, new byte[] {-2, 1}))
                .bytes();
        assertThatIOException().isThrownBy(() -> open(file)).withMessageContaining("cut short");
    }

    @ParameterizedTest
    @CsvSource({"'', true", "'', false", ".1, true", ".1, false"})
    void functionalGroupsCountAndAnIconDoesNot(String coding, boolean closed) throws IOException {
        String syntax = Dicoms.IMPLICIT + coding;
        Dicoms icon =
                new Dicoms(syntax).number(0x00280010, 1).text(0x00281053, "9").words(PIXELS, (short) 1);
        Dicoms measures = new Dicoms(syntax).sequence(0x00289110, new Dicoms(syntax).text(0x00280030, "3\\2"), closed);
        ImagePlus image = open(grey(syntax)
                .sequence(0x00880200, icon, closed)
                .sequence(0x52009229, measures, closed)
                .words(PIXELS, STORED)
                .bytes());
        assertThat(image.getCalibration().pixelWidth).isEqualTo(2);
        assertThat(image.getProcessor().getPixelValue(0, 0)).isEqualTo(1198);
    }

    @Test
    void coloursAreTheSameInEveryCoding() throws IOException {
        BufferedImage flat = new BufferedImage(3, 2, BufferedImage.TYPE_INT_RGB);
        flat.setRGB(0, 0, 3, 2, IntStream.generate(() -> 0xC86428).limit(6).toArray(), 0, 3);
        ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
        ImageIO.write(flat, "jpeg", jpeg);
        byte[] planes = "\u00C8\u00C8\u00C8\u00C8\u00C8\u00C8dddddd((((((".getBytes(StandardCharsets.ISO_8859_1);
        byte[] lumaAndChroma = runs(new byte[] {-5, 123}, new byte[] {-5, 81}, new byte[] {-5, (byte) 183});
        for (Dicoms file : List.of(
                colour(PLAIN, "RGB").number(0x00280006, 1).element(PIXELS, "OB", planes),
                colour(RUNS, "YBR_FULL").fragments(lumaAndChroma),
                colour(Dicoms.IMPLICIT + ".4.50", "RGB").fragments(jpeg.toByteArray()),
                colour(Dicoms.IMPLICIT + ".4.50", "YBR_FULL_422").fragments(jpeg.toByteArray()))) {
            assertThat(open(file.bytes()).getProcessor().getPixel(2, 1, null))
                    .usingElementComparator((one, other) -> Math.abs(one - other) <= 2 ? 0 : 1)
                    .containsExactly(200, 100, 40);
        }
    }

    @Test
    void aPaletteIsShownAsInImageJ() throws IOException {
        Dicoms file = grey(PLAIN).number(0x00280100, 8).number(0x00280103, 0).text(0x00280004, "PALETTE COLOR");
        IntStream.range(0, 3).forEach(colour -> file.words(0x00281201 + colour, (short) 0, (short) (0x1000 << colour)));
        ImagePlus image =
                open(file.element(PIXELS, "OB", new byte[] {0, 1, 0, 1, 0, 1}).bytes());
        ImagePlus shown = IJ.openImage(folder.resolve("a.dcm").toString());
        assertThat(image.getBufferedImage().getRGB(1, 0))
                .isEqualTo(shown.getBufferedImage().getRGB(1, 0))
                .isEqualTo(0xff102040);
    }

    @Test
    void codingsThatNeedAnotherReaderAreRefusedWithTheWayRound() throws IOException {
        Path lossless = Files.write(
                folder.resolve("b.dcm"), scan(Dicoms.IMPLICIT + ".4.70").bytes());
        assertThatIOException()
                .isThrownBy(() -> new ImageJOpener().open(lossless, ImageJOpenerTest.NO_LIMIT))
                .withMessageContainingAll("compressed", "gdcmconv", "Fiji");
        assertThatIOException()
                .isThrownBy(() -> open(scan(Dicoms.IMPLICIT + ".4.80").bytes()))
                .withMessageContainingAll("1.2.4.80", "gdcmconv");
    }

    private static Dicoms grey(String syntax) {
        return new Dicoms(syntax)
                .number(0x00280010, 2)
                .number(0x00280011, 3)
                .number(0x00280100, 16)
                .number(0x00280103, 1);
    }

    private static Dicoms colour(String syntax, String model) {
        return grey(syntax)
                .number(0x00280002, 3)
                .text(0x00280004, model)
                .number(0x00280100, 8)
                .number(0x00280103, 0);
    }

    private static Dicoms scan(String syntax) {
        Dicoms scan = grey(syntax)
                .text(0x00280004, "MONOCHROME1")
                .text(0x00280008, "2")
                .text(0x00280030, "0.5\\0.25")
                .number(0x00280101, 12)
                .text(0x00281052, "-1024")
                .text(0x00281053, "2");
        if (syntax.equals(RUNS)) {
            return scan.fragments(runs(plane(0, 8), plane(0, 0)), runs(plane(1, 8), plane(1, 0)));
        }
        if (!syntax.startsWith(Dicoms.IMPLICIT + ".4")) {
            return scan.words(PIXELS, STORED);
        }
        // The stand-in's streams, with 12 bits and no sign; the first frame is split in two.
        ByteBuffer streams = ByteBuffer.allocate(28);
        for (int i = 0; i < STORED.length; i++) {
            if (i % 6 == 0) {
                streams.putShort((short) (syntax.endsWith("90") ? 0xFF4F : 0xFFD8));
            }
            streams.putShort((short) (STORED[i] & 0xfff));
        }
        byte[] all = streams.array();
        return scan.fragments(Arrays.copyOf(all, 6), Arrays.copyOfRange(all, 6, 14), Arrays.copyOfRange(all, 14, 28));
    }

    /** One byte of each pixel of a frame: three as they are, a padding code, then a run of three. */
    private static byte[] plane(int frame, int shift) {
        IntFunction<Byte> at = i -> (byte) (STORED[6 * frame + i] >> shift);
        return new byte[] {2, at.apply(0), at.apply(1), at.apply(2), -128, -2, at.apply(3)};
    }

    private static byte[] runs(byte[]... segments) {
        ByteBuffer header =
                ByteBuffer.allocate(64).order(ByteOrder.LITTLE_ENDIAN).putInt(segments.length);
        IntStream.range(0, segments.length).forEach(i -> header.putInt(64 + i * segments[0].length));
        return Dicoms.join(header.array(), Dicoms.join(segments));
    }

    private ImagePlus open(byte[] file) throws IOException {
        return BioFormatsStandIn.opener()
                .open(Files.write(folder.resolve("a.dcm"), file), ImageJOpenerTest.NO_LIMIT)
                .image();
    }
}
