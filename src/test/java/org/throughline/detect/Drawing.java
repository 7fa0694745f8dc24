package org.throughline.detect;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.throughline.geometry.Point;

/** A synthetic image with known curves. */
final class Drawing {
    final int width;
    final int height;
    final float[] pixels;

    Drawing(int width, int height) {
        this.width = width;
        this.height = height;
        this.pixels = new float[width * height];
    }

    /** Gaussian noise of standard deviation 1. */
    static Drawing noise(int width, int height, Random random) {
        return new Drawing(width, height).add((x, y) -> random.nextGaussian());
    }

    /** A smooth, mostly vertical curve round a column, like those of the synthetic accuracy sets. */
    static DoubleUnaryOperator wave(double middle, int height, Random random) {
        double slope = random.nextDouble(-0.2, 0.2);
        double swing = random.nextDouble(10, 25) * height / 512;
        double frequency = 2 * Math.PI / height * random.nextDouble(0.6, 1.1);
        double phase = random.nextDouble(2 * Math.PI);
        return y -> middle + slope * (y - height / 2.0) + swing * Math.sin(frequency * y + phase);
    }

    /** A ridge of height 1 and sigma 1.5 at this distance from its crest; zero for NaN. */
    static double profile(double distance) {
        return Math.abs(distance) < 8 ? Math.exp(-distance * distance / 4.5) : 0;
    }

    /** The mean distance in x of a curve's points from the truth. */
    static double error(Curve curve, DoubleUnaryOperator truth) {
        return curve.points().stream()
                .mapToDouble(point -> Math.abs(point.x() - truth.applyAsDouble(point.y())))
                .average()
                .orElseThrow();
    }

    /** The largest angle in degrees between neighbouring links. */
    static double largestBend(List<Point> vertices) {
        double largest = 0;
        for (int i = 2; i < vertices.size(); i++) {
            largest = Math.max(largest, Math.abs(angle(vertices, i) - angle(vertices, i - 1)));
        }
        return largest;
    }

    static Point last(Curve curve) {
        return curve.points().get(curve.points().size() - 1);
    }

    Drawing add(DoubleBinaryOperator value) {
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] += (float) value.applyAsDouble(i % width, i / width);
        }
        return this;
    }

    /** Adds a ridge, which is absent in the rows where its x is NaN. */
    Drawing ridge(DoubleUnaryOperator xOfY, double height) {
        double[] xs = new double[this.height];
        Arrays.setAll(xs, xOfY::applyAsDouble);
        return add((x, y) -> height * profile(x - xs[(int) y]));
    }

    Drawing set(Region where, float value) {
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] = where.contains(i % width, i / width) ? value : pixels[i];
        }
        return this;
    }

    double at(double x, double y) {
        return pixels[(int) y * width + (int) x];
    }

    Drawing transposed() {
        return new Drawing(height, width).add((x, y) -> pixels[(int) x * width + (int) y]);
    }

    Img<FloatType> image() {
        return ArrayImgs.floats(pixels, width, height);
    }

    Slice slice() {
        return Slice.of(image());
    }

    Detection detect(String options) {
        return CurveDetector.detect(image(), settings(options));
    }

    List<Curve> curves(String options) {
        return detect(options).curves();
    }

    Curve curve(String options) {
        return curves(options).get(0);
    }

    /** Settings from {@code name=value} pairs. */
    static Settings settings(String options) {
        Settings settings = Settings.defaults();
        for (String pair : options.split(" ")) {
            settings = pair.isEmpty() ? settings : settings.with(pair.split("=")[0], pair.split("=")[1]);
        }
        return settings;
    }

    private static double angle(List<Point> vertices, int end) {
        Point from = vertices.get(end - 1);
        Point to = vertices.get(end);
        return Math.toDegrees(Math.atan2(to.x() - from.x(), to.y() - from.y()));
    }
}
