package org.throughline.engine.shape.layers;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import org.throughline.detect.Curve;
import org.throughline.detect.Slice;
import org.throughline.geometry.Point;

/** Four horizontal borders with known places. The second layer vanishes in the middle. */
public final class Strata {
    public static final int WIDTH = 240;
    public static final int HEIGHT = 110;
    private static final double[] LEVELS = {20, 160, 110, 70, 200};

    private final double depth;
    private final double scale;

    public Strata(double depth, double scale) {
        this.depth = depth;
        this.scale = scale;
    }

    public double y(int border, double x) {
        double top = depth + 6 * Math.sin(x / 60);
        double pinched = 14 * Math.min(1, Math.max(0, Math.abs(x - 120) - 20) / 60);
        return scale * (top + new double[] {0, 10, 10 + pinched, 42}[border]);
    }

    public List<Point> points(int border) {
        return IntStream.range(0, WIDTH)
                .mapToObj(x -> new Point(x, y(border, x)))
                .toList();
    }

    public float[] pixels(long seed, double contrast) {
        Random random = new Random(seed);
        float[] pixels = new float[WIDTH * (int) (scale * HEIGHT)];
        for (int i = 0; i < pixels.length; i++) {
            double value = 0;
            for (int border = 0; border < 4; border++) {
                value += (LEVELS[border + 1] - LEVELS[border])
                        / (1 + Math.exp(2 * (y(border, i % WIDTH) - i / WIDTH) / scale));
            }
            pixels[i] = (float) (LEVELS[0] + contrast * value + 10 * random.nextGaussian());
        }
        return pixels;
    }

    public Slice slice(long seed, double contrast) {
        return Slice.of(ArrayImgs.floats(pixels(seed, contrast), WIDTH, (int) (scale * HEIGHT)));
    }

    /** The mean distance of the worst curve from its border, in unscaled pixels. */
    public double error(List<Curve> curves) {
        return IntStream.range(0, 4)
                .mapToDouble(border -> curves.get(border).points().stream()
                        .mapToDouble(point -> Math.abs(point.y() - y(border, point.x())) / scale)
                        .average()
                        .orElseThrow())
                .max()
                .orElseThrow();
    }
}
