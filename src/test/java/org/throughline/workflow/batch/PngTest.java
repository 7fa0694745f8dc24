package org.throughline.workflow.batch;

import static org.assertj.core.api.Assertions.assertThat;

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
                (x, y) -> x / (1 + y % 90) * 0x000103,
                // Ever rarer values, which would want codes longer than deflate allows.
                (x, y) -> 0x010203 * Long.numberOfTrailingZeros(random.nextLong()) + random.nextInt(2) * (x << 16)
                        & 0xffffff);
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
    void greyNoiseTakesHalfItsBytesAndAnEvenGroundHardlyAny() throws IOException {
        assertThat(png(picture(512, 512, (x, y) -> 0x010101 * (int) (128 + 25 * random.nextGaussian()) & 0xffffff)))
                .hasSizeLessThan(512 * 512 * 3 / 2);
        assertThat(png(picture(512, 512, (x, y) -> 0x808080))).hasSizeLessThan(512 * 512 / 40);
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
