package org.throughline.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegionTest {
    private final Drawing drawing =
            Drawing.noise(200, 200, new Random(6)).ridge(y -> 70 + 0.1 * y, 3).ridge(y -> 170, 20);

    @ParameterizedTest
    @ValueSource(strings = {"", "direction=vertical sigma=1.5 links=8 max-bend=10 refine=none", "ends=free"})
    void aCurveRunsFromSideToSideOfAnOval(String options) {
        Region oval = (x, y) -> Math.hypot((x - 105) / 60.0, (y - 100) / 90.0) < 1;

        Curve curve = within(oval, options);

        assertThat(Drawing.error(curve, y -> 70 + 0.1 * y)).isLessThan(0.8);
        assertThat(curve.points().get(0).y()).isBetween(20.0, 32.0);
        assertThat(Drawing.last(curve).y()).isBetween(178.0, 188.0);
    }

    @Test
    void aRectangleGivesImageCoordinates() {
        Curve curve = within((x, y) -> x >= 40 && x < 160 && y >= 50 && y < 150, "");

        assertThat(curve.points()).hasSize(100);
        assertThat(curve.points().get(0).y()).isEqualTo(50);
        assertThat(Drawing.error(curve, y -> 70 + 0.1 * y)).isLessThan(0.2);
    }

    @Test
    void aHoleIsAvoided() {
        Region holed = (x, y) -> x < 150 && Math.hypot(x - 80, y - 100) > 9;

        assertThat(within(holed, "direction=vertical").points())
                .hasSize(200)
                .allMatch(point -> holed.contains((int) Math.round(point.x()), (int) point.y()));
    }

    @Test
    void rowsThatAreWhollyExcludedAreBridged() {
        Curve curve = within((x, y) -> x < 150 && (y < 80 || y > 110), "direction=vertical");

        assertThat(curve.points()).hasSize(200);
        assertThat(Drawing.error(curve, y -> 70 + 0.1 * y)).isLessThan(0.2);
    }

    @Test
    void regionsWithoutRoomAreRefused() {
        assertThatThrownBy(() -> within((x, y) -> false, "")).hasMessageContaining("no pixel");
        assertThatThrownBy(() -> within((x, y) -> y == 4, "")).hasMessageContaining("region is 200 x 1");
        assertThatThrownBy(() -> within((x, y) -> x < 50, "through=90,9")).hasMessageContaining("outside the area");
    }

    private Curve within(Region region, String options) {
        return CurveDetector.detect(drawing.slice().within(region), Drawing.settings(options), Progress.SILENT)
                .curves()
                .get(0);
    }

    @Test
    void aBorderBesideTheCurveDoesNotMoveIt() {
        Slice slice = Drawing.noise(120, 200, new Random(2))
                .ridge(y -> 50.3, 10)
                .slice()
                .within((x, y) -> x >= 49 && x < 70);

        Detection found =
                CurveDetector.detect(slice, Drawing.settings("direction=vertical feature=ridge"), Progress.SILENT);

        assertThat(Drawing.error(found.curves().get(0), y -> 50.3)).isLessThan(0.05);
    }
}
