package org.throughline.detect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.throughline.geometry.Point;

/**
 * Each shape on 20 seeded scenes whose curve is as high as the noise, with sigma, links and bend on auto. At least 19
 * must be traced with a mean error under a pixel, ends within 10 rows and branch points within a link.
 */
class ShapeAccuracyTest {
    private static final int SCENES = 20;
    private static final int WIDTH = 256;
    private static final int HEIGHT = 384;
    private static final double MISSED = Double.POSITIVE_INFINITY;

    @Test
    void partialCurves() {
        assertTraced("partial", random -> {
            DoubleUnaryOperator wave = Drawing.wave(128, HEIGHT, random);
            int first = random.nextInt(10, 130);
            int last = random.nextInt(250, 375);
            Curve curve = Drawing.noise(WIDTH, HEIGHT, random)
                    .ridge(y -> y < first || y > last ? Double.NaN : wave.applyAsDouble(y), 1)
                    .curve("ends=free");
            boolean ends = Math.abs(curve.points().get(0).y() - first) <= 10
                    && Math.abs(Drawing.last(curve).y() - last) <= 10;
            return ends ? Drawing.error(curve, wave) : MISSED;
        });
    }

    @Test
    void forks() {
        assertTraced("fork", random -> {
            DoubleUnaryOperator wave = Drawing.wave(128, HEIGHT, random);
            int branch = random.nextInt(120, 260);
            int opens = random.nextBoolean() ? 1 : -1;
            double[] slopes = {-random.nextDouble(0.1, 0.3), random.nextDouble(0.1, 0.3)};
            List<DoubleUnaryOperator> paths = Arrays.stream(slopes)
                    .<DoubleUnaryOperator>mapToObj(slope ->
                            y -> wave.applyAsDouble(y) + slope * Math.max(0, opens * (y - branch)))
                    .toList();
            Detection detection = Drawing.noise(WIDTH, HEIGHT, random)
                    .add((x, y) -> Math.max(
                            Drawing.profile(x - paths.get(0).applyAsDouble(y)),
                            Drawing.profile(x - paths.get(1).applyAsDouble(y))))
                    .detect("shape=fork direction=vertical");
            List<Curve> curves = detection.curves();
            double link = (double) HEIGHT / detection.settings().links().orElseThrow();
            return Math.abs(curves.get(0).branchPoint().orElseThrow().y() - branch) > link
                    ? MISSED
                    : Math.max(Drawing.error(curves.get(0), paths.get(0)), Drawing.error(curves.get(1), paths.get(1)));
        });
    }

    @Test
    void steepCurves() {
        assertTraced("steep", random -> {
            double slope = Math.tan(Math.toRadians(random.nextDouble(55, 74))) * (random.nextBoolean() ? 1 : -1);
            double phase = random.nextDouble(2 * Math.PI);
            DoubleUnaryOperator truth = y -> 300 + slope * (y - 70) + 6 * Math.sin(y / 25 + phase);
            Curve curve = Drawing.noise(600, 140, random)
                    .add((x, y) -> Drawing.profile((x - truth.applyAsDouble(y)) / Math.hypot(1, slope)))
                    .curve("direction=vertical max-slope=80");
            return Drawing.error(curve, truth);
        });
    }

    @Test
    void curvesAlongAGuide() {
        assertTraced("guide", random -> {
            DoubleUnaryOperator radius = outline(random, 85);
            double start = random.nextDouble(2 * Math.PI);
            List<Point> guide = IntStream.rangeClosed(0, 9)
                    .mapToObj(i ->
                            around(start + 0.5 * i, radius.applyAsDouble(start + 0.5 * i) + random.nextDouble(-6, 6)))
                    .toList();
            Drawing drawing = Drawing.noise(WIDTH, WIDTH, random).add((x, y) -> Drawing.profile(outside(radius, x, y)));
            Curve curve = CurveDetector.detect(
                            drawing.image(), Settings.defaults().withGuide(guide))
                    .curves()
                    .get(0);
            return meanDistance(curve, (x, y) -> outside(radius, x, y));
        });
    }

    @Test
    void closedOutlines() {
        assertTraced("closed", random -> {
            DoubleUnaryOperator radius = outline(random, random.nextDouble(30, 85));
            Curve curve = Drawing.noise(WIDTH, WIDTH, random)
                    .add((x, y) -> Drawing.profile(outside(radius, x, y)))
                    .curve("shape=closed guide=" + random.nextInt(120, 136) + "," + random.nextInt(120, 136));
            return curve.isClosed() ? meanDistance(curve, (x, y) -> outside(radius, x, y)) : MISSED;
        });
    }

    @Test
    void pageOutlines() {
        assertTraced("page", random -> {
            double tilt = random.nextDouble(-0.2, 0.2);
            double[] bows = random.doubles(4, -5, 5).toArray();
            DoubleBinaryOperator outside = (x, y) -> {
                double u = (x - 192) * Math.cos(tilt) + (y - 192) * Math.sin(tilt);
                double v = (y - 192) * Math.cos(tilt) - (x - 192) * Math.sin(tilt);
                return Math.max(
                        Math.abs(u) - 115 - bows[u < 0 ? 0 : 1] * Math.cos(v / 90),
                        Math.abs(v) - 140 - bows[v < 0 ? 2 : 3] * Math.cos(u / 75));
            };
            List<Curve> curves = Drawing.noise(HEIGHT, HEIGHT, random)
                    .add((x, y) -> 1 / (1 + Math.exp(2 * outside.applyAsDouble(x, y))))
                    .curves("shape=page");
            return curves.isEmpty() ? MISSED : meanDistance(curves.get(0), outside);
        });
    }

    @Test
    void curvesThroughAStack() {
        assertTraced("stack", random -> {
            DoubleUnaryOperator wave = Drawing.wave(50, 128, random);
            double speed = random.nextDouble(-1.5, 1.5);
            List<Drawing> stack = IntStream.range(0, 7)
                    .mapToObj(t -> Drawing.noise(100, 128, random)
                            .ridge(y -> wave.applyAsDouble(y) + speed * t, t == 3 ? 0 : 1))
                    .toList();
            List<Double> errors = new ArrayList<>();
            CurveDetector.detect(
                    stack.size(),
                    t -> stack.get(t).slice(),
                    Drawing.settings("max-motion=3"),
                    Progress.SILENT,
                    (found, t) ->
                            errors.add(Drawing.error(found.curves().get(0), y -> wave.applyAsDouble(y) + speed * t)));
            return errors.stream().max(Double::compare).orElseThrow();
        });
    }

    private static DoubleUnaryOperator outline(Random random, double radius) {
        double phase = random.nextDouble(2 * Math.PI);
        double oval = random.nextDouble(0.05, 0.2);
        return angle -> radius * (1 + oval * Math.cos(2 * angle + phase) + 0.05 * Math.sin(3 * angle - phase));
    }

    private static Point around(double angle, double radius) {
        return new Point(128 + radius * Math.cos(angle), 128 + radius * Math.sin(angle));
    }

    private static double outside(DoubleUnaryOperator radius, double x, double y) {
        return Math.hypot(x - 128, y - 128) - radius.applyAsDouble(Math.atan2(y - 128, x - 128));
    }

    private static double meanDistance(Curve curve, DoubleBinaryOperator signedDistance) {
        return curve.points().stream()
                .mapToDouble(point -> Math.abs(signedDistance.applyAsDouble(point.x(), point.y())))
                .average()
                .orElseThrow();
    }

    private static void assertTraced(String shape, Function<Random, Double> errorOfScene) {
        double[] errors = IntStream.range(0, SCENES)
                .mapToDouble(seed -> errorOfScene.apply(new Random(7919L * seed + shape.hashCode())))
                .sorted()
                .toArray();
        long traced = Arrays.stream(errors).filter(error -> error < 1).count();
        System.out.printf("%s: %d of %d traced, median error %.2f px%n", shape, traced, SCENES, errors[SCENES / 2]);
        assertThat(traced).as(Arrays.toString(errors)).isGreaterThanOrEqualTo(SCENES - SCENES / 20);
    }
}
