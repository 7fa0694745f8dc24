package org.throughline.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.throughline.geometry.Point;

class FrontsTest {
    private static final int WIDTH = 120;
    private static final int HEIGHT = 301;

    /** Grows by 45 pixels in 90 rows, and loses them in 10. */
    private static final DoubleUnaryOperator SAW = y -> 60 + Math.min(y % 100 / 2, 4.5 * (100 - y % 100));

    private static final DoubleUnaryOperator WAVE = y -> 30 + 12 * Math.sin(y / 25);

    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"1, 1, 0", "-1, 1, 3", "1, -1, 3", "-1, -1, 0"})
    void followsATipDespiteSeedStripesFlickerBleachingAndANeighbour(int way, int polarity, double seed) {
        double[] stripes = random.doubles(WIDTH).toArray();
        double[] flicker = random.doubles(HEIGHT).toArray();
        Detection found = detect("", (column, y) -> {
            double x = way > 0 ? column : WIDTH - 1 - column;
            double lattice = (before(x, SAW.applyAsDouble(y)) - before(x, 60)) * (0.7 + 0.6 * stripes[(int) x]);
            double neighbour = x > 112 && y % 130 < 70 ? 2 : 0;
            double scene = 2 + 0.4 * stripes[(int) column] + lattice + seed * before(x, 60) + neighbour;
            return polarity * scene * Math.exp(-y / 400) * (0.85 + 0.3 * flicker[(int) y]) + noise(0.15);
        });
        Curve tip = found.curves().get(0);

        assertThat(error(tip, y -> way > 0 ? SAW.applyAsDouble(y) : WIDTH - 1 - SAW.applyAsDouble(y)))
                .isLessThan(0.4);
        assertThat(tip.points().get(190).x()).isCloseTo(way > 0 ? 105 : 14, within(1.5));
        assertThat(tip.feature()).contains(way * polarity > 0 ? Feature.FALLING : Feature.RISING);
        assertThat(tip.significance()).isGreaterThan(Curve.SIGNIFICANT);
        assertThat(tip.isWeak(150)).isFalse();
        assertThat(tip.uncertainty(150)).isBetween(0.01, 0.5);
    }

    @ParameterizedTest
    @CsvSource({"44, 64", "300, 150", "13, 500"})
    void tracesACleanMaskOfAnySizeWithoutANote(int width, int height) {
        DoubleUnaryOperator border = y -> width * (0.2 + 0.6 * Math.tanh(2 * y / height));
        Detection found =
                CurveDetector.detect(image(width, height, (x, y) -> x < border.applyAsDouble(y) ? 255 : 0), front(""));

        assertThat(error(found.curves().get(0), border)).isLessThan(0.3);
        assertThat(found.notes()).isEmpty();
    }

    @Test
    void tellsSidesByTextureOrColourAlone() {
        Detection textured = detect("", (x, y) -> noise(0.2 + before(x, SAW.applyAsDouble(y))));
        Slice coloured = Slice.ofColour(
                image(WIDTH, HEIGHT, (x, y) -> before(x, SAW.applyAsDouble(y)) + noise(0.3)),
                image(WIDTH, HEIGHT, (x, y) -> -before(x, SAW.applyAsDouble(y)) + noise(0.3)),
                image(WIDTH, HEIGHT, (x, y) -> 0));

        assertThat(error(textured.curves().get(0), SAW)).isLessThan(1.5);
        assertThat(error(
                        CurveDetector.detect(coloured, front(""), Progress.SILENT)
                                .curves()
                                .get(0),
                        SAW))
                .isLessThan(0.4);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void tracesBothEndsOfAnObjectOrAWound(int polarity) {
        DoubleBinaryOperator scene = (x, y) -> polarity * twoEnds(x, y);
        List<Curve> ends = detect("curves=2", scene).curves();

        assertThat(error(ends.get(0), WAVE)).isLessThan(0.4);
        assertThat(error(ends.get(1), SAW)).isLessThan(0.4);
        assertThat(detect("", scene).notes()).anyMatch(note -> note.contains("curves=2"));
    }

    @Test
    void anEndThatStandsIsTracedWithAWarningOrLeftOut() {
        DoubleBinaryOperator scene = (x, y) -> before(x, SAW.applyAsDouble(y)) - before(x, 20.3) + noise(0.2);
        Detection both = detect("curves=2", scene);

        assertThat(error(both.curves().get(0), y -> 20.3)).isLessThan(0.3);
        assertThat(both.notes()).anyMatch(note -> note.startsWith("Warning: No moving front"));
        assertThat(detect("curves=auto", scene).curves()).hasSize(1);
    }

    @Test
    void aFeatureAPointOrARegionChoosesTheFront() {
        Slice left = Slice.of(image(WIDTH, HEIGHT, this::twoEnds)).within((x, y) -> x < 50);
        Curve pinned = detect("through=31,0", this::twoEnds).curves().get(0);

        assertThat(error(detect("feature=rising", this::twoEnds).curves().get(0), WAVE))
                .isLessThan(0.4);
        assertThat(error(detect("feature=falling", this::twoEnds).curves().get(0), SAW))
                .isLessThan(0.4);
        assertThat(error(
                        CurveDetector.detect(left, front(""), Progress.SILENT)
                                .curves()
                                .get(0),
                        WAVE))
                .isLessThan(0.4);
        assertThat(error(pinned, WAVE)).isLessThan(0.4);
        assertThat(pinned.points().get(0).x()).isCloseTo(31, within(0.01));
        assertThat(error(detect("through=85,50", this::twoEnds).curves().get(0), SAW))
                .isLessThan(0.4);
    }

    @Test
    void timeRunsToTheRightWhenTold() {
        Curve curve = CurveDetector.detect(image(HEIGHT, WIDTH, (x, y) -> oneEnd(y, x)), front("direction=horizontal"))
                .curves()
                .get(0);

        assertThat(curve.points().get(150).distanceTo(new Point(150, 85))).isLessThan(0.5);
    }

    @Test
    void aLimitOnTheSlopeHoldsAndIsNamed() {
        Detection found = detect("max-slope=45", this::oneEnd);
        List<Point> points = found.curves().get(0).points();

        for (int y = 1; y < HEIGHT; y++) {
            assertThat(Math.abs(points.get(y).x() - points.get(y - 1).x())).isLessThan(1.001);
        }
        assertThat(found.notes()).anyMatch(note -> note.contains("max-slope"));
    }

    @Test
    void bridgesMissingRows() {
        Curve curve = detect("", (x, y) -> y >= 120 && y < 170 ? Double.NaN : oneEnd(x, y))
                .curves()
                .get(0);

        assertThat(error(curve, SAW)).isLessThan(0.4);
        assertThat(curve.isWeak(145)).isTrue();
        assertThat(curve.uncertainty(145)).isGreaterThan(curve.uncertainty(50));
    }

    @Test
    void slicesOfAStackMayFaceEitherWayAndTheChosenSettingsRepeatThem() {
        List<Slice> slices = List.of(
                Slice.of(image(WIDTH, HEIGHT, this::oneEnd)), Slice.of(image(WIDTH, HEIGHT, (x, y) -> -oneEnd(x, y))));
        List<Detection> results = new ArrayList<>();
        CurveDetector.detect(2, slices::get, front("threads=2"), Progress.SILENT, (found, index) -> results.add(found));

        assertThat(results).allMatch(found -> error(found.curves().get(0), SAW) < 0.4);
        Settings chosen = Settings.options().apply(results.get(1).settings(), "threads=1");
        assertThat(CurveDetector.detect(slices.get(1), chosen, Progress.SILENT)
                        .curves()
                        .get(0)
                        .points())
                .isEqualTo(results.get(1).curves().get(0).points());
    }

    @Test
    void noiseOfAnySizeGivesNoConfidentFront() {
        for (int trial = 0; trial < 60; trial++) {
            int width = 2 + random.nextInt(trial < 20 ? 8 : 150);
            int height = 2 + random.nextInt(trial % 3 == 0 ? 8 : 250);
            Detection found = CurveDetector.detect(image(width, height, (x, y) -> noise(1)), front("curves=2"));

            assertThat(found.curves())
                    .as(width + " x " + height)
                    .extracting(Curve::significance)
                    .allMatch(value -> value < Curve.SIGNIFICANT);
            assertThat(found.curves().get(0).points()).allMatch(point -> point.x() >= 0 && point.x() <= width - 1);
            assertThat(found.notes()).anyMatch(note -> note.startsWith("Warning: "));
        }
    }

    private double oneEnd(double x, double y) {
        return before(x, SAW.applyAsDouble(y)) + noise(0.2);
    }

    private double twoEnds(double x, double y) {
        return oneEnd(x, y) - before(x, WAVE.applyAsDouble(y));
    }

    private double noise(double deviation) {
        return deviation * random.nextGaussian();
    }

    private static double before(double x, double border) {
        return 1 / (1 + Math.exp(1.7 * (x - border)));
    }

    private static double error(Curve curve, DoubleUnaryOperator truth) {
        return curve.points().stream()
                .mapToDouble(point -> Math.abs(point.x() - truth.applyAsDouble(point.y())))
                .average()
                .orElseThrow();
    }

    private static Detection detect(String options, DoubleBinaryOperator scene) {
        return CurveDetector.detect(image(WIDTH, HEIGHT, scene), front(options));
    }

    private static Settings front(String options) {
        return Settings.options().apply(Settings.defaults(), ("preset=front " + options).trim());
    }

    private static Img<FloatType> image(int width, int height, DoubleBinaryOperator scene) {
        float[] pixels = new float[width * height];
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] = (float) scene.applyAsDouble(i % width, i / width);
        }
        return ArrayImgs.floats(pixels, width, height);
    }
}
