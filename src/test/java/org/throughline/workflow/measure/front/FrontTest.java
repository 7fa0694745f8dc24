package org.throughline.workflow.measure.front;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.throughline.detect.CurveDetector;
import org.throughline.detect.Settings;
import org.throughline.geometry.Point;
import org.throughline.workflow.measure.ArrayPixels;
import org.throughline.workflow.measure.AxisTrace;
import org.throughline.workflow.measure.CurveAxis;
import org.throughline.workflow.measure.Motion;
import org.throughline.workflow.measure.Pixels;
import org.throughline.workflow.measure.Scale;
import org.throughline.workflow.measure.ScaledPath;
import org.throughline.workflow.measure.front.Phase.Event;
import org.throughline.workflow.measure.front.Phase.State;

class FrontTest {
    private static final int WIDTH = 100;

    /** Rows and positions: a rescue, a return to the seed, a wait there, and a pause before a catastrophe. */
    private static final double[] LIFE = {0, 20, 80, 60, 85, 40, 125, 60, 135, 20, 165, 20, 225, 50, 245, 50, 250, 30};

    @ParameterizedTest
    @CsvSource({"1, 100", "-1, 100", "1, -100", "-1, -100"})
    void namesThePhasesOfADrawnFrontAtEitherEndAndInEitherPolarity(int outwards, float contrast) {
        List<Point> line = line(outwards, LIFE);
        Front front = measure(line, object(line, outwards, contrast), Optional.empty());

        assertThat(front.outwards()).isEqualTo(outwards);
        assertThat(front.warning()).isEmpty();
        assertThat(front.phases())
                .extracting(phase -> phase.state() + " " + phase.event())
                .containsExactly(
                        "GROWTH CATASTROPHE",
                        "SHRINKAGE RESCUE",
                        "GROWTH CATASTROPHE",
                        "SHRINKAGE RETURN_TO_SEED",
                        "PAUSE NUCLEATION",
                        "GROWTH PAUSE",
                        "PAUSE CATASTROPHE",
                        "SHRINKAGE CENSORED");
        Dynamics dynamics = front.dynamics();
        assertThat(dynamics.speed(State.GROWTH)).isCloseTo(0.5, within(1e-9));
        assertThat(dynamics.speed(State.SHRINKAGE)).isCloseTo(4, within(1e-9));
        assertThat(dynamics.time(State.PAUSE)).isCloseTo(50, within(1e-9));
        assertThat(dynamics.catastropheFrequency()).isCloseTo(3 / 180.0, within(1e-9));
        assertThat(dynamics.catastropheFrequencyError()).isCloseTo(Math.sqrt(3) / 180, within(1e-9));
        assertThat(dynamics.rescueFrequency()).isCloseTo(1 / 20.0, within(1e-9));
    }

    @Test
    void cornersLieBetweenRows() {
        List<Point> line = line(1, 0, 20, 60.4, 50, 63.7, 20, 120, 45);
        Phase shrinkage =
                measure(line, object(line, 1, 100), Optional.empty()).phases().get(1);

        assertThat(shrinkage.startTime()).isCloseTo(60.4, within(1e-6));
        assertThat(shrinkage.duration()).isCloseTo(3.3, within(1e-6));
    }

    @Test
    void theDeepestOfSeveralRescuesIsNoSeed() {
        List<Point> line = line(1, 0, 50, 60, 80, 70, 30, 150, 70, 155, 45, 200, 70);

        assertThat(measure(line, object(line, 1, 100), Optional.empty())
                        .dynamics()
                        .count(Event.RESCUE))
                .isEqualTo(2);
    }

    @Test
    void timeOutsideTheImageIsNoPause() {
        List<Point> line = line(1, 0, 20, 80, 99, 120, 99, 130, 40);

        assertThat(measure(line, object(line, 1, 100), Optional.empty()).phases())
                .extracting(phase -> phase.state() + " " + phase.event())
                .containsExactly("GROWTH CENSORED", "SHRINKAGE CENSORED");
    }

    @Test
    void aRecedingBrightSideIsAGuessUnlessTheObjectIsNamed() {
        List<Point> line = line(1, 0, 80, 100, 30);
        Pixels pixels = object(line, 1, 100);
        Front told = measure(line, pixels, Optional.of(true));

        assertThat(measure(line, pixels, Optional.empty()).warning()).isPresent();
        assertThat(told.warning()).isEmpty();
        assertThat(told.phases()).extracting(Phase::state).containsExactly(State.SHRINKAGE);
    }

    @Test
    void poolsPhasesWithTheErrorOfTheirScatter() {
        List<Point> slow = line(1, 0, 20, 100, 40);
        List<Point> fast = line(1, 0, 20, 100, 60);
        Dynamics pooled = measure(slow, object(slow, 1, 100), Optional.empty())
                .dynamics()
                .plus(measure(fast, object(fast, 1, 100), Optional.empty()).dynamics());

        assertThat(pooled.speed(State.GROWTH)).isCloseTo(0.3, within(1e-9));
        assertThat(pooled.speedError(State.GROWTH)).isCloseTo(0.1, within(1e-9));
        assertThat(pooled.rescueFrequency()).isNaN();
    }

    @ParameterizedTest
    @CsvSource({"0.4, 3, 0.006, 0.04, 1", "0.3, 2, 0.005, 0.03, 0"})
    void recoversTheRatesOfSimulatedMicrotubules(
            double growth, double shrinkage, double catastrophe, double rescue, double seedBrightness) {
        Settings settings = Settings.options().apply(Settings.defaults(), "preset=front");
        Dynamics pooled = Dynamics.NONE;
        int catastrophes = 0;
        int rescues = 0;
        for (int seed = 1; seed <= 12; seed++) {
            SimulatedMicrotubule truth =
                    new SimulatedMicrotubule(7919L * seed, 1200, growth, shrinkage, catastrophe, rescue, 130);
            ArrayPixels pixels = new ArrayPixels(truth.kymograph(140, 0.2, seedBrightness), 140, 1200);
            List<Point> points = CurveDetector.detect(pixels.image(), settings)
                    .curves()
                    .get(0)
                    .points();
            pooled = pooled.plus(measure(points, pixels, Optional.empty()).dynamics());
            catastrophes += truth.catastrophes;
            rescues += truth.rescues;
        }

        assertThat(pooled.speed(State.GROWTH)).isCloseTo(growth, withinPercentage(5));
        assertThat(pooled.speed(State.SHRINKAGE)).isCloseTo(shrinkage, withinPercentage(5));
        assertThat((double) pooled.count(Event.CATASTROPHE)).isCloseTo(catastrophes, withinPercentage(10));
        assertThat((double) pooled.count(Event.RESCUE)).isCloseTo(rescues, withinPercentage(10));
    }

    private static Front measure(List<Point> line, Pixels pixels, Optional<Boolean> bright) {
        ScaledPath path = new ScaledPath(line, false, Scale.ofKymograph(true, 1, 1));
        Motion motion = Motion.ofFront(path, path, Optional.empty());
        return Front.of(List.of(path), List.of(motion), pixels, CurveAxis.VERTICAL, bright)
                .get(0);
    }

    private static List<Point> line(int outwards, double... rowsAndPositions) {
        List<Point> points = new ArrayList<>();
        for (int i = 0; i < rowsAndPositions.length; i += 2) {
            double x = rowsAndPositions[i + 1];
            points.add(new Point(outwards > 0 ? x : WIDTH - 1 - x, rowsAndPositions[i]));
        }
        return points;
    }

    private static Pixels object(List<Point> line, int outwards, float contrast) {
        AxisTrace trace = new AxisTrace(new ScaledPath(line, false, Scale.PIXELS), CurveAxis.VERTICAL);
        int height = (int) line.get(line.size() - 1).y() + 1;
        float[] values = new float[WIDTH * height];
        for (int i = 0; i < values.length; i++) {
            values[i] = outwards * (trace.at(i / WIDTH) - i % WIDTH) > 0 ? contrast : 0;
        }
        return new ArrayPixels(values, WIDTH, height);
    }
}
