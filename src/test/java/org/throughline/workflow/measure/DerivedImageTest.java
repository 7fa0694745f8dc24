package org.throughline.workflow.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DerivedImageTest {
    @Test
    void straightensAnArcInUnequalPixels() {
        Pixels image = Shapes.image(480, 120, (x, y) -> Math.hypot(x * 0.5 - 120, y * 2 - 120));

        Straightened strip = Straightened.straightened(Shapes.arc(80, 180, 300, 0.5, 2), image, 21);

        assertThat(strip.width()).isEqualTo((int) (80 * Math.PI / 0.5) + 1);
        for (int x = 0; x < strip.width(); x++) {
            assertThat(strip.value(x, 0)).isCloseTo(75, within(0.05));
            assertThat(strip.value(x, 20)).isCloseTo(85, within(0.05));
        }
    }

    @Test
    void masksWhatIsAboveHalfTheMaximum() {
        Pixels image = Shapes.image(480, 120, (x, y) -> Shapes.bell(Math.hypot(x * 0.5 - 120, y * 2 - 120) - 80, 4));
        ScaledPath ring = Shapes.arc(80, 360, 300, 0.5, 2);
        MaskPainter mask = new MaskPainter(480, 120);

        mask.paint(ring, Width.of(ring, image, false), 255);

        long wrong = IntStream.range(0, 480 * 120)
                .filter(i -> mask.pixels()[i] != 0 != image.value(i % 480, i / 480) > 0.5)
                .count();
        assertThat((double) wrong).isLessThan(0.02 * ring.length() * Shapes.fullWidth(4));
    }

    @Test
    void numbersLayersByPositionAndLeavesUnreachedRowsOut() {
        List<ScaledPath> paths =
                List.of(Shapes.line(Scale.PIXELS, 3.5, 1, 3.5, 2), Shapes.line(Scale.PIXELS, 0.5, 1, 1.5, 2));

        assertThat(Labels.between(paths, CurveAxis.VERTICAL, 5, 3))
                .containsExactly(0, 0, 0, 0, 0, 1, 2, 2, 2, 3, 1, 1, 2, 2, 3);
    }

    @Test
    void numbersRingsFromTheInside() {
        short[] labels = Labels.between(
                List.of(Shapes.arc(90, 360, 300, 1, 1), Shapes.arc(60, 360, 200, 1, 1)), CurveAxis.FREE, 240, 240);

        assertThat(count(labels, 1)).isCloseTo(3600 * Math.PI, withinPercentage(0.5));
        assertThat(count(labels, 2)).isCloseTo(4500 * Math.PI, withinPercentage(0.5));
        assertThat(labels[0]).isZero();
    }

    @Test
    void splitsTheImageAtAHairpin() {
        ScaledPath hairpin = Shapes.line(Scale.PIXELS, 0, 9.5, 29.5, 9.5, 29.5, 19.5, 0, 19.5);

        assertThat(count(Labels.between(List.of(hairpin), CurveAxis.FREE, 40, 30), 2))
                .isEqualTo(300);
    }

    @Test
    void fillsAPolygonWithItsBorder() {
        assertThat(Polygons.fill(Shapes.points(0, 0, 3, 0, 0, 3), 4, 4).stream())
                .containsExactly(0, 1, 2, 3, 4, 5, 6, 8, 9, 12);
    }

    private static double count(short[] labels, int label) {
        return IntStream.range(0, labels.length).filter(i -> labels[i] == label).count();
    }
}
