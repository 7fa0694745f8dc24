package org.throughline.engine.frame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.throughline.geometry.Point;

class FramesTest {

    @Test
    void aSwappedGridRunsAlongTheImagesRows() {
        GridFrame frame = new GridFrame(10, 20, 5, 3, true);

        assertThat(List.of(frame.width(), frame.height())).containsExactly(3, 5);
        assertThat(frame.toImage(1, 4)).isEqualTo(new Point(14, 21));
        assertThat(frame.fromImage(new Point(14, 21))).isEqualTo(new Point(1, 4));
    }

    @Test
    void raysCrossASlantedGuideAtRightAngles() {
        RayFrame frame = GuideFrame.frame(List.of(new Point(0, 0), new Point(30, 40)), 5, false);

        assertThat(List.of(frame.width(), frame.height())).containsExactly(11, 51);
        assertThat(frame.toImage(5, 25).distanceTo(new Point(15, 20))).isLessThan(1e-9);
        assertThat(frame.toImage(10, 25).distanceTo(new Point(19, 17))).isLessThan(1e-9);
        assertThat(frame.fromImage(new Point(19, 17)).distanceTo(new Point(10, 25)))
                .isLessThan(1e-9);
    }

    @Test
    void raysOfAClosedGuidePointOutwardsWhicheverWayItWasDrawn() {
        for (int side : new int[] {-40, 40}) {
            RayFrame frame = GuideFrame.frame(
                    List.of(new Point(0, -40), new Point(side, 0), new Point(0, 40), new Point(-side, 0)), 4, true);

            assertThat(frame.toImage(8, 0).y() - frame.toImage(0, 0).y()).isCloseTo(-8, within(1e-3));
        }
    }
}
