package org.throughline.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.img.cell.CellImgFactory;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.throughline.geometry.Point;
import org.throughline.option.InvalidOptionException;

class CurveDetectorTest {
    private static final String FIXED = "direction=vertical sigma=1.5 links=8 max-bend=20 ";

    private final Random random = new Random(4);
    private final DoubleUnaryOperator truth = Drawing.wave(60, 128, random);
    private final Drawing drawing = Drawing.noise(120, 128, random).ridge(truth, 3);

    @Test
    void noBendExceedsTheLimitWithAnyRefinement() {
        for (int run = 0; run < 60; run++) {
            double limit = random.nextInt(4) == 0 ? 0 : random.nextDouble(40);
            Curve curve = Drawing.noise(20 + random.nextInt(50), 30 + random.nextInt(90), random)
                    .curve("direction=vertical sigma=1 confidence=false max-bend=" + limit + " links="
                            + (1 + random.nextInt(12)) + " refine=" + Refinement.values()[run % 3]);

            assertThat(Drawing.largestBend(curve.polyline())).isLessThanOrEqualTo(limit + 1e-6);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                FIXED + "links=4 bend-penalty=0.2 curves=2",
                FIXED + "links=4 shape=fork",
                FIXED + "links=4 ends=free"
            })
    void theNumberOfThreadsChangesNothing(String options) {
        Drawing large = Drawing.noise(1460, 500, random).ridge(Drawing.wave(300, 500, random), 0.6);
        List<Object> single = numbers(large.detect(options + " threads=1"));

        assertThat(numbers(large.detect(options + " threads=2"))).isEqualTo(single);
        assertThat(numbers(large.detect(options + " threads=7"))).isEqualTo(single);
    }

    @ParameterizedTest
    @CsvSource({"none,0.2", "vertices,0.01", "centreline,0.01"})
    void slantedLinesHaveNoBias(String refine, double tolerance) {
        for (int sign = -1; sign <= 1; sign += 2) {
            double bias = 0;
            for (int run = 0; run < 100; run++) {
                double slope = sign * random.nextDouble(0.05, 0.9);
                double middle = 130 + random.nextDouble();
                Curve curve = new Drawing(260, 257)
                        .ridge(y -> middle + slope * (y - 128), 1)
                        .curve(FIXED + "links=4 confidence=false refine=" + refine);
                bias += curve.points().stream()
                                .mapToDouble(point -> point.x() - middle - slope * (point.y() - 128))
                                .average()
                                .orElseThrow()
                        / 100;
            }
            assertThat(bias).isCloseTo(0, within(tolerance));
        }
    }

    @Test
    void anyTypeAndIntervalGivesTheSameCurve() {
        Img<DoubleType> cells = new CellImgFactory<>(new DoubleType(), 17).create(120, 128);
        short[] shorts = new short[drawing.pixels.length];
        for (int i = 0; i < shorts.length; i++) {
            shorts[i] = (short) Math.round(20 * drawing.pixels[i]);
            cells.getAt(i % 120, i / 120).set(1e12 + shorts[i]);
        }

        Curve signed = CurveDetector.detect(ArrayImgs.shorts(shorts, 120, 128), Settings.defaults())
                .curves()
                .get(0);
        Curve moved = CurveDetector.detect(Views.translate(cells, -40, 900), Settings.defaults())
                .curves()
                .get(0);

        assertThat(moved.points()).isEqualTo(signed.points());
        assertThat(Drawing.error(signed, truth)).isLessThan(0.2);
    }

    @ParameterizedTest
    @CsvSource({"none,0.5", "vertices,0.1", "centreline,0.001"})
    void theCurvePassesThroughPointsInAnyRow(String refine, double tolerance) {
        Curve curve = drawing.curve(FIXED + "through=20,7;31.5,70;22,127 refine=" + refine);

        for (Point pin : List.of(new Point(20, 7), new Point(31.5, 70), new Point(22, 127))) {
            assertThat(xAt(curve, pin.y())).isCloseTo(pin.x(), within(tolerance + 1e-9));
        }
        assertThat(Drawing.largestBend(curve.polyline())).isLessThanOrEqualTo(20 + 1e-6);
    }

    @Test
    void aPenaltyStraightensACurveInNoise() {
        Drawing noise = Drawing.noise(120, 128, random);

        assertThat(Drawing.largestBend(noise.curve(FIXED + "refine=none").points()))
                .isGreaterThan(10);
        assertThat(Drawing.largestBend(
                        noise.curve(FIXED + "refine=none bend-penalty=5").points()))
                .isLessThan(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "direction=vertical links=128 | Too many links: 128",
                "links=500 | Too many links: 500",
                "through=120,5 | (120.0, 5.0) is outside the image of 120 x 128",
                "direction=vertical through=5,5;100,20 | unreachable",
                "through=5,5;100,20;10,25 | unreachable",
                "ends=free min-length=500 | min-length is 500",
                "shape=fork direction=vertical links=8 max-bend=0 | No fork fits",
                "shape=closed guide=300,5 | outside the image",
                "guide=1,1;2,2 | too short",
                "guide=1,1;2,9e8 | far outside",
                "guide=60,0;60,127 through=5,5 | outside the area that is searched"
            })
    void impossibleRequestsNameTheirCause(String options, String message) {
        assertThatThrownBy(() -> drawing.detect(options))
                .isInstanceOf(DetectionException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sigma=-1 | sigma must be a number from 0 to 200, or auto",
                "links=2.5 | links must be a whole number",
                "feature=shiny | feature must be one of",
                "colour=red | Unknown option",
                "through=1,2,3 | points written x,y",
                "min-length=5 | min-length needs ends=free",
                "shape=fork ends=free | ends=free needs shape=line",
                "shape=fork links=1 | at least 2 links",
                "curves=auto confidence=false | need confidence=true",
                "shape=page max-motion=2 | cannot be combined"
            })
    void badOptionsAreNamed(String options, String message) {
        assertThatThrownBy(() -> drawing.detect(options))
                .isInstanceOf(InvalidOptionException.class)
                .hasMessageContaining(message);
    }

    @Test
    void imagesWithoutRoomOrContrastSaySo() {
        assertThatThrownBy(() -> new Drawing(50, 1).detect("")).hasMessageContaining("at least 2 rows");
        assertThatThrownBy(() -> Slice.of(ArrayImgs.bytes(3, 3, 3))).hasMessageContaining("2 dimensions");
        for (Drawing blank : List.of(new Drawing(9, 9).add((x, y) -> 7), new Drawing(9, 9).add((x, y) -> Double.NaN))) {
            for (String options : List.of("", FIXED, "shape=closed", "shape=fork", "guide=4,-3;4,12")) {
                assertThat(blank.curves(options)).isEmpty();
                assertThat(blank.detect(options).notes())
                        .singleElement()
                        .asString()
                        .contains("constant");
            }
        }
    }

    @Test
    void tinyImagesWorkInEveryMode() {
        for (int run = 0; run < 300; run++) {
            Drawing tiny = Drawing.noise(2 + random.nextInt(9), 2 + random.nextInt(9), random)
                    .set((x, y) -> random.nextInt(15) == 0, Float.NaN);
            String[] modes = {"", "curves=3", "curves=auto", "ends=free", "shape=closed", "shape=page", "max-slope=0"};
            String options = modes[run % modes.length] + " feature=" + Feature.values()[random.nextInt(9)];

            for (Curve curve : tiny.curves(options)) {
                assertThat(curve.points())
                        .hasSizeGreaterThan(1)
                        .allMatch(point -> Double.isFinite(point.x() + point.y()));
                assertThat(curve.significance() + curve.support(0) + curve.uncertainty(0))
                        .as(options)
                        .isFinite();
            }
        }
    }

    @Test
    void aLimitThatAllowsNoBendIsPointedOut() {
        assertThat(drawing.detect(FIXED + "links=32 max-bend=3").notes())
                .singleElement()
                .asString()
                .contains("straight lines only", "links to 6,");

        // These links can bend, but still by less than the curve does.
        Detection stiff = drawing.detect(FIXED + "links=6 max-bend=3");
        assertThat(stiff.curves().get(0).points())
                .anyMatch(point -> Math.abs(point.x() - truth.applyAsDouble(point.y())) > 2);
        assertThat(stiff.notes()).singleElement().asString().startsWith("Warning: max-bend=3 ");
    }

    @Test
    void aStackComesInOrderWithProgress() {
        List<Double> fractions = new ArrayList<>();
        List<Double> columns = new ArrayList<>();

        CurveDetector.detect(
                21,
                t -> new Drawing(40, 30).ridge(y -> 8 + t, 1).slice(),
                Drawing.settings("threads=3 refine=none"),
                fractions::add,
                (found, t) -> columns.add(found.curves().get(0).points().get(0).x() - t));

        assertThat(columns).hasSize(21).containsOnly(8.0);
        assertThat(fractions).isSorted().startsWith(0.0).endsWith(1.0).hasSizeGreaterThan(2);
    }

    @Test
    void cancellingEndsTheSearchAndHarmsNoLaterOne() {
        List<Object> undisturbed = numbers(drawing.detect(""));
        AtomicInteger polls = new AtomicInteger();
        Progress impatient = new Progress() {
            @Override
            public void report(double fraction) {}

            @Override
            public boolean isCancelled() {
                return polls.incrementAndGet() > 200;
            }
        };

        assertThatThrownBy(() -> CurveDetector.detect(drawing.slice(), Settings.defaults(), impatient))
                .isInstanceOf(CancellationException.class);
        assertThat(numbers(drawing.detect(""))).isEqualTo(undisturbed);
    }

    @ParameterizedTest
    @ValueSource(strings = {"preset=tracks", "shape=filaments"})
    void progressMovesWithinOneImageAndCanEndIt(String task) {
        List<Double> fractions = new ArrayList<>();
        Progress impatient = new Progress() {
            @Override
            public void report(double fraction) {
                fractions.add(fraction);
            }

            @Override
            public boolean isCancelled() {
                return fractions.size() > 2;
            }
        };

        assertThatThrownBy(
                        () -> CurveDetector.detect(drawing.slice(), Drawing.settings(task + " threads=1"), impatient))
                .isInstanceOf(CancellationException.class);
        assertThat(fractions).isSorted().doesNotHaveDuplicates().allMatch(fraction -> fraction < 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"preset=tracks", "shape=filaments", "preset=front"})
    void chosenSettingsRepeatAResultOnAnyNumberOfThreads(String task) {
        DoubleUnaryOperator course = y -> 60 + 25 * Math.sin(y / 50);
        Drawing noise = Drawing.noise(140, 640, random);
        Drawing image = task.endsWith("front")
                ? noise.add((x, y) -> x < course.applyAsDouble(y) ? 3 : 0)
                : noise.ridge(course, 4);

        Detection found = image.detect(task + " threads=1");

        assertThat(found.curves()).hasSize(1);
        assertThat(numbers(CurveDetector.detect(image.image(), found.settings().withThreads(3))))
                .isEqualTo(numbers(found));
    }

    private static double xAt(Curve curve, double y) {
        List<Point> points = curve.points();
        int lower = IntStream.range(1, points.size())
                .filter(i -> points.get(i).y() >= y)
                .findFirst()
                .orElseThrow();
        Point upper = points.get(lower - 1);
        return upper.towards(
                        points.get(lower), (y - upper.y()) / (points.get(lower).y() - upper.y()))
                .x();
    }

    private static List<Object> numbers(Detection detection) {
        List<Object> numbers = new ArrayList<>();
        for (Curve curve : detection.curves()) {
            numbers.addAll(List.of(
                    curve.points(), curve.score(), curve.significance(), curve.support(1), curve.uncertainty(1)));
        }
        return numbers;
    }
}
