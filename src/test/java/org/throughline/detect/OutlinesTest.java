package org.throughline.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Area;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Closed outlines round points. Forms are given by a point's distance outside them. */
class OutlinesTest {
    private final Drawing noise = Drawing.noise(140, 120, new Random(4));

    @ParameterizedTest
    @CsvSource({"1, false, FALLING", "-1, false, RISING", "1, true, RIDGE", "-1, true, VALLEY"})
    void theFeatureIsChosenAndTheChoiceRepeats(int sign, boolean line, Feature feature) {
        DoubleBinaryOperator form = ellipse(70, 60, 36, 26);
        noise.add((x, y) -> 5 * sign * (line ? Drawing.profile(form.applyAsDouble(x, y)) : inside(form, x, y)));

        Detection found = noise.detect("shape=closed");

        assertThat(found.settings().feature()).isEqualTo(feature);
        assertThat(worst(found.curves().get(0), form)).isLessThan(1);
        assertThat(CurveDetector.detect(noise.image(), found.settings())
                        .curves()
                        .get(0)
                        .points())
                .isEqualTo(found.curves().get(0).points());
    }

    @ParameterizedTest
    @CsvSource({"70, 60, 0", "112, 63, 0", "70, 52, 0", "70, 70, 0.004", "32, 56, 0.004"})
    void aLongCellIsFollowedFromAnywhereInside(int seedX, int seedY, double bent) {
        DoubleBinaryOperator rod = (x, y) -> {
            double along = Math.max(-39, Math.min(39, x - 70));
            return Math.hypot(x - 70 - along, y - 60 - bent * (1000 - along * along)) - 13;
        };

        Curve outline = fill(rod).curve("shape=closed feature=falling guide=" + seedX + "," + seedY);

        assertThat(worst(outline, rod)).isLessThan(1.2);
    }

    @ParameterizedTest
    @CsvSource({"8, 0.007", "9, 0.01", "10, 0.01"})
    void aThinBentRodIsFollowedFromItsEnd(double halfWidth, double bent) {
        DoubleBinaryOperator rod = (x, y) -> {
            double along = Math.max(-36, Math.min(36, x - 70));
            return Math.hypot(x - 70 - along, y - 60 + bent * along * along) - halfWidth;
        };

        Curve outline = fill(rod).curve("shape=closed feature=falling guide=104," + (60 - bent * 34 * 34));

        assertThat(worst(outline, rod)).isLessThan(1.5);
        assertThat(area(outline).contains(36, 60 - bent * 34 * 34)).isTrue();
    }

    @Test
    void lobesAreFollowedFromInsideOne() {
        DoubleBinaryOperator flower =
                (x, y) -> Math.hypot(x - 70, y - 60) - 38 - 8 * Math.cos(5 * Math.atan2(y - 60, x - 70));

        assertThat(worst(fill(flower).curve("shape=closed feature=falling guide=100,60"), flower))
                .isLessThan(1.5);
    }

    @Test
    void aBrightSpeckAtTheSeedIsNoOutlineAndAGapIsBridged() {
        DoubleBinaryOperator form = ellipse(70, 60, 50, 38);
        noise.add((x, y) -> x > 108 ? 0 : 4 * Drawing.profile(form.applyAsDouble(x, y)))
                .add((x, y) -> 30 * Drawing.profile(Math.hypot(x - 70, y - 60) - 3));

        assertThat(worst(noise.curve("shape=closed feature=ridge"), form)).isLessThan(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " guide=12,60;40,25;100,25;128,60;100,95;40,95"})
    void smoothingKeepsAnEllipse(String guide) {
        DoubleBinaryOperator form = ellipse(70, 60, 60, 38);

        Curve outline = fill(form).curve("shape=closed feature=falling smoothness=40" + guide);

        assertThat(worst(outline, form)).isLessThan(0.4);
    }

    @Test
    void severalSeedsGiveAnOutlineEachWithoutOverlaps() {
        List<DoubleBinaryOperator> cells =
                List.of(ellipse(45, 45, 22, 18), ellipse(83, 45, 22, 18), ellipse(70, 95, 14, 12));
        noise.add((x, y) ->
                8 * cells.stream().mapToDouble(cell -> inside(cell, x, y)).max().orElseThrow());

        List<Curve> outlines = noise.curves("shape=closed seeds=40,45;88,47;70,95");

        assertThat(outlines).hasSize(3);
        assertThat(worst(outlines.get(0), cells.get(0))).isLessThan(4.5);
        assertThat(worst(outlines.get(1), cells.get(1))).isLessThan(4.5);
        assertThat(worst(outlines.get(2), cells.get(2))).isLessThan(1);
        Area shared = area(outlines.get(0));
        shared.intersect(area(outlines.get(1)));
        assertThat(shared.isEmpty()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"1, 2", "1, 3", "-1, 3"})
    void blurDoesNotShrinkASmallObject(int sign, double blur) {
        noise.add((x, y) -> 200 * sign * blurred(ellipse(70, 60, 11, 11), blur, x, y));

        Curve outline = noise.curve("shape=closed");

        assertThat(outline.points().stream()
                        .mapToDouble(point -> Math.hypot(point.x() - 70, point.y() - 60))
                        .average()
                        .orElseThrow())
                .isCloseTo(11, within(0.15));
    }

    @ParameterizedTest
    @CsvSource({"1, 58", "1, 44", "-1, 58"})
    void aBrighterNeighbourIsLeftOut(int sign, int seedX) {
        DoubleBinaryOperator dim = ellipse(58, 60, 22, 15);
        DoubleBinaryOperator bright = ellipse(88, 60, 18, 14);
        noise.add((x, y) -> sign * Math.max(4 * inside(dim, x, y), 30 * inside(bright, x, y)));

        Curve outline = noise.curve("shape=closed guide=" + seedX + ",60");

        assertThat(worst(outline, (x, y) -> Math.max(dim.applyAsDouble(x, y), -bright.applyAsDouble(x, y))))
                .isLessThan(3.5);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aWaistPartsTwoObjectsOnlyWithASeam(boolean seam) {
        DoubleBinaryOperator left = ellipse(57, 60, 15, 26);
        DoubleBinaryOperator right = ellipse(83, 60, 15, 26);
        DoubleBinaryOperator both = (x, y) -> Math.min(left.applyAsDouble(x, y), right.applyAsDouble(x, y));
        noise.add((x, y) -> inside(both, x, y) * (12 - (seam ? 2.5 * Math.exp(-Math.pow((x - 70) / 6, 2)) : 0)));

        Curve outline = noise.curve("shape=closed feature=falling guide=62,66");

        assertThat(worst(outline, seam ? left : both)).isLessThan(4);
        assertThat(area(outline).contains(85, 60)).isEqualTo(!seam);
    }

    @Test
    void theMiddleOneOfThreeIsPartedFromBoth() {
        List<DoubleBinaryOperator> row =
                List.of(ellipse(42, 56, 16, 20), ellipse(70, 60, 15, 22), ellipse(98, 64, 16, 20));
        noise.add((x, y) -> row.stream()
                .mapToDouble(cell -> inside(cell, x, y) * (10 - 0.4 * cell.applyAsDouble(x, y)))
                .max()
                .orElseThrow());

        assertThat(worst(noise.curve("shape=closed feature=falling"), row.get(1)))
                .isLessThan(3);
    }

    @Test
    void aBrightNucleusAtTheSideOfACellIsNoNeighbour() {
        DoubleBinaryOperator cell = ellipse(70, 60, 44, 36);
        noise.add((x, y) -> 4 * inside(cell, x, y) + 30 * inside(ellipse(88, 60, 22, 22), x, y));

        assertThat(worst(noise.curve("shape=closed feature=falling guide=50,60"), cell))
                .isLessThan(6);
    }

    @Test
    void outlinesRoundOnePointAreNumberedFromTheInside() {
        DoubleBinaryOperator nucleus = ellipse(66, 60, 18, 15);
        DoubleBinaryOperator cell = ellipse(70, 60, 50, 40);
        fill(nucleus);

        List<Curve> outlines = fill(cell).curves("shape=closed feature=falling curves=auto ordered=true");

        assertThat(outlines).hasSize(2);
        assertThat(worst(outlines.get(0), nucleus)).isLessThan(1);
        assertThat(worst(outlines.get(1), cell)).isLessThan(1);
        assertThat(worst(noise.curve("shape=closed feature=falling distance=30"), nucleus))
                .isLessThan(1);
        assertThat(worst(noise.curve("shape=closed feature=falling through=84,60"), nucleus))
                .isLessThan(1);
    }

    @Test
    void anObjectThatTheBorderCutsIsClosedAlongIt() {
        DoubleBinaryOperator form = ellipse(20, 60, 34, 30);

        Curve outline = fill(form).curve("shape=closed feature=falling guide=25,60");

        assertThat(outline.points())
                .allMatch(p -> p.x() > -1 && (p.x() < 6 || Math.abs(form.applyAsDouble(p.x(), p.y())) < 1.5));
    }

    @Test
    void aGrowingOutlineIsFollowedThroughAStack() {
        List<Curve> outlines = new ArrayList<>();
        Random random = new Random(5);
        List<Drawing> stack = IntStream.range(0, 5)
                .mapToObj(t -> Drawing.noise(100, 100, random)
                        .add((x, y) -> 6 * inside(ellipse(50, 50, 20 + 3 * t, 16 + 3 * t), x, y)))
                .toList();

        CurveDetector.detect(
                5,
                t -> stack.get(t).slice(),
                Drawing.settings("shape=closed feature=falling max-motion=5"),
                Progress.SILENT,
                (found, t) -> outlines.add(found.curves().get(0)));

        for (int t = 0; t < 5; t++) {
            assertThat(worst(outlines.get(t), ellipse(50, 50, 20 + 3 * t, 16 + 3 * t)))
                    .isCloseTo(0, within(1.0));
        }
    }

    @Test
    void noiseHasNoSignificantOutline() {
        Detection found = noise.detect("shape=closed curves=auto");

        assertThat(found.curves()).isEmpty();
        assertThat(found.notes()).singleElement().asString().contains("No outline");
    }

    @Test
    void aSeedOutsideTheImageIsNamed() {
        assertThatThrownBy(() -> noise.detect("shape=closed seeds=20,20;500,20"))
                .hasMessageContaining("(500.0, 20.0) is outside");
    }

    private Drawing fill(DoubleBinaryOperator form) {
        return noise.add((x, y) -> 8 * inside(form, x, y));
    }

    private static double inside(DoubleBinaryOperator form, double x, double y) {
        return 1 / (1 + Math.exp(2 * form.applyAsDouble(x, y)));
    }

    /** A form as a lens with a Gaussian blur shows it. */
    private static double blurred(DoubleBinaryOperator form, double sigma, double x, double y) {
        double sum = 0;
        for (double v = -4; v <= 4 && form.applyAsDouble(x, y) < 4 * sigma; v += 0.125) {
            for (double u = -4; u <= 4; u += 0.125) {
                sum += form.applyAsDouble(x + sigma * u, y + sigma * v) < 0 ? Math.exp(-(u * u + v * v) / 2) : 0;
            }
        }
        return sum / 64 / (2 * Math.PI);
    }

    private static DoubleBinaryOperator ellipse(double centreX, double centreY, double halfWidth, double halfHeight) {
        return (x, y) -> {
            double u = (x - centreX) / halfWidth;
            double v = (y - centreY) / halfHeight;
            double level = Math.hypot(u, v);
            return level == 0 ? -halfHeight : (level - 1) * level / Math.hypot(u / halfWidth, v / halfHeight);
        };
    }

    private static double worst(Curve outline, DoubleBinaryOperator form) {
        return outline.points().stream()
                .mapToDouble(point -> Math.abs(form.applyAsDouble(point.x(), point.y())))
                .max()
                .orElseThrow();
    }

    private static Area area(Curve outline) {
        Path2D path = new Path2D.Double();
        path.moveTo(Drawing.last(outline).x(), Drawing.last(outline).y());
        outline.points().forEach(point -> path.lineTo(point.x(), point.y()));
        return new Area(path);
    }
}
