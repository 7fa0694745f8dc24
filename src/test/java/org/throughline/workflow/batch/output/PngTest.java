package org.throughline.workflow.batch.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PngTest {
    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"1, 1", "1, 700", "87, 3", "300, 400", "40, 2500", "11000, 4"})
    void everyKindOfPictureComesBackExactly(int width, int height) throws IOException {
        List<IntBinaryOperator> kinds = List.of(
                (x, y) -> 0,
                (x, y) -> 0x010101 * random.nextInt(256),
                (x, y) -> random.nextInt(1 << 24),
                (x, y) -> x % (1 + y % 97) * 0x030201,
                (x, y) -> x / (1 + y % 90) * 0x000103);
        for (IntBinaryOperator kind : kinds) {
            BufferedImage picture = picture(width, height, kind);
            byte[] png = png(picture);
            assertThat(Arrays.equals(colours(ImageIO.read(new ByteArrayInputStream(png))), colours(picture)))
                    .isTrue();
            // Only a stream that is read to its end has its checksum checked.
            assertThat(new InflaterInputStream(new ByteArrayInputStream(pixelStream(png))).readAllBytes())
                    .hasSize((3 * width + 1) * height);
        }
    }

    @Test
    void aGreyPictureWithLinesTakesAByteAPixelAndLooksTheSame() throws IOException {
        BufferedImage picture = picture(512, 512, (x, y) -> x == y ? 0x22d3ee : 0x010101 * random.nextInt(256));
        byte[] png = forViewing(picture);
        assertThat(png).hasSizeLessThan(512 * 520);
        BufferedImage read = ImageIO.read(new ByteArrayInputStream(png));
        assertThat(read.getRGB(7, 7)).isEqualTo(0xff22d3ee);
        for (int x = 1; x < 512; x++) {
            assertThat(read.getRGB(x, 0) & 0xff).isCloseTo(picture.getRGB(x, 0) & 0xff, within(2));
        }
        assertThat(forViewing(picture(512, 512, (x, y) -> 0x808080))).hasSizeLessThan(512 * 512 / 40);
    }

    @Test
    void aColourPhotographGetsNoPalette() throws IOException {
        BufferedImage picture = picture(200, 200, (x, y) -> x << 16 | y << 8 | 90);
        assertThat(forViewing(picture)).isEqualTo(png(picture));
    }

    private static byte[] forViewing(BufferedImage picture) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        Png.writeForViewing(picture, file);
        return file.toByteArray();
    }

    private static byte[] pixelStream(byte[] png) {
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        ByteBuffer chunks = ByteBuffer.wrap(png);
        for (int at = 8; at < png.length; at += chunks.getInt(at) + 12) {
            stream.write(png, at + 8, png[at + 5] == 'D' ? chunks.getInt(at) : 0);
        }
        return stream.toByteArray();
    }

    private static BufferedImage picture(int width, int height, IntBinaryOperator colour) {
        BufferedImage picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        IntStream.range(0, width * height)
                .forEach(i -> picture.setRGB(i % width, i / width, colour.applyAsInt(i % width, i / width)));
        return picture;
    }

    private static int[] colours(BufferedImage picture) {
        return picture.getRGB(0, 0, picture.getWidth(), picture.getHeight(), null, 0, picture.getWidth());
    }

    private static byte[] png(BufferedImage picture) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        Png.write(picture, file);
        return file.toByteArray();
    }
}
