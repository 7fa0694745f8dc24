package org.throughline.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.throughline.geometry.Point;

/** The particular promises of each shape; {@link ShapeAccuracyTest} measures them all in noise. */
class ShapesTest {
    private final Random random = new Random(9);
    private final Drawing noise = Drawing.noise(200, 240, random);

    @Test
    void aPartialCurveBridgesAGapAndLeavesThroughASide() {
        Curve curve = noise.ridge(y -> y < 30 || y > 90 && y < 115 ? Double.NaN : 100 + 0.5 * y, 3)
                .curve("ends=free direction=vertical");

        assertThat(curve.points().get(0).y()).isCloseTo(30, within(2.0));
        assertThat(Drawing.last(curve).y()).isCloseTo(198, within(3.0));
        assertThat(Drawing.error(curve, y -> 100 + 0.5 * y)).isLessThan(0.3);
        assertThat(curve.isWeak(72)).isTrue();
    }

    @Test
    void aMinimumLengthPassesOverAShortBrightStreak() {
        noise.ridge(y -> y < 100 || y > 125 ? Double.NaN : 40, 30)
                .ridge(y -> y < 60 || y > 200 ? Double.NaN : 150, 2.5);
        String options = "ends=free direction=vertical sigma=1.5 links=16 max-bend=10 saturation=0 ";

        assertThat(Drawing.error(noise.curve(options), y -> 40)).isLessThan(0.3);
        Curve longer = noise.curve(options + "min-length=120");
        assertThat(Drawing.last(longer).y() - longer.points().get(0).y()).isGreaterThanOrEqualTo(120);
        assertThat(Drawing.error(noise.curve(options + "min-length=120 saturation=3"), y -> 150))
                .isLessThan(0.3);
    }

    @Test
    void autoKeepsOnlyRealPartialCurves() {
        assertThat(noise.curves("ends=free curves=auto")).isEmpty();
        noise.ridge(y -> y > 110 ? Double.NaN : 40 + 0.2 * y, 2).ridge(y -> y < 130 ? Double.NaN : 150, 2);
        assertThat(noise.curves("ends=free curves=auto")).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "vertices", "centreline"})
    void aForksPathsShareTheTrunkAndKeepTheLimit(String refine) {
        List<Curve> paths = noise.ridge(y -> 100 - 0.3 * Math.max(0, y - 120), 4)
                .ridge(y -> y < 120 ? Double.NaN : 100 + 0.3 * (y - 120), 4)
                .curves("shape=fork direction=vertical sigma=1.5 links=12 max-bend=25 refine=" + refine);

        Point branch = paths.get(0).branchPoint().orElseThrow();
        assertThat(branch.distanceTo(new Point(100, 120))).isLessThan(21);
        assertThat(paths.get(1).branchPoint()).contains(branch);
        assertThat(paths.get(0).points().stream().filter(point -> point.y() <= branch.y()))
                .isEqualTo(paths.get(1).points().stream()
                        .filter(point -> point.y() <= branch.y())
                        .toList());
        assertThat(paths)
                .allMatch(path -> Drawing.largestBend(path.polyline()) <= 25 + 1e-6 && path.significance() > 5);
    }

    @Test
    void aSingleCurveMakesNoSignificantForkAndTwoApartHaveNoBranchPoint() {
        noise.ridge(y -> 60, 4);
        assertThat(noise.curves("shape=fork min-significance=5")).hasSize(1);

        Detection pair = noise.ridge(y -> 140, 4).detect("shape=fork");
        assertThat(pair.curves())
                .hasSize(2)
                .allMatch(curve -> curve.branchPoint().isEmpty());
        assertThat(pair.notes()).singleElement().asString().contains("no branch point");
    }

    @Test
    void aSmallSlopeRestrictsTheSearch() {
        noise.ridge(y -> 20 + 0.6 * y, 6).ridge(y -> 180, 2);

        assertThat(Drawing.error(noise.curve("direction=vertical max-slope=10"), y -> 180))
                .isLessThan(0.3);
    }

    @Test
    void aGuideIgnoresWhatIsBeyondItsDistance() {
        Curve curve = noise.ridge(y -> 100, 2).ridge(y -> 125, 20).curve("guide=104,200;97,120;105,30 distance=12");

        assertThat(Drawing.error(curve, y -> 100)).isLessThan(0.3);
        assertThat(curve.points().get(0).y()).isCloseTo(200, within(2.0));
        assertThat(curve.significance()).isGreaterThan(10);
        assertThat(IntStream.range(0, curve.points().size()).filter(curve::isWeak))
                .hasSizeLessThan(10);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "guide=95,125",
                "guide=50,70;150,70;150,170;50,170 distance=25",
                "guide=50,70;50,170;150,170;150,70 distance=25"
            })
    void aBrightDiscFallsOutwardsFromACentreOrARoughOutline(String guide) {
        Point centre = new Point(100, 120);
        noise.add((x, y) -> 6 / (1 + Math.exp(2 * (centre.distanceTo(new Point(x, y)) - 55))));

        Curve outline = noise.curve("shape=closed feature=falling " + guide);

        assertThat(outline.isClosed()).isTrue();
        assertThat(outline.points()).allMatch(point -> Math.abs(point.distanceTo(centre) - 55) < 1);
        assertThat(outline.points().get(0).distanceTo(Drawing.last(outline))).isBetween(0.3, 2.0);
    }

    @Test
    void aPageKeepsItsCornersAmongTextAndABrighterTableEdge() {
        noise.add((x, y) -> x > 39.5 && x < 160.5 && y > 49.5 && y < 200.5 ? 10 : 0)
                .add((x, y) -> x > 55 && x < 145 && y > 70 && y < 180 && y % 12 < 4 && random.nextBoolean() ? -9 : 0)
                .add((x, y) -> x > 60 && x < 140 && y < 20 ? 30 : 0);

        List<Point> outline = noise.curve("shape=page").polyline();

        for (Point corner : List.of(
                new Point(39.5, 49.5), new Point(160.5, 49.5), new Point(160.5, 200.5), new Point(39.5, 200.5))) {
            assertThat(outline).anyMatch(point -> point.distanceTo(corner) < 1);
        }
    }

    @Test
    void twoBordersMakeNoPage() {
        Detection found =
                new Drawing(100, 100).add((x, y) -> x > 30 && x < 70 ? 1 : 0).detect("shape=page");

        assertThat(found.curves()).isEmpty();
        assertThat(found.notes()).anyMatch(note -> note.contains("No page outline"));
    }

    @Test
    void aCurveIsKeptThroughBlankSlicesAndBrighterDistractors() {
        IntFunction<DoubleUnaryOperator> truth =
                t -> y -> 50 + 15 * Math.sin(t / 9.0) + 6 * Math.sin(y / 30 + t / 20.0);
        List<Integer> blank = List.of(7, 20, 21, 22, 40);
        List<Integer> distracted = List.of(0, 12, 30, 31, 32);
        List<Drawing> stack = new ArrayList<>();
        for (int t = 0; t < 50; t++) {
            stack.add(
                    t == 7
                            ? new Drawing(130, 128)
                            : Drawing.noise(130, 128, random)
                                    .ridge(truth.apply(t), blank.contains(t) ? 0 : 1)
                                    .ridge(y -> 95, distracted.contains(t) ? 4 : 0));
        }

        List<Detection> found = follow(stack, "max-motion=3");

        for (int t = 0; t < 50; t++) {
            assertThat(Drawing.error(found.get(t).curves().get(0), truth.apply(t)))
                    .as("slice " + t)
                    .isLessThan(1);
            assertThat(found.get(t).notes()).hasSize(blank.contains(t) ? 1 : 0);
            for (int y = 0; t > 0 && y < 128; y++) {
                assertThat(found.get(t).curves().get(0).points().get(y).x())
                        .isCloseTo(
                                found.get(t - 1).curves().get(0).points().get(y).x(), within(3 + 1e-9));
            }
        }
        assertThat(Drawing.error(follow(stack, "").get(31).curves().get(0), y -> 95))
                .isLessThan(1);
    }

    @Test
    void curvesKeepTheirNumbersWhenTheirBrightnessSwaps() {
        List<Drawing> stack = new ArrayList<>();
        for (int t = 0; t < 8; t++) {
            int moved = t;
            stack.add(Drawing.noise(100, 80, random)
                    .ridge(y -> 25 + moved, 2 + t % 2 * 3)
                    .ridge(y -> 70 - moved, 3.5));
        }

        List<Detection> found = follow(stack, "max-motion=2 curves=2 ordered=true");

        for (int t = 0; t < 8; t++) {
            assertThat(found.get(t).curves().get(0).points().get(40).x()).isCloseTo(25 + t, within(0.5));
            assertThat(found.get(t).curves().get(1).points().get(40).x()).isCloseTo(70 - t, within(0.5));
        }
    }

    private static List<Detection> follow(List<Drawing> stack, String options) {
        List<Detection> found = new ArrayList<>();
        CurveDetector.detect(
                stack.size(),
                t -> stack.get(t).slice(),
                Drawing.settings(options),
                Progress.SILENT,
                (detection, t) -> found.add(detection));
        return found;
    }
}
