package org.throughline.engine.shape.filament;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import net.imglib2.img.array.ArrayImgs;
import org.throughline.detect.Slice;
import org.throughline.geometry.ArcPath;
import org.throughline.geometry.Point;
import org.throughline.numeric.Gaussian;
import org.throughline.numeric.Workers;

/** A square test image, which starts black. */
final class Drawing {
    static final int SIZE = 128;
    static final Workers ALONE = Workers.of(1, () -> false);

    final float[] pixels = new float[SIZE * SIZE];

    static List<Point> path(double... coordinates) {
        List<Point> points = new ArrayList<>();
        for (int i = 0; i < coordinates.length; i += 2) {
            points.add(new Point(coordinates[i], coordinates[i + 1]));
        }
        return points;
    }

    static List<Point> arc(double x, double y, double radius, int degrees) {
        List<Point> points = new ArrayList<>();
        for (int angle = 0; angle <= degrees; angle += 2) {
            double radians = Math.toRadians(angle);
            points.add(new Point(x + radius * Math.cos(radians), y + radius * Math.sin(radians)));
        }
        return points;
    }

    Drawing add(DoubleBinaryOperator light) {
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] += (float) light.applyAsDouble(i % SIZE, i / SIZE);
        }
        return this;
    }

    /** Adds a line with a Gaussian profile, which has half its height at its ends. */
    Drawing line(List<Point> path, double sigma, double height) {
        double share = 0.25 / (sigma * Math.sqrt(2 * Math.PI));
        new ArcPath(path, false).resampled(0.25).forEach(point -> speck(point, sigma, height * share));
        return this;
    }

    Drawing speck(Point middle, double sigma, double height) {
        for (int y = (int) Math.max(0, middle.y() - 4 * sigma); y < Math.min(SIZE, middle.y() + 4 * sigma); y++) {
            for (int x = (int) Math.max(0, middle.x() - 4 * sigma); x < Math.min(SIZE, middle.x() + 4 * sigma); x++) {
                double distance = middle.distanceTo(new Point(x, y)) / sigma;
                pixels[y * SIZE + x] += (float) (height * Math.exp(-distance * distance / 2));
            }
        }
        return this;
    }

    /** Makes the pixels under a path white, with no grey beside them. */
    Drawing pen(List<Point> path) {
        for (Point point : new ArcPath(path, false).resampled(0.25)) {
            pixels[(int) (Math.round(point.y()) * SIZE + Math.round(point.x()))] = 255;
        }
        return this;
    }

    /** Adds white noise of one deviation. */
    Drawing noise(long seed) {
        Random random = new Random(seed);
        return add((x, y) -> random.nextGaussian());
    }

    /** Adds the amplitude of a complex field, whose parts are blurred noise of one deviation. */
    Drawing speckle(double grain, long seed) {
        float[] real = new Gaussian(grain).mean(new Drawing().noise(2 * seed).pixels, SIZE);
        float[] imaginary = new Gaussian(grain).mean(new Drawing().noise(2 * seed + 1).pixels, SIZE);
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] += (float) (2 * Math.sqrt(Math.PI) * grain * Math.hypot(real[i], imaginary[i]));
        }
        return this;
    }

    Slice slice() {
        return Slice.of(ArrayImgs.floats(pixels, SIZE, SIZE));
    }

    ScaleLevel pyramid() {
        return ScaleLevel.pyramid(new GreyPlane(SIZE, SIZE, pixels), 1, 4, ALONE);
    }
}
