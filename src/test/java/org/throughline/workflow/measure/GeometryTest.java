package org.throughline.workflow.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.throughline.geometry.Point;

class GeometryTest {
    @ParameterizedTest
    @CsvSource({"8, 1, 1", "200, 1, 1", "8, 0.5, 2", "200, 0.5, 2", "200, 1.5, 0.3"})
    void measuresAnArcAtEveryPoint(int links, double pixelWidth, double pixelHeight) {
        ScaledPath arc = Shapes.arc(100, 90, links, pixelWidth, pixelHeight);
        Geometry geometry = new Geometry(arc);

        assertThat(arc.length()).isCloseTo(50 * Math.PI, withinPercentage(0.2));
        assertThat(geometry.angle()).isCloseTo(135, within(1e-9));
        assertThat(Geometry.bends(arc).mean()).isCloseTo(90.0 / links, within(1e-9));
        assertThat(Geometry.area(arc)).isNaN();
        for (int i = 0; i <= links; i++) {
            assertThat(geometry.curvature().value(i)).isCloseTo(0.01, within(1e-9));
            assertThat(Math.abs(geometry.angle(i))).isCloseTo(90 + 90.0 * i / links, within(1e-6));
        }
    }

    @Test
    void measuresASlantedLineInUnequalPixels() {
        ScaledPath line = Shapes.line(Scale.inSpace(3, 0.5), 0, 0, 5, 40, 10, 80);
        Geometry geometry = new Geometry(line);

        assertThat(line.length()).isCloseTo(50, within(1e-9));
        assertThat(geometry.angle(1)).isCloseTo(-Math.toDegrees(Math.atan2(40, 30)), within(1e-9));
        assertThat(geometry.curvature().magnitudes().max()).isCloseTo(0, within(1e-12));
    }

    @Test
    void measuresACircleAcrossItsSeam() {
        ScaledPath circle = Shapes.arc(50, 360, 120, 0.5, 2);
        Series curvature = new Geometry(circle).curvature();

        assertThat(circle.length()).isCloseTo(100 * Math.PI, withinPercentage(0.1));
        assertThat(Geometry.area(circle)).isCloseTo(2500 * Math.PI, withinPercentage(0.1));
        assertThat(curvature.min()).isCloseTo(0.02, within(1e-9));
        assertThat(curvature.max()).isCloseTo(0.02, within(1e-9));
        assertThat(Geometry.bends(circle).value(0)).isCloseTo(3, within(1e-9));
        assertThat(Polygons.radius(circle, new Point(240, 60), 77)).isCloseTo(50, withinPercentage(0.1));
    }

    @Test
    void givesClockwiseTurnsANegativeCurvature() {
        assertThat(new Geometry(Shapes.line(Scale.PIXELS, 0, 0, 20, 0, 20, 20))
                        .curvature()
                        .max())
                .isNegative();
    }

    @Test
    void copesWithOneOrTwoPointsAndRepeatedOnes() {
        for (ScaledPath path : List.of(Shapes.line(Scale.PIXELS, 1, 1), Shapes.line(Scale.PIXELS, 1, 1, 1, 1, 1, 1))) {
            assertThat(path.length()).isZero();
            assertThat(new Geometry(path).angle(0)).isNaN();
            assertThat(Intensity.profile(path, Shapes.image(3, 3, (x, y) -> 7)).mean())
                    .isEqualTo(7);
            assertThat(Width.of(path, Shapes.image(3, 3, (x, y) -> 7), false).width())
                    .isNaN();
        }
        assertThat(new Geometry(Shapes.line(Scale.PIXELS, 0, 0, 9, 0))
                        .curvature()
                        .mean())
                .isZero();
    }
}
