package org.throughline.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ArcPathTest {

    private final List<Point> corners = List.of(new Point(0, 0), new Point(4, 0), new Point(4, 3));

    @Test
    void aRightTriangleHasItsPerimeterAndArea() {
        ArcPath triangle = new ArcPath(corners, true);

        assertThat(triangle.length()).isEqualTo(12);
        assertThat(triangle.signedArea()).isEqualTo(6);
        assertThat(triangle.at(12 + 5)).isEqualTo(new Point(4, 1));
    }

    @Test
    void resamplingStepsEvenlyRoundACorner() {
        assertThat(new ArcPath(corners, false).resampled(3.4))
                .containsExactly(new Point(0, 0), new Point(3.5, 0), new Point(4, 3));
    }

    @Test
    void aPointIsProjectedOntoTheNearestSide() {
        NearestPoint nearest = new NearestPoint(new ArcPath(corners, false));

        assertThat(nearest.to(new Point(1, 2))).isEqualTo(new Point(1, 0));
        assertThat(nearest.offset(new Point(1, 2))).isEqualTo(2);
        assertThat(nearest.offset(new Point(7, 7))).isEqualTo(-5);
    }
}
