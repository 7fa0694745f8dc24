package org.throughline.workflow.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.geom.Line2D;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.throughline.geometry.NearestPoint;
import org.throughline.geometry.Point;

class SpacingTest {
    @Test
    void measuresSlantedLayersSquarelyAndAlongTheAxis() {
        Scale scale = Scale.inSpace(4, 3);
        List<ScaledPath> layers = List.of(
                Shapes.line(scale, 0, 20, 50, 70, 100, 120),
                Shapes.line(scale, 0, 0, 100, 100),
                Shapes.line(scale, 0, 50, 100, 150));

        List<Spacing> pairs = Spacing.between(layers, CurveAxis.HORIZONTAL);

        assertThat(pairs).extracting(pair -> pair.from() + ">" + pair.to()).containsExactly("1>0", "0>2");
        assertThat(pairs.get(0).axial().mean()).isCloseTo(60, within(1e-9));
        assertThat(pairs.get(0).shortest().mean()).isCloseTo(48, within(0.01));
        assertThat(pairs.get(0).shortestAt(new Point(0, 0))).isNaN();
    }

    @Test
    void ordersRingsFromTheInside() {
        List<Spacing> pairs = Spacing.between(
                List.of(Shapes.arc(90, 360, 300, 0.5, 2), Shapes.arc(60, 360, 200, 0.5, 2)), CurveAxis.FREE);

        assertThat(pairs).singleElement().extracting(Spacing::from).isEqualTo(1);
        assertThat(pairs.get(0).shortest().min()).isCloseTo(30, withinPercentage(0.1));
        assertThat(pairs.get(0).shortest().max()).isCloseTo(30, withinPercentage(0.1));
    }

    @Test
    void takesASpindlesLengthAtOneTime() {
        Scale scale = Scale.ofKymograph(true, 0.1, 2);
        List<ScaledPath> poles =
                List.of(Shapes.line(scale, 50, 0, 50, 40, 20, 100), Shapes.line(scale, 50, 0, 50, 40, 80, 100));

        Series length = Spacing.between(poles, CurveAxis.VERTICAL).get(0).shortest();

        assertThat(length.min()).isZero();
        assertThat(length.max()).isCloseTo(6, within(1e-9));
    }

    @Test
    void skipsAPartialCurveThatRunsElsewhere() {
        List<ScaledPath> parts = List.of(
                Shapes.line(Scale.PIXELS, 10, 0, 10, 40),
                Shapes.line(Scale.PIXELS, 20, 60, 20, 99),
                Shapes.line(Scale.PIXELS, 30, 0, 30, 40));

        assertThat(Spacing.between(parts, CurveAxis.VERTICAL))
                .singleElement()
                .extracting(Spacing::to)
                .isEqualTo(2);
    }

    @Test
    void findsTheNearestPlaceAsAnExhaustiveSearchDoes() {
        Random random = new Random(3);
        ScaledPath tangle =
                Shapes.line(Scale.inSpace(1, 2), random.doubles(80, 0, 100).toArray());
        NearestPoint nearest = new NearestPoint(tangle.calibrated());
        for (int i = 0; i < 200; i++) {
            Point point = new Point(random.nextDouble(100), random.nextDouble(100));
            double least = IntStream.range(0, tangle.segments())
                    .mapToDouble(s -> Line2D.ptSegDist(
                            tangle.calibrated().point(s).x(),
                            tangle.calibrated().point(s).y(),
                            tangle.calibrated().point(s + 1).x(),
                            tangle.calibrated().point(s + 1).y(),
                            point.x(),
                            2 * point.y()))
                    .min()
                    .orElseThrow();

            assertThat(Math.abs(nearest.offset(tangle.scale().calibrated(point))))
                    .isCloseTo(least, within(1e-5));
        }
    }
}
