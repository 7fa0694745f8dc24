package org.throughline.benchmark;

import java.util.Random;
import net.imglib2.img.array.ArrayImgs;
import org.throughline.detect.Direction;
import org.throughline.detect.Refinement;
import org.throughline.detect.Settings;
import org.throughline.detect.Slice;

/** What the benchmarks search, and how. */
final class Scenes {
    private Scenes() {}

    /** A square 16-bit image with a wavy ridge that is as high as the noise. */
    static short[] pixels(int size) {
        Random random = new Random(size);
        short[] pixels = new short[size * size];
        for (int y = 0; y < size; y++) {
            double crest = size * (0.4 + 0.04 * Math.sin(5.0 * y / size)) + 0.15 * y;
            for (int x = 0; x < size; x++) {
                double ridge = Math.exp(-Math.min(50, (x - crest) * (x - crest) / 4.5));
                pixels[y * size + x] = (short) (2000 + 100 * (random.nextGaussian() + ridge));
            }
        }
        return pixels;
    }

    static Slice slice(int size) {
        return Slice.of(ArrayImgs.unsignedShorts(pixels(size), size, size));
    }

    /** Nothing left to choose; refinement and confidence as by default. */
    static Settings fixed(int links, double maxBend) {
        return Settings.defaults()
                .withDirection(Direction.VERTICAL)
                .withSigma(1.5)
                .withLinks(links)
                .withMaxBend(maxBend);
    }

    /** From smoothing to the polyline. */
    static Settings plain(int links, double maxBend, int threads) {
        return fixed(links, maxBend)
                .withRefine(Refinement.NONE)
                .withConfidence(false)
                .withThreads(threads);
    }
}
