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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.throughline.geometry.Point;

/** The search for many tracks, on kymographs that are drawn here. */
class TracksTest {
    private static final String TRACKS = "preset=tracks ";
    private static final int WIDTH = 160;
    private static final int HEIGHT = 128;

    /** Two that cross, one that stands in their way, and one that runs, pauses and turns back. */
    private static final List<DoubleUnaryOperator> TRAFFIC = List.of(
            y -> 20 + 0.7 * y,
            y -> 100 - 0.6 * y,
            y -> 85,
            y -> y < 20 || y > 110 ? Double.NaN : 110 + 2 * Math.min(y - 20, 20) - 0.8 * Math.max(0, y - 70));

    private final Random random = new Random(12);

    private Drawing noise() {
        return Drawing.noise(WIDTH, HEIGHT, random);
    }

    private Drawing traffic() {
        Drawing drawing = noise().add((x, y) -> 3 * Math.sin(x / 40));
        for (int i = 0; i < TRAFFIC.size(); i++) {
            drawing.ridge(TRAFFIC.get(i), 5 + i);
        }
        return drawing;
    }

    private static void assertFound(List<Curve> curves, List<DoubleUnaryOperator> truths) {
        assertPaths(curves.stream().map(Curve::points).toList(), truths);
    }

    /** Each truth has one path of its own, which is within 1.5 pixels in nearly all rows of both. */
    private static void assertPaths(List<List<Point>> paths, List<DoubleUnaryOperator> truths) {
        List<String> ends = paths.stream()
                .map(path -> path.get(0) + " to " + path.get(path.size() - 1))
                .toList();
        assertThat(ends).hasSameSizeAs(truths);
        for (DoubleUnaryOperator truth : truths) {
            long rows = IntStream.range(0, HEIGHT)
                    .mapToDouble(truth::applyAsDouble)
                    .filter(x -> x >= 0 && x < WIDTH)
                    .count();
            assertThat(paths)
                    .withFailMessage("A track is not among %s", ends)
                    .anyMatch(path -> path.stream()
                                    .filter(point -> Math.abs(point.x() - truth.applyAsDouble(point.y())) < 1.5)
                                    .count()
                            > 0.9 * Math.max(rows, path.size()));
        }
    }

    private static List<List<Point>> upright(Detection detection) {
        return detection.curves().stream()
                .map(curve -> curve.points().stream()
                        .map(point -> new Point(point.y(), point.x()))
                        .toList())
                .toList();
    }

    @Test
    void tracksCrossStandPauseAndReverse() {
        Detection detection = traffic().detect(TRACKS);

        assertFound(detection.curves(), TRAFFIC);
        assertThat(detection.notes()).isEmpty();
        assertThat(detection.settings().sigma().orElseThrow()).isCloseTo(1.5, within(0.25));
    }

    @Test
    void theChosenSettingsRepeatTheResultOnAnyNumberOfThreads() {
        Drawing drawing = traffic();
        Detection first = drawing.detect(TRACKS + "threads=1");
        Detection again = CurveDetector.detect(drawing.image(), first.settings().withThreads(3));

        assertThat(again.curves().stream().map(Curve::points))
                .containsExactlyElementsOf(
                        first.curves().stream().map(Curve::points).toList());
    }

    @Test
    void darkTracksWithTimeAcrossAreFoundAlike() {
        Drawing bright = traffic().transposed();
        Detection detection = new Drawing(HEIGHT, WIDTH)
                .add((x, y) -> 200 - bright.pixels[(int) (y * HEIGHT + x)])
                .detect(TRACKS);

        assertThat(detection.settings().direction()).isEqualTo(Direction.HORIZONTAL);
        assertThat(detection.settings().feature()).isEqualTo(Feature.DARK);
        assertPaths(upright(detection), TRAFFIC);
    }

    @Test
    void tracksInOneColourAreFound() {
        Slice colour = Slice.ofColour(
                new Drawing(WIDTH, HEIGHT).image(), traffic().image(), new Drawing(WIDTH, HEIGHT).image());

        assertFound(
                CurveDetector.detect(colour, Drawing.settings(TRACKS), Progress.SILENT)
                        .curves(),
                TRAFFIC);
    }

    @ParameterizedTest
    @CsvSource({"12, 1", "100, 1", "1000, 1e-20", "1000, 1e20"})
    void overexposureAndUnitsChangeNothing(double ceiling, double unit) {
        Drawing drawing = noise();
        TRAFFIC.forEach(track -> drawing.ridge(track, 150));
        Drawing saved = new Drawing(WIDTH, HEIGHT)
                .add((x, y) -> unit * Math.min(ceiling, drawing.pixels[(int) (y * WIDTH + x)]));

        assertFound(saved.curves(TRACKS), TRAFFIC);
    }

    @Test
    void aSteepGroundAndAFlickeringLampAreNoTracks() {
        double[] lamp = random.doubles(HEIGHT, -5, 5).toArray();

        assertFound(
                traffic()
                        .add((x, y) -> 60 * Math.sin(x / 50) + lamp[(int) y] - y / 4)
                        .curves(TRACKS),
                TRAFFIC);
    }

    @Test
    void hotPixelsAndAStepInTheGroundAreNoTracks() {
        assertFound(traffic().add((x, y) -> random.nextInt(1000) == 0 ? 300 : 0).curves(TRACKS), TRAFFIC);
        assertFound(
                noise().add((x, y) -> x > 120 ? 6 : 0).ridge(TRAFFIC.get(0), 5).curves(TRACKS), TRAFFIC.subList(0, 1));
    }

    @Test
    void aCrowdIsNoNoiseAndABrighterOrWiderParticleInItIsOneTrack() {
        List<DoubleUnaryOperator> truths = new ArrayList<>();
        Drawing drawing = noise();
        for (double place : new double[] {10, 25, 40, 55, 70, 85, 100}) {
            truths.add(y -> place + y / 20);
            drawing.ridge(y -> place + y / 20, 4);
        }
        drawing.ridge(y -> 122, 8).add((x, y) -> 4 * Drawing.profile((x - 145) / 1.8));
        truths.addAll(List.of(y -> 122, y -> 145));

        assertFound(drawing.curves(TRACKS), truths);
    }

    @Test
    void aDrawingWithoutNoiseGivesItsTracksAndNoMore() {
        List<DoubleUnaryOperator> truths = List.of(y -> y > 50 && y < 70 ? y : Double.NaN);

        assertFound(new Drawing(WIDTH, HEIGHT).ridge(truths.get(0), 9).curves(TRACKS), truths);
        assertThat(new Drawing(WIDTH, HEIGHT).detect(TRACKS).notes())
                .singleElement()
                .asString()
                .contains("No track");
    }

    @Test
    void aBlinkingParticleIsOneTrackAndItsGapsAreWeak() {
        Curve curve = noise().ridge(y -> y % 32 > 12 && y % 32 < 20 ? Double.NaN : 40 + 0.4 * y, 6)
                .curve(TRACKS);

        assertFound(List.of(curve), List.of(y -> 40 + 0.4 * y));
        int first = (int) curve.points().get(0).y();
        assertThat(curve.isWeak(48 - first)).isTrue();
        assertThat(curve.isWeak(64 - first)).isFalse();
        assertThat(curve.uncertainty(48 - first)).isGreaterThan(curve.uncertainty(64 - first));
    }

    @Test
    void tenPixelsARowAreFollowedAndALowerLimitIsNoted() {
        List<DoubleUnaryOperator> truths = List.of(y -> 10 * (y - 20), y -> 150 - 9 * (y - 60), y -> 7 * (y - 90));
        Drawing drawing = noise();
        for (double exposure = -0.45; exposure < 0.5; exposure += 0.1) {
            double moment = exposure;
            truths.forEach(truth -> drawing.ridge(y -> truth.applyAsDouble(y + moment), 2));
        }

        assertFound(drawing.curves(TRACKS), truths);
        assertThat(drawing.detect(TRACKS + "direction=vertical max-slope=45").notes())
                .anyMatch(note -> note.contains("Raise max-slope"));
    }

    @ParameterizedTest
    @CsvSource({"20, 0.9", "35, 0.9", "20, 0.1"})
    void aParticleThatIsFarTooFastGetsAWarning(double speed, double exposure) {
        Drawing drawing = Drawing.noise(400, 100, random).ridge(y -> 50 + 0.3 * y, 8);
        assertThat(drawing.detect(TRACKS).notes()).noneMatch(note -> note.contains("Raise max-slope"));
        for (int step = 0; step < 20; step++) {
            double moment = exposure * step / 20;
            drawing.ridge(y -> speed * (y + moment - 40), 0.04 * speed * exposure + 0.4);
        }

        assertThat(drawing.detect(TRACKS).notes()).anyMatch(note -> note.contains("Raise max-slope"));
    }

    @Test
    void aTrackBelowTheNoiseIsFoundWithHonestUncertainty() {
        DoubleUnaryOperator truth = y -> 50 + 0.35 * y;
        Curve curve = noise().ridge(truth, 0.9).curve(TRACKS);

        assertFound(List.of(curve), List.of(truth));
        assertThat(curve.significance()).isGreaterThan(4.5);
        assertThat(IntStream.range(0, curve.points().size())
                        .filter(i -> Math.abs(curve.points().get(i).x()
                                        - truth.applyAsDouble(
                                                curve.points().get(i).y()))
                                > 3 * curve.uncertainty(i)))
                .hasSizeLessThan(HEIGHT / 10);
    }

    @Test
    void singlePhotonsMakeTracks() {
        List<DoubleUnaryOperator> truths = List.of(y -> 40, y -> y < 30 ? Double.NaN : 110 + 4 * Math.sin(y / 15));
        Drawing counts = new Drawing(WIDTH, HEIGHT)
                .add((x, y) -> poisson(0.05
                        + truths.stream()
                                .mapToDouble(truth -> 1.3 * Drawing.profile(x - truth.applyAsDouble(y)))
                                .sum()));

        assertFound(counts.curves(TRACKS), truths);
    }

    private int poisson(double mean) {
        int count = 0;
        for (double product = random.nextDouble(); product > Math.exp(-mean); product *= random.nextDouble()) {
            count++;
        }
        return count;
    }

    @Test
    void noiseHasNoTracks() {
        for (int run = 0; run < 4; run++) {
            assertThat(noise().curves(TRACKS)).isEmpty();
            assertThat(new Drawing(WIDTH, HEIGHT).add((x, y) -> poisson(0.05)).curves(TRACKS))
                    .isEmpty();
            double[] lamp = random.doubles(HEIGHT, -1, 1).toArray();
            assertThat(noise().add((x, y) -> lamp[(int) y]).curves(TRACKS)).isEmpty();
        }
    }

    @Test
    void aLongKymographLosesNoTrack() {
        Drawing drawing = Drawing.noise(48, 3000, random)
                .ridge(y -> y % 20 < 14 ? 4 + y % 40 / 2 + 0.4 * (y % 20) : Double.NaN, 7)
                .ridge(y -> 40, 5);
        List<Curve> curves = drawing.curves(TRACKS);

        assertThat(curves).hasSize(151);
        assertThat(curves.get(0).points()).hasSize(3000);
    }

    @Test
    void tracksStayInTheRegion() {
        Slice slice = traffic().slice().within((x, y) -> x < 75 && y >= 10 && y < 100);
        List<Curve> curves = CurveDetector.detect(slice, Drawing.settings(TRACKS), Progress.SILENT)
                .curves();

        assertFound(
                curves,
                TRAFFIC.subList(0, 2).stream()
                        .<DoubleUnaryOperator>map(truth -> y -> y >= 10 && y < 100 && truth.applyAsDouble(y) < 74.5
                                ? truth.applyAsDouble(y)
                                : Double.NaN)
                        .toList());
    }

    @Test
    void missingPixelsAreBridged() {
        assertFound(
                traffic().set((x, y) -> y > 90 && y < 97 || x < 10, Float.NaN).curves(TRACKS), TRAFFIC);
    }

    @Test
    void theFirstTrackPassesThroughThePins() {
        List<Curve> curves = traffic().curves(TRACKS + "through=94,10;34,110");

        assertFound(curves, TRAFFIC);
        assertThat(curves.get(0).points()).contains(new Point(94, 10), new Point(34, 110));
        assertThat(noise().curve(TRACKS + "through=30,40").points()).contains(new Point(30, 40));
    }

    @Test
    void shortAndInsignificantTracksCanBeDropped() {
        Drawing drawing = traffic().ridge(y -> 8, 1.2);

        assertThat(drawing.curves(TRACKS)).hasSize(5);
        assertThat(drawing.curves(TRACKS + "min-length=100"))
                .hasSize(4)
                .allMatch(curve -> curve.points().size() > 100);
        assertFound(drawing.curves(TRACKS + "min-significance=60"), TRAFFIC);
    }

    @Test
    void givenValuesAreKept() {
        Drawing drawing = traffic().ridge(y -> 8, -8);
        Detection dark = drawing.detect(TRACKS + "feature=valley sigma=2 direction=vertical");
        Curve unrefined = drawing.curve(TRACKS + "refine=none");

        assertFound(dark.curves(), List.of(y -> 8));
        assertThat(dark.settings().sigma()).contains(2.0);
        assertThat(unrefined.points()).isEqualTo(unrefined.polyline()).allMatch(point -> point.x() % 1 == 0);
    }

    @Test
    void itCanBeCancelledOnTheWay() {
        AtomicInteger asked = new AtomicInteger();
        Progress impatient = new Progress() {
            @Override
            public void report(double done) {}

            @Override
            public boolean isCancelled() {
                return asked.incrementAndGet() > 150;
            }
        };
        Settings settings = Drawing.settings(TRACKS + "direction=vertical feature=bright sigma=1.5");

        assertThatThrownBy(() -> CurveDetector.detect(traffic().slice(), settings, impatient))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void tinyImagesAndExtremeOptionsGiveSoundCurves() {
        String[] options = {
            "",
            "sigma=0",
            "sigma=60",
            "links=1",
            "max-slope=0",
            "max-slope=88",
            "max-bend=0",
            "through=1,1",
            "through=1,1 smoothness=9",
            "feature=edge",
            "min-significance=-9",
            "guide=0,0;1,9"
        };
        for (int run = 0; run < 240; run++) {
            Drawing tiny = Drawing.noise(2 + random.nextInt(20), 2 + random.nextInt(20), random)
                    .ridge(y -> 1 + y / 2, run % 5 * 5)
                    .set((x, y) -> random.nextInt(15) == 0, Float.NaN);
            for (Curve curve : tiny.curves(TRACKS + options[run % options.length])) {
                assertThat(curve.points()).hasSizeGreaterThan(1).allMatch(point -> Double.isFinite(point.x()));
                assertThat(curve.score() + curve.significance() + curve.support(0) + curve.uncertainty(0))
                        .isFinite();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"preset=kymograph", "curves=2"})
    void aFixedNumberOfCurvesKeepsIdentitiesAtAnUnevenCrossing(String options) {
        List<DoubleUnaryOperator> truths = List.of(y -> 55 + 0.4 * y, y -> 105 - 0.4 * y);
        Drawing drawing = noise().add((x, y) -> (y < 62 ? 12 : 5) * Drawing.profile(x - 55 - 0.4 * y)
                + (y < 62 ? 5 : 12) * Drawing.profile(x - 105 + 0.4 * y));

        assertFound(drawing.curves(options), truths);
    }

    @Test
    void curvesThatComeNearAndPartAreNotExchanged() {
        List<DoubleUnaryOperator> truths =
                List.of(y -> 76 - Math.pow(y - 64, 2) / 150, y -> 81 + Math.pow(y - 64, 2) / 150);

        assertFound(noise().ridge(truths.get(0), 12).ridge(truths.get(1), 7).curves("preset=kymograph"), truths);
    }

    @ParameterizedTest
    @CsvSource({"8, 99", "-8, 99", "60, 10"})
    void theKymographPresetDrawsOneTrackWhereThereIsOne(double height, double ceiling) {
        DoubleUnaryOperator truth = y -> 40 + 0.3 * y;
        Drawing exposed = noise().ridge(truth, height);
        Drawing drawing =
                new Drawing(WIDTH, HEIGHT).add((x, y) -> Math.min(ceiling, exposed.pixels[(int) (y * WIDTH + x)]));

        assertFound(drawing.curves("preset=kymograph"), List.of(truth));
        assertPaths(upright(drawing.transposed().detect("preset=kymograph")), List.of(truth));
    }
}
