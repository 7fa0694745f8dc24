package org.throughline.workflow.measure.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.throughline.geometry.Point;
import org.throughline.workflow.measure.Scale;
import org.throughline.workflow.measure.ScaledPath;

class JunctionTest {
    @Test
    void twoLinesCrossAtTheirAngle() {
        Junction junction = only(line(0, 50, 100, 50), line(20, 20, 80, 80));
        assertThat(junction.kind()).isEqualTo(Junction.Kind.CROSSING);
        assertThat(junction.position().distanceTo(new Point(50, 50))).isLessThan(1e-9);
        assertThat(junction.angle()).isCloseTo(45, within(1e-6));
        assertThat(junction.paths()).containsExactly(0, 1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-2.5, 0, 2.5})
    void aBranchMayStopShortOrOvershoot(double beyond) {
        Junction junction = only(line(40, 0, 40, 50 + beyond), line(0, 50, 100, 50));
        assertThat(junction.kind()).isEqualTo(Junction.Kind.BRANCH_POINT);
        assertThat(junction.position().distanceTo(new Point(40, 50))).isLessThan(1e-9);
        assertThat(junction.angle()).isCloseTo(90, within(1e-6));
        assertThat(junction.paths()).as("the parent first").containsExactly(1, 0);
    }

    @Test
    void threeEndsMakeOneBranchPointAndThreeLinesOneCrossing() {
        Junction fork = only(line(50, 0, 50, 50), line(50, 50, 10, 90), line(90, 90, 50, 50));
        assertThat(fork.kind()).isEqualTo(Junction.Kind.BRANCH_POINT);
        assertThat(fork.angle()).isCloseTo(90, within(1e-6));
        assertThat(only(line(0, 50, 100, 50), line(50, 0, 50, 100), line(0, 1, 100, 101))
                        .arms())
                .isEqualTo(6);
    }

    @Test
    void twoEndsThatMeetAndLinesThatRunSideBySideMakeNone() {
        assertThat(Junction.among(List.of(line(0, 0, 50, 0), line(51, 0, 80, 40))))
                .isEmpty();
        assertThat(Junction.among(List.of(line(0, 0, 50, 0), line(0, 2, 50, 2))))
                .isEmpty();
        assertThat(Junction.among(List.of(line(0, 0, 40, 0, 40, 2, 0, 2), line(90, 90, 90, 90))))
                .isEmpty();
    }

    @Test
    void aShallowCrossingOfWavyLinesIsOneJunction() {
        assertThat(only(line(0, 50, 200, 50), line(0, 40, 90, 51, 100, 49, 110, 51, 200, 60))
                        .arms())
                .isEqualTo(4);
    }

    @Test
    void aShallowAngleIsMeasuredWhereTheArmsHaveParted() {
        Junction junction = only(line(0, 50, 200, 50), line(0, 30, 90, 49.5, 110, 50.5, 200, 70));
        assertThat(junction.angle()).isCloseTo(Math.toDegrees(Math.atan(0.2)), within(2.0));
    }

    @ParameterizedTest
    @ValueSource(doubles = {150, 200})
    void linesThatMergeHaveOneBranchPointWhereTheyConverge(double end) {
        ScaledPath trunk = line(0, 50, 200, 50);
        for (ScaledPath joining : List.of(line(0, 30, 95, 49, end, 49), line(end, 49, 95, 49, 0, 30))) {
            for (Junction junction : List.of(only(trunk, joining), only(joining, trunk))) {
                assertThat(junction.kind()).isEqualTo(Junction.Kind.BRANCH_POINT);
                assertThat(junction.arms()).isEqualTo(3);
                assertThat(junction.position().distanceTo(new Point(100, 50))).isLessThan(2);
            }
        }
        assertThat(only(trunk, line(0, 30, 95, 49, end, 49)).angle()).isCloseTo(11.3, within(1.0));
    }

    @Test
    void aLoopCrossesItselfAndARingIsCrossedTwice() {
        assertThat(only(line(0, 50, 70, 50, 70, 30, 50, 30, 50, 90)).paths()).containsExactly(0, 0);
        ScaledPath ring = new ScaledPath(points(20, 50, 20, 20, 80, 20, 80, 80, 20, 80), true, Scale.PIXELS);
        assertThat(Junction.among(List.of(ring, line(0, 50, 100, 50))))
                .extracting(Junction::arms)
                .containsExactly(4, 4);
    }

    @Test
    void anglesAndDirectionsAreCalibrated() {
        Scale tall = Scale.inSpace(1, Math.sqrt(3));
        ScaledPath slanted = new ScaledPath(points(20, 80, 80, 20), false, tall);
        assertThat(only(new ScaledPath(points(0, 50, 100, 50), false, tall), slanted)
                        .angle())
                .isCloseTo(60, within(1e-6));
        assertThat(new Orientations(List.of(slanted)).mean()).isCloseTo(60, within(1e-6));
    }

    @Test
    void directionsHaveNoHeadOrTail() {
        Orientations level = new Orientations(List.of(line(0, 0, 100, 10), line(0, 30, 100, 20), line(50, 50, 0, 50)));
        assertThat(level.mean()).isZero();
        assertThat(level.alignment()).isBetween(0.98, 1.0);
        assertThat(new Orientations(List.of(line(0, 0, 90, 0), line(0, 0, 0, 90))).alignment())
                .isCloseTo(0, within(1e-9));
    }

    @Test
    void findsEveryCrossingOfALargeGrid() {
        List<ScaledPath> grid = new ArrayList<>();
        for (int i = 1; i <= 100; i++) {
            grid.add(line(0, 10 * i, 1010, 10 * i));
            grid.add(line(10 * i, 0, 10 * i, 1010));
        }
        assertThat(Junction.among(grid)).hasSize(10_000).allMatch(junction -> junction.arms() == 4);
    }

    private static Junction only(ScaledPath... paths) {
        List<Junction> junctions = Junction.among(List.of(paths));
        assertThat(junctions).hasSize(1);
        return junctions.get(0);
    }

    private static ScaledPath line(double... xys) {
        return new ScaledPath(points(xys), false, Scale.PIXELS);
    }

    private static List<Point> points(double... xys) {
        return IntStream.range(0, xys.length / 2)
                .mapToObj(i -> new Point(xys[2 * i], xys[2 * i + 1]))
                .toList();
    }
}
