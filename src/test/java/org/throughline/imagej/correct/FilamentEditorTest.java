package org.throughline.imagej.correct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ij.gui.Roi;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.throughline.detect.Feature;
import org.throughline.geometry.ArcPath;
import org.throughline.geometry.Point;
import org.throughline.workflow.measure.ArrayPixels;
import org.throughline.workflow.report.Rois;

class FilamentEditorTest {
    private static final Roi HAIRPIN = Rois.through(points(10, 10, 10, 50, 40, 50, 40, 10), false);
    private static final Roi RING = Rois.through(points(100, 10, 100, 50, 140, 50, 140, 10), true);

    @Test
    void splitsACurlWhereItIsClicked() {
        Map<Integer, List<Point>> parts = of(HAIRPIN).split(new Point(42, 30));

        assertThat(length(parts.get(1))).isCloseTo(90, within(0.01));
        assertThat(length(parts.get(2))).isCloseTo(19, within(0.01));
    }

    @Test
    void joinsTheClosestEndsWhicheverWayTheFilamentsRun() {
        FilamentEditor filaments = of(HAIRPIN, Rois.through(points(80, 10, 45, 10), false), RING);

        Map<Integer, List<Point>> changes = filaments.join(new Point(70, 10), new Point(10, 20));

        assertThat(changes.get(1)).isEmpty();
        assertThat(changes.get(2)).startsWith(new Point(80, 10)).endsWith(new Point(10, 10));
        assertThat(length(changes.get(2))).isCloseTo(150, within(0.01));
        assertThatThrownBy(() -> filaments.join(new Point(70, 10), new Point(100, 20)))
                .hasMessageContaining("is a ring");
    }

    @Test
    void aReroutedRingStaysClosed() {
        List<Point> ring = of(RING).reroute(points(140, 50, 120, 65, 100, 50)).get(1);

        assertThat(ring).endsWith(ring.get(0));
        assertThat(length(ring)).isCloseTo(170, within(0.1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {40, -40})
    void addsTheArcBetweenItsEndsAcrossABrighterFilament(double height) {
        Point centre = new Point(80, 130);
        Random random = new Random(1);
        float[] values = new float[160 * 100];
        for (int i = 0; i < values.length; i++) {
            double arc = bell(centre.distanceTo(new Point(i % 160, i / 160)) - 100);
            values[i] = (float) (200 + height * (arc + 2 * bell(i / 160 - 42)) + 6 * random.nextGaussian());
        }

        List<Point> added = of(Rois.through(points(0, 42, 159, 42), false))
                .add(points(140, 50, 20, 50), new ArrayPixels(values, 160, 100))
                .get(2);

        assertThat(added.stream()
                        .mapToDouble(centre::distanceTo)
                        .map(radius -> Math.abs(radius - 100))
                        .max()
                        .orElseThrow())
                .isLessThan(2);
        assertThat(length(added)).isCloseTo(200 * Math.asin(0.6), within(3.0));
    }

    private static double bell(double offset) {
        return Math.exp(-offset * offset / 4.5);
    }

    private static double length(List<Point> points) {
        return new ArcPath(points, false).length();
    }

    static List<Point> points(double... coordinates) {
        return IntStream.range(0, coordinates.length / 2)
                .mapToObj(i -> new Point(coordinates[2 * i], coordinates[2 * i + 1]))
                .toList();
    }

    private static FilamentEditor of(Roi... rois) {
        SortedMap<Integer, Roi> numbered = new TreeMap<>();
        Stream.of(rois).forEach(roi -> numbered.put(numbered.size() + 1, roi));
        return new FilamentEditor(numbered, Feature.AUTO);
    }
}
