package org.throughline.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.measure.ResultsTable;
import ij.process.ImageProcessor;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every shape and refinement is measured and drawn, whether its points are sparse or dense. */
class EveryShapeTest {
    private static final double WIDTH = 2.3548 * 2;
    private static final String EXTRAS = " mask=true labels=true straightened=true height-map=true plots=true";

    @ParameterizedTest
    @ValueSource(strings = {"none", "vertices", "centreline"})
    void horizontalLayers(String refine) {
        JobResult result = trace(
                (x, y) -> 100 * (JobFixtures.bell(y - 20) + JobFixtures.bell(y - 50)),
                "direction=horizontal curves=2 separation=8 refine=" + refine);

        assertMeasured(result, 95, 3);
        assertThat(result.table(Table.DISTANCES).getValue("mean_distance", 0)).isCloseTo(30, withinPercentage(2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"vertices", "centreline"})
    void aPartialCurve(String refine) {
        JobResult result =
                trace((x, y) -> y >= 15 && y <= 70 ? 100 * JobFixtures.bell(x - 40) : 0, "ends=free refine=" + refine);

        assertMeasured(result, 55, 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"vertices", "centreline"})
    void linesAlongABackwardGuide(String refine) {
        JobResult result = trace(
                (x, y) -> 100
                        * (JobFixtures.bell((x - y) / Math.sqrt(2)) + JobFixtures.bell((x - y) / Math.sqrt(2) - 14)),
                "guide=70,60;30,20 distance=14 curves=2 separation=8 refine=" + refine);

        assertMeasured(result, 40 * Math.sqrt(2), 3);
        assertThat(result.table(Table.DISTANCES).getValue("mean_distance", 0)).isCloseTo(14, withinPercentage(2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"vertices", "centreline"})
    void aRing(String refine) {
        JobResult result = trace(
                (x, y) -> 100 * JobFixtures.bell(Math.hypot(x - 48, y - 40) - 28),
                "shape=closed guide=48,40 links=36 refine=" + refine);

        assertMeasured(result, 56 * Math.PI, 1);
        assertThat(image(result, "height-map-1").getStats().mean).isCloseTo(28, withinPercentage(2));
    }

    @Test
    void aPage() {
        JobResult result =
                trace((x, y) -> x >= 15 && x < 80 && y >= 12 && y < 70 ? 120 : 0, "shape=page direction=auto sigma=1");

        ResultsTable curves = result.table(Table.CURVES);
        assertThat(curves.getValue("area", 0)).isCloseTo(65 * 58, withinPercentage(2));
        assertThat(curves.getValue("contrast", 0)).isCloseTo(120, withinPercentage(2));
        assertThat(image(result, "labels").getHistogram()[1]).isCloseTo(65 * 58, withinPercentage(2));
    }

    private static JobResult trace(DoubleBinaryOperator signal, String options) {
        return JobFixtures.run(JobFixtures.image(JobFixtures.draw(signal)), options + EXTRAS);
    }

    private static void assertMeasured(JobResult result, double length, int regions) {
        ResultsTable curves = result.table(Table.CURVES);
        assertThat(curves.getValue("length", 0)).isCloseTo(length, withinPercentage(2));
        assertThat(curves.getValue("width", 0)).isCloseTo(WIDTH, withinPercentage(2));
        assertThat(curves.getValue("mean_intensity", 0)).isCloseTo(140, withinPercentage(2));
        assertThat((double) image(result, "mask").getHistogram()[255])
                .isCloseTo(curves.size() * length * WIDTH, withinPercentage(15));
        assertThat(image(result, "labels").getStats().max).isEqualTo(regions);
        assertThat(image(result, "straightened-1").getf(25, 20)).isCloseTo(140, within(8f));
        assertThat(result.plots()).hasSize(curves.size() + 1);
    }

    private static ImageProcessor image(JobResult result, String title) {
        return result.images().stream()
                .filter(image -> image.getTitle().startsWith(title))
                .findFirst()
                .orElseThrow()
                .getProcessor();
    }
}
