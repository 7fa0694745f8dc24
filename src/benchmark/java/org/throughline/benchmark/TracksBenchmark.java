package org.throughline.benchmark;

import java.util.Random;
import net.imglib2.img.array.ArrayImgs;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.throughline.detect.CurveDetector;
import org.throughline.detect.Detection;
import org.throughline.detect.Preset;
import org.throughline.detect.Progress;
import org.throughline.detect.Settings;
import org.throughline.detect.Slice;

/** {@code preset=tracks} on one thread, for a kymograph of 320 x 256 pixels and for one forty times as long. */
@State(Scope.Benchmark)
public class TracksBenchmark {
    private static final int WIDTH = 320;
    private static final int HEIGHT = 256;
    private static final int PARTICLES = 14;

    private final Settings settings =
            Settings.defaults().withPreset(Preset.TRACKS).withThreads(1);
    private final Slice one = kymograph(1);
    private final Slice forty = kymograph(40);

    @Benchmark
    public Detection tracks() {
        return CurveDetector.detect(one, settings, Progress.SILENT);
    }

    @Benchmark
    public Detection longTracks() {
        return CurveDetector.detect(forty, settings, Progress.SILENT);
    }

    /** Particles that run, pause and reverse, 4 to 10 times as high as the noise. */
    private static Slice kymograph(int lengths) {
        Random random = new Random(1);
        int rows = lengths * HEIGHT;
        float[] pixels = new float[WIDTH * rows];
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] = (float) random.nextGaussian();
        }
        for (int particle = 0; particle < lengths * PARTICLES; particle++) {
            int first = random.nextInt(rows - HEIGHT / 2);
            double height = 4 + 6 * random.nextDouble();
            double x = WIDTH * random.nextDouble();
            double speed = 0;
            for (int y = first; y < Math.min(rows, first + HEIGHT * 2 / 3); y++) {
                speed = random.nextInt(30) > 0 ? speed : random.nextInt(3) == 0 ? 0 : 1.5 * random.nextGaussian();
                x += speed;
                for (int column = Math.max(0, (int) x - 5); column < Math.min(WIDTH, x + 6); column++) {
                    pixels[y * WIDTH + column] += (float) (height * Math.exp(-(column - x) * (column - x) / 3.4));
                }
            }
        }
        return Slice.of(ArrayImgs.floats(pixels, WIDTH, rows));
    }
}
