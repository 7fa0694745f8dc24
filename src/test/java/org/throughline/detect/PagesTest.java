package org.throughline.detect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.throughline.geometry.Point;

/** What a page must be told from. The page is 120 by 160 pixels, and may be turned about its middle. */
class PagesTest {
    private static final int SIZE = 260;

    private final Drawing photo = Drawing.noise(SIZE, SIZE, new Random(6));
    private double angle = 0.1;

    @Test
    void ruledTablesAreNoBorders() {
        box(-60, -80, 60, 80, 12);
        for (int rule = -50; rule <= 50; rule += 10) {
            box(rule - 1, -50, rule + 1, 50, -60);
            box(-50, rule - 1, 50, rule + 1, -60);
        }

        assertFound();
    }

    @Test
    void aDarkPictureOrAThickFrameIsPrint() {
        box(-60, -80, 60, 80, 15);
        box(-48, -68, 48, 68, -80);
        assertFound();

        box(-38, -58, 38, 58, 80);
        assertFound();
    }

    @ParameterizedTest
    @ValueSource(ints = {-110, -400})
    void theDeskIsNoPageWhetherItShowsWholeOrOneEdge(int farSides) {
        box(farSides, -100, -farSides, -farSides, 90);
        box(-60, -80, 60, 80, 30);

        assertFound();
    }

    @Test
    void aShadowDoesNotHalveThePage() {
        box(-60, -80, 60, 80, 80);
        box(-60, 20, 60, 80, -20);

        assertFound();
    }

    @ParameterizedTest
    @CsvSource({"0.78, 20", "-0.5, -20"})
    void aPageMayLieAtAnyAngleAndBeDark(double turned, double contrast) {
        angle = turned;
        box(-60, -80, 60, 80, contrast);

        assertFound();
    }

    private void box(double left, double top, double right, double bottom, double value) {
        photo.add((x, y) -> {
            double u = (x - SIZE / 2.0) * Math.cos(angle) + (y - SIZE / 2.0) * Math.sin(angle);
            double v = (y - SIZE / 2.0) * Math.cos(angle) - (x - SIZE / 2.0) * Math.sin(angle);
            double depth = Math.min(Math.min(u - left, right - u), Math.min(v - top, bottom - v));
            return value * Math.max(0, Math.min(1, depth + 0.5));
        });
    }

    private void assertFound() {
        List<Point> vertices = photo.curve("shape=page").polyline();
        for (int corner = 0; corner < 4; corner++) {
            double u = corner % 2 == 0 ? -60 : 60;
            double v = corner < 2 ? -80 : 80;
            Point truth = new Point(
                    SIZE / 2.0 + u * Math.cos(angle) - v * Math.sin(angle),
                    SIZE / 2.0 + u * Math.sin(angle) + v * Math.cos(angle));
            assertThat(IntStream.range(0, 4).mapToObj(side -> vertices.get(side * vertices.size() / 4)))
                    .anyMatch(point -> point.distanceTo(truth) < 1.5);
        }
    }
}
