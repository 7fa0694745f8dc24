package org.throughline.workflow.measure;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.throughline.geometry.Point;

/** Paths and images with known answers. */
final class Shapes {
    private Shapes() {}

    record Image(int width, int height, double[] values) implements Pixels {
        @Override
        public double value(int x, int y) {
            return values[y * width + x];
        }
    }

    static Image image(int width, int height, DoubleBinaryOperator value) {
        double[] values = new double[width * height];
        Arrays.setAll(values, i -> value.applyAsDouble(i % width, i / width));
        return new Image(width, height, values);
    }

    static ScaledPath line(Scale scale, double... coordinates) {
        return new ScaledPath(points(coordinates), false, scale);
    }

    static List<Point> points(double... coordinates) {
        return IntStream.range(0, coordinates.length / 2)
                .mapToObj(i -> new Point(coordinates[2 * i], coordinates[2 * i + 1]))
                .toList();
    }

    /** Anticlockwise from the right, in calibrated units, round (120, 120); closed if it is a whole turn. */
    static ScaledPath arc(double radius, double degrees, int links, double pixelWidth, double pixelHeight) {
        List<Point> points = IntStream.range(0, degrees == 360 ? links : links + 1)
                .mapToDouble(i -> Math.toRadians(degrees * i / links))
                .mapToObj(a -> new Point(
                        (120 + radius * Math.cos(a)) / pixelWidth, (120 - radius * Math.sin(a)) / pixelHeight))
                .toList();
        return new ScaledPath(points, degrees == 360, Scale.inSpace(pixelWidth, pixelHeight));
    }

    static double bell(double offset, double sigma) {
        return Math.exp(-offset * offset / (2 * sigma * sigma));
    }

    static double fullWidth(double sigma) {
        return 2 * Math.sqrt(2 * Math.log(2)) * sigma;
    }
}
