package org.throughline.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tracks of spots that are no Gaussians, on grounds that are not smooth, and events that come and go. */
class RealSpotsTest {
    private static final String TRACKS = "preset=tracks ";
    private static final int WIDTH = 140;
    private static final int HEIGHT = 128;
    private static final List<DoubleUnaryOperator> CROSSING = List.of(y -> 20 + 0.8 * y, y -> 125 - 0.7 * y);

    private final Random random = new Random(21);

    private Drawing noise() {
        return Drawing.noise(WIDTH, HEIGHT, random);
    }

    private static double step(double distance) {
        return 1 / (1 + Math.exp(-2 * distance));
    }

    /** Each truth has one curve, which follows it through nearly all rows. */
    private static void assertFound(List<Curve> curves, List<DoubleUnaryOperator> truths, double tolerance) {
        assertThat(curves.stream().map(curve -> curve.points().get(0) + " to " + Drawing.last(curve)))
                .hasSameSizeAs(truths);
        for (DoubleUnaryOperator truth : truths) {
            assertThat(curves)
                    .anyMatch(curve -> curve.points().size() > 0.9 * HEIGHT && Drawing.error(curve, truth) < tolerance);
        }
    }

    static Stream<Named<DoubleUnaryOperator>> profiles() {
        return Stream.of(
                Named.of("a tail", d -> 60 * step(2 - d) * Math.exp(Math.min(0, d) / 8)),
                Named.of("a haze", d -> 80 * Drawing.profile(d) + 20 * Drawing.profile(d / 5)),
                Named.of("a long body", d -> 30 * step(d + 5) * step(5 - d)),
                Named.of("overexposure", d -> Math.min(30, 400 * Drawing.profile(d))),
                Named.of("wings at 1000 times the noise", d -> 1000 / (1 + d * d * d * d / 16)));
    }

    @ParameterizedTest
    @MethodSource("profiles")
    void oneParticleIsOneTrackWhateverItsProfile(DoubleUnaryOperator profile) {
        Drawing drawing = noise().add(
                        (x, y) -> profile.applyAsDouble(x - 30 - 0.2 * y) + profile.applyAsDouble(115 - 0.1 * y - x));

        assertFound(drawing.curves(TRACKS), List.of(y -> 30 + 0.2 * y, y -> 115 - 0.1 * y), 1.5);
    }

    @Test
    void aDimTrackIsFoundInTheImageOfAVeryBrightOne() {
        List<DoubleUnaryOperator> truths = List.of(y -> 30 + 0.3 * y, y -> 110);

        assertFound(noise().ridge(truths.get(0), 1000).ridge(truths.get(1), 4).curves(TRACKS), truths, 0.5);
    }

    @ParameterizedTest
    @CsvSource({"4.5, 10, 10", "5, 100, 100", "7, 30, 8", "4.4, 50, 40"})
    void twoSideBySideStayTwo(double distance, double height, double other) {
        List<DoubleUnaryOperator> truths = List.of(y -> 40 + 0.3 * y, y -> 40 + distance + 0.3 * y);

        assertFound(
                noise().ridge(truths.get(0), height).ridge(truths.get(1), other).curves(TRACKS), truths, 0.6);
    }

    @ParameterizedTest
    @CsvSource({"20, 0", "-20, 0", "20, 0.2", "4, 0"})
    void tracksCrossAStepInTheGround(double height, double speed) {
        Drawing drawing = noise().add((x, y) -> height * step(x - 50 - speed * y));

        assertThat(drawing.curves(TRACKS)).isEmpty();
        CROSSING.forEach(truth -> drawing.ridge(truth, 6));
        assertFound(drawing.curves(TRACKS), CROSSING, 0.5);
    }

    @Test
    void aHighStepThatMovesLeavesNoTrackInTheFirstOrLastRows() {
        for (double height : new double[] {30, 100, -30, -100}) {
            Drawing drawing = Drawing.noise(220, 200, random)
                    .add((x, y) -> height * step((x - 95 - 0.3 * y - 6 * Math.sin(y / 25)) / 3));
            assertThat(drawing.curves(TRACKS + "direction=vertical")).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"100, 0", "30, 0.3", "-100, 0.1"})
    void theRimsOfAHighStepDoNotTurnTheTimeAxis(double height, double speed) {
        Drawing drawing = Drawing.noise(220, 200, random)
                .add((x, y) -> height * step((x - 75 - speed * y - 6 * Math.sin(y / 25)) / 3));
        Detection detection = drawing.detect(TRACKS);

        assertThat(detection.settings().direction()).isEqualTo(Direction.VERTICAL);
        assertThat(detection.curves()).isEmpty();
    }

    @Test
    void tracksOnCloudyGroundAreFoundWithAWarning() {
        Drawing drawing = noise().ridge(CROSSING.get(0), 4).ridge(CROSSING.get(1), 4);
        assertThat(drawing.detect(TRACKS).notes()).isEmpty();
        for (int wave = 0; wave < 20; wave++) {
            double across = random.nextGaussian() / 11;
            double down = random.nextGaussian() / 11;
            double phase = random.nextDouble(2 * Math.PI);
            drawing.add((x, y) -> 0.8 * Math.sin(across * x + down * y + phase));
        }
        Detection detection = drawing.detect(TRACKS);

        assertFound(detection.curves(), CROSSING, 0.5);
        assertThat(detection.notes()).anyMatch(note -> note.startsWith("Warning: The ground has structure"));
    }

    @Test
    void faintDarkTracksOnASteepGroundHaveTheirPolarity() {
        Drawing drawing =
                noise().add((x, y) -> 2 * x).ridge(CROSSING.get(0), -2).ridge(CROSSING.get(1), -2);

        assertFound(drawing.curves(TRACKS), CROSSING, 0.7);
    }

    @Test
    void aParticleThatFadesToATenthForAWhileIsOneTrack() {
        DoubleUnaryOperator truth = CROSSING.get(0);
        Drawing drawing =
                noise().ridge(truth, 2).ridge(y -> Math.abs(y - 64) < 22 ? Double.NaN : truth.applyAsDouble(y), 18);

        assertFound(drawing.curves(TRACKS), List.of(truth), 0.5);
    }

    @ParameterizedTest
    @CsvSource({"1, 3, 0.4", "-1, 3, 0.4", "1, 5, 0.6", "-1, 5, 0.6"})
    void aPoleAtTheEndOfABrightSpindleHasItsPolarity(int sign, double sigma, double spindle) {
        DoubleUnaryOperator pole = y -> 22 + 0.02 * y;
        Drawing drawing = Drawing.noise(30, HEIGHT, random).add((x, y) -> {
            double offset = x - pole.applyAsDouble(y);
            return 100 * sign * (Drawing.profile(1.5 * offset / sigma) + spindle * step(-offset / 2));
        });

        Detection detection = drawing.detect(TRACKS + "direction=vertical");

        assertThat(detection.settings().feature()).isEqualTo(sign > 0 ? Feature.BRIGHT : Feature.DARK);
        // The spindle's light draws the peak towards it.
        assertFound(detection.curves(), List.of(pole), sigma);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4})
    void averagingOverTimeChangesNeitherTracksNorAxis(int rows) {
        Drawing sharp = noise().ridge(CROSSING.get(0), 5).ridge(CROSSING.get(1), 7);
        Drawing averaged = new Drawing(WIDTH, HEIGHT)
                .add((x, y) -> IntStream.range(0, rows)
                        .mapToDouble(i -> sharp.at(x, Math.max(0, Math.min(HEIGHT - 1, y + i - rows / 2))))
                        .sum());
        Detection detection = averaged.detect(TRACKS);

        assertFound(detection.curves(), CROSSING, 0.8);
        assertThat(detection.notes()).isEmpty();
    }

    @Test
    void timeRunsDownUnlessTracksStandAlongTheOtherAxis() {
        Drawing slanted = noise().ridge(y -> 10 + 0.3 * y, 8).ridge(y -> 60 + 0.25 * y, 8);
        assertThat(slanted.transposed().detect(TRACKS).settings().direction()).isEqualTo(Direction.VERTICAL);

        Detection turned = slanted.ridge(y -> 120, 8).transposed().detect(TRACKS);
        assertThat(turned.settings().direction()).isEqualTo(Direction.HORIZONTAL);
        assertThat(turned.notes()).singleElement().asString().startsWith("Warning: Time");
    }

    @Test
    void maxGapPartsTheBindingsAtOneSiteToTheRow() {
        Drawing drawing = noise().ridge(y -> y % 32 >= 4 && y % 32 < 30 ? 70 : Double.NaN, 12);

        assertThat(drawing.curves(TRACKS + "max-gap=6")).hasSize(1);
        assertThat(drawing.curves(TRACKS + "max-gap=5"))
                .hasSize(4)
                .allMatch(curve -> curve.points().get(0).y() % 32 == 4 && curve.extent() == 25);
    }

    @Test
    void maxGapAlsoAllowsLongerGapsThanAreBridgedUnasked() {
        Drawing drawing = noise().ridge(y -> y < 40 || y >= 85 ? 70 : Double.NaN, 12);

        assertThat(drawing.curves(TRACKS)).hasSize(2);
        assertThat(drawing.curves(TRACKS + "max-gap=45")).hasSize(1);
    }

    @Test
    void shortEventsAreKeptOnRequest() {
        Drawing drawing = noise();
        for (int rows = 2; rows <= 9; rows++) {
            int length = rows;
            drawing.ridge(y -> y >= 13 * length - 20 && y < 14 * length - 20 ? 15 * length - 10 : Double.NaN, 12);
        }

        assertThat(drawing.curves(TRACKS + "min-length=1").stream()
                        .map(curve -> curve.points().size()))
                .containsExactlyInAnyOrder(2, 3, 4, 5, 6, 7, 8, 9);
        assertThat(drawing.curves(TRACKS).stream().map(curve -> curve.points().size()))
                .containsExactlyInAnyOrder(4, 5, 6, 7, 8, 9);
    }

    @Test
    void brightnessIsAShareOfTheBrightestTracksAndSpeedHasNoSign() {
        Drawing drawing =
                noise().ridge(y -> 20, 40).ridge(y -> 90 - 0.3 * y, 20).ridge(y -> 120, 8);
        List<Curve> curves = drawing.curves(TRACKS);

        assertThat(curves.stream().mapToDouble(Curve::brightness).toArray())
                .containsExactly(new double[] {1, 0.5, 0.2}, within(0.04));
        assertThat(curves.stream().mapToDouble(Curve::speed).toArray())
                .containsExactly(new double[] {0, 0.3, 0}, within(0.02));
        assertThat(drawing.curves(TRACKS + "min-brightness=0.3")).hasSize(2);
    }

    @Test
    void aDimStripeUnderPassingParticlesIsGroundUnlessDoubtfulTracksAreWanted() {
        Drawing drawing = noise().ridge(y -> 60, 2);
        for (int first : new int[] {0, 45, 85}) {
            drawing.ridge(y -> y >= first && y < first + 40 ? 30 + 1.5 * (y - first) : Double.NaN, 30);
        }
        Detection detection = drawing.detect(TRACKS);
        assertThat(detection.curves()).hasSize(3).allMatch(curve -> curve.speed() > 1);
        assertThat(detection.notes()).singleElement().asString().contains("stripes");
        assertThat(drawing.curves(TRACKS + "min-significance=4")).hasSize(4);
        assertThat(drawing.ridge(y -> 120, 60).curves(TRACKS))
                .as("where most light stands")
                .hasSize(5);
    }

    @Test
    void theOffsetsOfACamerasColumnsAreNoTracks() {
        double[] offsets =
                random.doubles(WIDTH).map(any -> 0.5 * random.nextGaussian()).toArray();
        Drawing drawing = Drawing.noise(WIDTH, 500, random).add((x, y) -> offsets[(int) x]);
        assertThat(drawing.curves(TRACKS)).isEmpty();
        assertThat(drawing.ridge(y -> 70, 4).curves(TRACKS)).singleElement().matches(curve -> curve.extent() > 490);
    }

    @Test
    void faintTracksAreFollowedToTheirEnds() {
        for (int image = 0; image < 6; image++) {
            Drawing drawing = Drawing.noise(WIDTH, 256, random).ridge(y -> 20 + 0.4 * y, 0.55);
            assertThat(drawing.curves(TRACKS)).singleElement().matches(curve -> curve.extent() > 250);
        }
    }

    @Test
    void rowsThatWereNotRecordedAreBridgedButNoLongBreak() {
        Drawing everyThird = noise().ridge(CROSSING.get(0), 8).set((x, y) -> y % 3 != 0, Float.NaN);
        assertFound(everyThird.curves(TRACKS + "max-gap=0"), CROSSING.subList(0, 1), 0.5);

        Drawing paused = noise().ridge(y -> 20 + (y < 30 ? y : y - 60), 8).set((x, y) -> y >= 30 && y < 90, Float.NaN);
        assertThat(paused.curves(TRACKS).stream().map(Curve::extent)).containsExactly(37.0, 29.0);
    }

    @Test
    void aLongKymographReportsProgressAndIsTheSameOnTwoThreads() {
        Drawing drawing = Drawing.noise(60, 1100, random)
                .ridge(y -> 30 + 20 * Math.sin(y / 70), 6)
                .ridge(y -> 5, 5);
        List<Double> reports = new ArrayList<>();
        Progress progress = new Progress() {
            @Override
            public void report(double done) {
                reports.add(done);
            }

            @Override
            public boolean isCancelled() {
                return false;
            }
        };
        List<Curve> curves = CurveDetector.detect(drawing.slice(), Drawing.settings(TRACKS + "threads=1"), progress)
                .curves();

        assertThat(curves).hasSize(2).allMatch(curve -> curve.points().size() == 1100);
        assertThat(reports.stream().distinct()).hasSizeGreaterThan(10);
        assertThat(drawing.curves(TRACKS + "threads=2").stream().map(Curve::points))
                .containsExactlyElementsOf(curves.stream().map(Curve::points).toList());
    }

    @Test
    void farMoreTracksThanAnyKymographHasAreRefused() {
        Drawing dashes = Drawing.noise(3000, 512, random)
                .add((x, y) -> (y + 5 * (int) (x / 12)) % 16 < 8 ? 12 * Drawing.profile(x % 12 - 6) : 0);

        assertThatThrownBy(() -> dashes.detect(TRACKS + "direction=vertical feature=bright sigma=1.5"))
                .isInstanceOf(DetectionException.class)
                .hasMessageContaining("more than 5,000 tracks");
    }
}
