package org.throughline.workflow.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.throughline.geometry.Point;
import org.throughline.workflow.measure.TrackSegment.State;

class MotionTest {
    private static final Scale ROWS = Scale.ofKymograph(true, 1, 1);

    @Test
    void splitsATrackIntoRunsAndPauses() {
        ScaledPath track =
                Shapes.line(Scale.ofKymograph(true, 0.1, 2), 10, 0, 20, 10, 40, 20, 40.1, 30, 40, 40, 30, 50);

        Motion motion = new Motion(track, track, Optional.of(0.005));

        assertThat(motion.links().get(1).velocity()).isCloseTo(0.1, within(1e-12));
        assertThat(motion.runs())
                .extracting(TrackSegment::state)
                .containsExactly(State.FORWARD, State.FORWARD, State.PAUSE, State.BACKWARD);
        assertThat(motion.runs().stream().mapToDouble(TrackSegment::duration).toArray())
                .containsExactly(new double[] {20, 20, 40, 20}, within(0.2));
        assertThat(motion.runLengths().toArray()).containsExactly(new double[] {3, 1}, within(0.02));
        assertThat(motion.netDirection()).isEqualTo(State.FORWARD);
        assertThat(motion.whole().velocity()).isCloseTo(0.02, within(1e-12));
        assertThat(motion.travel()).isCloseTo(4, within(0.03));
        assertThat(motion.runSpeed()).isCloseTo(4.0 / 60, within(1e-3));
        assertThat(motion.pauses()).isEqualTo(1);
        assertThat(motion.pauseTime()).isCloseTo(40, within(0.2));
        assertThat(motion.reversals()).isEqualTo(1);
    }

    @Test
    void findsRunsBetweenTheVerticesOfANoisyDiffusingTrack() {
        Random random = new Random(1);
        double[] speeds = {0.5, 0, -4, 3, 1, 0, -0.6};
        List<Double> errors = new ArrayList<>();
        int right = 0;
        for (int trial = 0; trial < 40; trial++) {
            Motion motion = walk(random, 17 * speeds.length, row -> speeds[row / 17], 0.12, Optional.empty());
            right += motion.runs().size() == speeds.length && motion.pauses() == 2 && motion.reversals() == 3 ? 1 : 0;
            for (TrackSegment run : motion.runs(false).toList()) {
                errors.add(Math.abs(run.velocity() / speeds[(int) (run.startTime() + run.duration() / 2) / 17] - 1));
            }
        }

        Collections.sort(errors);
        assertThat(errors.get(errors.size() / 2)).isLessThan(0.04);
        assertThat(right).isGreaterThanOrEqualTo(34);
    }

    @Test
    void takesDiffusionForNoRunUnlessThePauseSpeedIsGiven() {
        Random random = new Random(2);

        assertThat(Stream.generate(() -> walk(random, 120, row -> 0, 0.7, Optional.empty()))
                        .limit(50))
                .filteredOn(motion -> motion.netDirection() == State.PAUSE)
                .hasSizeGreaterThanOrEqualTo(40);
        assertThat(walk(random, 120, row -> 0, 0.7, Optional.of(0.0)).pauses()).isZero();
    }

    @Test
    void tellsASmoothZigzagFromFastDiffusion() {
        Random random = new Random(4);

        Motion zigzag = walk(random, 80, row -> 4 * Math.sin(row / 5.0), 0, Optional.empty());

        assertThat(zigzag.reversals()).isEqualTo(4);
        assertThat(Stream.generate(() -> walk(random, 120, row -> 0, 2, Optional.empty()))
                        .limit(50))
                .filteredOn(motion -> motion.netDirection() == State.PAUSE)
                .hasSizeGreaterThanOrEqualTo(40);
    }

    @Test
    void keepsTheSpeedOfALineWhoseEndsLieBetweenRows() {
        for (double end : new double[] {0.9, 2.3, 7.6}) {
            ScaledPath track = Shapes.line(ROWS, 10, 0.4, 10 + 3 * (end - 0.4), end);

            assertThat(new Motion(track, track, Optional.empty()).runs())
                    .singleElement()
                    .satisfies(run -> assertThat(run.velocity()).isCloseTo(3, within(1e-9)))
                    .satisfies(run -> assertThat(run.duration()).isCloseTo(end - 0.4, within(1e-9)));
        }
    }

    @ParameterizedTest
    @CsvSource({"50,0,60,40,true", "50,60,60,99,true", "50,20,1,60,true", "95,20,195,30,true", "50,20,60,80,false"})
    void knowsWhenTheBorderCutsATrack(double x0, double y0, double x1, double y1, boolean cut) {
        ScaledPath down = Shapes.line(ROWS, x0, y0, x1, y1);
        ScaledPath right = Shapes.line(Scale.ofKymograph(false, 1, 1), y0, x0, y1, x1);

        assertThat(new Motion(down, down, Optional.empty()).whole().reachesBorder(200, 100))
                .isEqualTo(cut);
        assertThat(new Motion(right, right, Optional.empty()).whole().reachesBorder(100, 200))
                .isEqualTo(cut);
    }

    /** A track that diffuses by {@code step} in each row and is located to 0.3 pixels; its polyline is one link. */
    private static Motion walk(
            Random random, int rows, IntToDoubleFunction speed, double step, Optional<Double> pause) {
        List<Point> points = new ArrayList<>();
        double x = 0;
        for (int row = 0; row < rows; row++) {
            points.add(new Point(x + 0.3 * random.nextGaussian(), row));
            x += speed.applyAsDouble(row) + step * random.nextGaussian();
        }
        return new Motion(new ScaledPath(points, false, ROWS), Shapes.line(ROWS, 0, 0, x, rows - 1), pause);
    }

    @Test
    void readsTimeToTheRightWhicheverWayTheTrackWasDrawn() {
        ScaledPath track = Shapes.line(Scale.ofKymograph(false, 0.5, 4), 100, 10, 50, 30, 0, 50);

        assertThat(new Motion(track, track, Optional.empty()).links())
                .extracting(TrackSegment::startTime)
                .containsExactly(0.0, 200.0);
        assertThat(new Motion(track, track, Optional.empty()).whole().velocity())
                .isCloseTo(-0.05, within(1e-12));
        assertThat(new Geometry(track).velocity().mean()).isCloseTo(-0.05, within(1e-12));
    }
}
