package org.throughline.detect;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/** What cameras and scanners do to a drawing. */
final class Imaging {
    private Imaging() {}

    /** Photon counts with the drawing as their mean. */
    static Drawing counted(Drawing means, Random random) {
        return mapped(means, mean -> {
            int count = 0;
            for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
                count++;
            }
            return count;
        });
    }

    /** Gaussian noise of standard deviation 1 that is blurred with these sigmas. */
    static Drawing blurredNoise(int width, int height, double sigmaX, double sigmaY, Random random) {
        return blurredRows(
                        blurredRows(Drawing.noise(width, height, random), sigmaX)
                                .transposed(),
                        sigmaY)
                .transposed();
    }

    /** The echo of a drawing in fully developed speckle, whose grains are twice as wide as high. */
    static Drawing speckled(Drawing echo, double grain, Random random) {
        Drawing real = blurredNoise(echo.width, echo.height, grain, grain / 2, random);
        Drawing imaginary = blurredNoise(echo.width, echo.height, grain, grain / 2, random);
        return new Drawing(echo.width, echo.height)
                .add((x, y) -> echo.at(x, y) * Math.hypot(real.at(x, y), imaginary.at(x, y)));
    }

    /** The drawing after a round trip through an 8-bit JPEG. */
    static Drawing compressed(Drawing drawing) {
        BufferedImage image = new BufferedImage(drawing.width, drawing.height, BufferedImage.TYPE_BYTE_GRAY);
        image.getRaster()
                .setPixels(
                        0,
                        0,
                        drawing.width,
                        drawing.height,
                        mapped(drawing, value -> Math.max(0, Math.min(255, value))).pixels);
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            ImageIO.write(image, "jpeg", bytes);
            Drawing decoded = new Drawing(drawing.width, drawing.height);
            ImageIO.read(new ByteArrayInputStream(bytes.toByteArray()))
                    .getRaster()
                    .getPixels(0, 0, drawing.width, drawing.height, decoded.pixels);
            return decoded;
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    static Drawing mapped(Drawing drawing, DoubleUnaryOperator function) {
        return new Drawing(drawing.width, drawing.height).add((x, y) -> function.applyAsDouble(drawing.at(x, y)));
    }

    private static Drawing blurredRows(Drawing source, double sigma) {
        int reach = (int) Math.ceil(3 * sigma);
        double[] weights = IntStream.rangeClosed(-reach, reach)
                .mapToDouble(i -> Math.exp(-i * i / (2 * sigma * sigma)))
                .toArray();
        double norm =
                Math.sqrt(Arrays.stream(weights).map(weight -> weight * weight).sum());
        return new Drawing(source.width, source.height).add((x, y) -> {
            double sum = 0;
            for (int i = -reach; i <= reach; i++) {
                sum += weights[i + reach] * source.at(Math.floorMod((int) x + i, source.width), y);
            }
            return sum / norm;
        });
    }
}
