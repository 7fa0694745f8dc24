package org.throughline.imagej.correct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.gui.Roi;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.throughline.geometry.Point;
import org.throughline.workflow.measure.ArrayPixels;
import org.throughline.workflow.measure.CurveAxis;
import org.throughline.workflow.measure.Pixels;
import org.throughline.workflow.report.Rois;

class TrackEditorTest {
    @Test
    void joinsAcrossAGapWhicheverIsClickedFirst() {
        TrackEditor tracks = of(line(40, 30, 60, 50), line(10, 0, 30, 20));

        Map<Integer, List<Point>> changes = tracks.join(new Point(50, 41), new Point(20, 9));

        assertThat(changes.get(1)).isEmpty();
        assertThat(changes.get(2)).hasSize(51).allMatch(point -> Math.abs(point.x() - 10 - point.y()) < 1e-6);
        assertThat(tracks.join(new Point(20, 9), new Point(50, 41))).isEqualTo(changes);
    }

    @Test
    void joiningTracksThatBounceOffEachOtherLetsThemCross() {
        TrackEditor tracks = of(line(10, 0, 30, 20, 10, 40), line(50, 0, 30, 20, 50, 40));

        Map<Integer, List<Point>> changes = tracks.join(new Point(15, 5), new Point(45, 35));

        assertThat(changes.get(1)).hasSize(41).allMatch(point -> Math.abs(point.x() - 10 - point.y()) < 1e-6);
        assertThat(changes.get(2)).hasSize(41).allMatch(point -> Math.abs(point.x() - 50 + point.y()) < 1e-6);
    }

    @Test
    void joiningDropsARepeatedStretchButNoOtherTrack() {
        assertThat(of(line(10, 0, 10, 30), line(11, 20, 11, 60))
                        .join(new Point(10, 2), new Point(11, 50))
                        .get(2))
                .isEmpty();
        assertThat(of(line(10, 0, 10, 30), line(50, 10, 10, 30, 10, 60))
                        .join(new Point(10, 2), new Point(10, 50))
                        .get(2))
                .startsWith(new Point(50, 10))
                .endsWith(new Point(10, 30));
    }

    @Test
    void splitsAndDeletesWithTimeToTheRight() {
        TrackEditor tracks =
                new TrackEditor(new TreeMap<>(Map.of(4, line(0, 10, 40, 30))), CurveAxis.HORIZONTAL, false);

        Map<Integer, List<Point>> parts = tracks.split(new Point(20, 20.4));

        assertThat(parts.get(4)).startsWith(new Point(0, 10)).endsWith(new Point(20, 20));
        assertThat(parts.get(5)).startsWith(new Point(21, 20.5)).endsWith(new Point(40, 30));
        assertThat(tracks.delete(new Point(10, 17))).isEqualTo(Map.of(4, List.of()));
    }

    @ParameterizedTest
    @CsvSource({"60, 3", "-60, 3", "60, 9"})
    void addsTheTrackBetweenItsEndsPastABrighterOne(double height, double speed) {
        IntToDoubleFunction missed = y -> 20 + speed * (Math.min(y, 20) + Math.max(0, y - 45));
        Random random = new Random(1);
        float[] values = new float[400 * 70];
        for (int i = 0; i < values.length; i++) {
            double spots = bell(i % 400 - missed.applyAsDouble(i / 400)) + 2 * bell(i % 400 - 30 - 2 * (i / 400));
            values[i] = (float) (200 + height * spots + 8 * random.nextGaussian());
        }
        List<Point> ends = List.of(new Point(missed.applyAsDouble(65), 65), new Point(missed.applyAsDouble(2), 2));

        List<Point> added = of(line(30, 0, 168, 69))
                .add(ends, new ArrayPixels(values, 400, 70))
                .get(2);

        assertThat(added).hasSize(64);
        assertThat(added)
                .filteredOn(point -> Math.abs(point.x() - missed.applyAsDouble((int) point.y())) < 2)
                .hasSizeGreaterThan(54);
    }

    @Test
    void reroutesAFrontThroughAMissedCornerAndAddsOneStraight() {
        TrackEditor fronts = new TrackEditor(new TreeMap<>(Map.of(1, line(10, 0, 10, 60))), CurveAxis.VERTICAL, true);
        List<Point> clicks = List.of(new Point(11, 45), new Point(40, 40), new Point(9, 10));

        List<Point> front = fronts.reroute(clicks).get(1);

        assertThat(front).hasSize(61).contains(new Point(10, 5), new Point(25, 25), new Point(40, 40));
        assertThat(front.get(42).x()).isEqualTo(28);
        assertThat(fronts.add(clicks, new ArrayPixels(new float[60 * 70], 60, 70))
                        .get(2))
                .hasSize(36)
                .contains(new Point(24.5, 25));
        assertThatThrownBy(() -> fronts.reroute(List.of(new Point(10, 10), new Point(40, 55), new Point(10, 45))))
                .hasMessageContaining("front would turn back");
        assertThatThrownBy(() -> fronts.reroute(List.of(new Point(10, 10), new Point(40, 40), new Point(30, 45))))
                .hasMessageContaining("right again");
    }

    @Test
    void refusesClicksThatDoNotFit() {
        TrackEditor tracks = of(line(10, 0, 10, 40), line(50, 0, 50, 40));
        Pixels blank = new ArrayPixels(new float[60 * 50], 60, 50);

        assertThatThrownBy(() -> tracks.delete(new Point(30, 20))).hasMessageContaining("no track within");
        assertThatThrownBy(() -> tracks.split(new Point(10, 40))).hasMessageContaining("end of curve 1");
        assertThatThrownBy(() -> tracks.join(new Point(10, 5), new Point(10, 30)))
                .hasMessageContaining("no second");
        assertThatThrownBy(() -> tracks.join(new Point(10, 5), new Point(50, 30)))
                .hasMessageContaining("never meet");
        assertThatThrownBy(() -> tracks.add(List.of(new Point(5, 5), new Point(9, 5)), blank))
                .hasMessageContaining("different times");
        assertThatThrownBy(() -> tracks.add(List.of(new Point(5, 5), new Point(9, 99)), blank))
                .hasMessageContaining("outside");
        assertThat(tracks.add(List.of(new Point(25, 5), new Point(35, 45)), blank)
                        .get(3))
                .hasSize(41);
    }

    private static Roi line(double... coordinates) {
        return Rois.through(FilamentEditorTest.points(coordinates), false);
    }

    private static double bell(double offset) {
        return Math.exp(-offset * offset / 4.5);
    }

    private static TrackEditor of(Roi... lines) {
        SortedMap<Integer, Roi> numbered = new TreeMap<>();
        Stream.of(lines).forEach(roi -> numbered.put(numbered.size() + 1, roi));
        return new TrackEditor(numbered, CurveAxis.VERTICAL, false);
    }
}
