package org.throughline.batch;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes pictures as PNG. */
final class Png {
    private Png() {}

    static void write(BufferedImage picture, OutputStream file) throws IOException {
        try (ImageOutputStream output = new MemoryCacheImageOutputStream(file)) {
            ImageIO.write(picture, "png", output);
        }
    }
}
