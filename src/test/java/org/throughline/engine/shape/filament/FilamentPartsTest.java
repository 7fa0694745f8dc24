package org.throughline.engine.shape.filament;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.throughline.engine.shape.filament.Drawing.ALONE;
import static org.throughline.engine.shape.filament.Drawing.SIZE;
import static org.throughline.engine.shape.filament.Drawing.arc;
import static org.throughline.engine.shape.filament.Drawing.path;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.throughline.engine.frame.SourceImage;
import org.throughline.geometry.Point;

class FilamentPartsTest {
    private static Filament along(List<Point> path, ScaleLevel level) {
        return Filament.along(path, vertex -> level, false);
    }

    @Test
    void aPlaneInterpolatesAParabolaExactly() {
        GreyPlane plane = new GreyPlane(SIZE, SIZE, new Drawing().add((x, y) -> x * x + 3 * y).pixels);

        assertThat(plane.at(10.25, 7.5)).isCloseTo(10.25 * 10.25 + 22.5, within(1e-4));
        assertThat(plane.at(-5, 0)).isZero();
    }

    @Test
    void theFilterSeesAValleyAcrossItAndNothingAlongIt() {
        RidgeFilter filter = new RidgeFilter(new GreyPlane(SIZE, SIZE, new Drawing().add((x, y) -> x * x).pixels));

        filter.moveTo(10, 10);

        assertThat(filter.ridge[RidgeFilter.DOWN]).isEqualTo(2 * 100 - 64 - 144);
        assertThat(filter.ridge[RidgeFilter.RIGHT]).isZero();
        assertThat(filter.step[RidgeFilter.DOWN]).isEqualTo(144 - 64);
    }

    @Test
    void denseLinesDoNotPassForNoise() {
        Drawing drawing = new Drawing().noise(1);
        // Half a deviation passes the filter at the finest scale.
        assertThat(drawing.pyramid().noise.at(64, 64)).isCloseTo(0.5f, within(0.07f));

        for (int x = 4; x < SIZE; x += 10) {
            drawing.line(path(x, -9, x, SIZE + 9), 1.2, 8);
        }

        // The response now spreads by about 4.
        assertThat(drawing.pyramid().noise.at(64, 64)).isLessThan(1);
    }

    @Test
    void aStepHasNoEvidence() {
        ScaleLevel level = new Drawing().add((x, y) -> x < 60 ? 0 : 50).noise(2).pyramid();

        assertThat(along(path(61, 5, 61, 120), level).get(50).z()).isGreaterThan(10);
        assertThat(along(path(61, 5, 61, 120), level).evidence()).isLessThan(5);
    }

    @Test
    void theFitMovesOntoTheCrest() {
        ScaleLevel level =
                new Drawing().line(path(40.3, 0, 40.3, 127), 1.2, 100).noise(3).pyramid();

        Filament fitted = CentrelineFit.usual(level).refined(along(path(40, 10, 40, 110), level), i -> false);

        assertThat(fitted.points).allMatch(point -> Math.abs(point.x - 40.3) < 0.05);
    }

    @Test
    void theModelOfALineLeavesLittleOfIt() {
        ScaleLevel level = new Drawing().line(path(10, 20, 110, 90), 1.5, 100).pyramid();

        GreyPlane model = LineModel.draw(level, List.of(along(path(10, 20, 110, 90), level)), ALONE);

        for (int y = 45; y < 65; y++) {
            assertThat(model.get(60, y)).isCloseTo(level.plane.get(60, y), within(3f));
        }
    }

    @Test
    void theLinkerPairsOppositeArms() {
        Drawing cross = new Drawing()
                .line(path(14, 44, 114, 84), 1.2, 9)
                .line(path(14, 84, 114, 44), 1.2, 9)
                .noise(4);
        ScaleLevel level = cross.pyramid();
        SearchArea area = new SearchArea(
                new SourceImage(List.of(ArrayImgs.floats(cross.pixels, SIZE, SIZE)), Optional.empty(), true), ALONE);
        List<Filament> arms = Arrays.asList(
                along(path(14, 44, 54, 60), level),
                along(path(114, 44, 74, 60), level),
                along(path(14, 84, 54, 68), level),
                along(path(74, 68, 114, 84), level));

        List<Filament> linked = EndLinker.link(arms, area, CentrelineFit.usual(level), ALONE);

        assertThat(linked).hasSize(2).allMatch(line -> line.get(0).y + line.get(line.size() - 1).y == 128);
    }

    @Test
    void aRingIsPartedOnlyWhereItIsCut() {
        ScaleLevel level = new Drawing().pyramid();
        Filament ring = Filament.along(arc(64, 64, 20, 358), vertex -> level, true);

        assertThat(ring.where(i -> i != 50)).singleElement().matches(rest -> rest.size() == ring.size() - 1);
        assertThat(new PointIndex(SIZE, SIZE, List.of(ring), ALONE).isCovered(ring, 0, 3))
                .isFalse();
    }
}
