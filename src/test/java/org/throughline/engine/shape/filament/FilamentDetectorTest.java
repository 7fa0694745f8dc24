package org.throughline.engine.shape.filament;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.throughline.engine.shape.filament.Drawing.SIZE;
import static org.throughline.engine.shape.filament.Drawing.arc;
import static org.throughline.engine.shape.filament.Drawing.path;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.throughline.detect.Curve;
import org.throughline.detect.CurveDetector;
import org.throughline.detect.Detection;
import org.throughline.detect.DetectionException;
import org.throughline.detect.Feature;
import org.throughline.detect.Progress;
import org.throughline.detect.Settings;
import org.throughline.detect.Shape;
import org.throughline.detect.Slice;
import org.throughline.geometry.ArcPath;
import org.throughline.geometry.Point;
import org.throughline.numeric.Gaussian;

class FilamentDetectorTest {
    private static final Settings FILAMENTS = Settings.defaults().withShape(Shape.FILAMENTS);
    private static final List<Point> SLANTED = path(12, 20, 116, 70);

    private static Detection detect(Slice slice, Settings settings) {
        return CurveDetector.detect(slice, settings, Progress.SILENT);
    }

    private static List<Curve> curves(Drawing drawing) {
        return detect(drawing.slice(), FILAMENTS).curves();
    }

    private static double distance(Point point, List<Point> path) {
        return new ArcPath(path, false)
                .resampled(0.1).stream().mapToDouble(point::distanceTo).min().orElseThrow();
    }

    /** The curve that follows a path, checked for its length and its greatest distance. */
    private static Curve traced(List<Curve> curves, List<Point> path, double tolerance) {
        ArcPath truth = new ArcPath(path, false);
        Curve curve = curves.stream()
                .min(Comparator.comparingDouble(found -> distance(truth.at(truth.length() / 3), found.points())))
                .orElseThrow();
        assertThat(curve.extent()).isCloseTo(truth.length(), within(Math.max(3, 0.02 * truth.length())));
        List<Point> inner = curve.points().subList(3, curve.points().size() - 3);
        assertThat(inner.stream()
                        .mapToDouble(point -> distance(point, path))
                        .max()
                        .orElseThrow())
                .isLessThan(tolerance);
        return curve;
    }

    @Test
    void anyHeadingKeepsItsLength() {
        for (int degrees = 0; degrees < 180; degrees += 15) {
            double dx = 50 * Math.cos(Math.toRadians(degrees));
            double dy = 50 * Math.sin(Math.toRadians(degrees));
            List<Point> line = path(64.2 - dx, 63.7 - dy, 64.2 + dx, 63.7 + dy);

            List<Curve> curves = curves(new Drawing().line(line, 1.3, 6).noise(degrees));

            assertThat(curves).hasSize(1);
            traced(curves, line, 0.7);
        }
    }

    @Test
    void aCleanDrawingIsTracedExactly() {
        List<Point> ring = arc(35, 35, 25, 360);
        List<Point> curl = arc(95, 30, 12, 270);
        List<Point> one = path(10, 80, 120, 115);
        List<Point> other = path(20, 120, 110, 65);

        List<Curve> curves = curves(new Drawing().pen(ring).pen(curl).pen(one).pen(other));

        assertThat(curves).hasSize(4);
        assertThat(traced(curves, ring, 0.5).isClosed()).isTrue();
        Stream.of(curl, one, other)
                .forEach(
                        path -> assertThat(traced(curves, path, 0.5).isClosed()).isFalse());
    }

    @Test
    void aFaintFilamentCrossesABrightOneAtAShallowAngle() {
        List<Point> bright = path(4, 50, 124, 74);
        List<Point> faint = path(4, 74, 124, 50);

        List<Curve> curves =
                curves(new Drawing().line(bright, 1.2, 20).line(faint, 1.2, 5).noise(1));

        assertThat(curves).hasSize(2);
        assertThat(traced(curves, bright, 0.7).brightness()).isEqualTo(1);
        assertThat(traced(curves, faint, 1).brightness()).isCloseTo(0.25, within(0.05));
    }

    @Test
    void aThinDarkBranchEndsOnItsThickParent() {
        List<Point> branch = path(64, 45, 40, 118);

        Detection found = detect(
                new Drawing().line(SLANTED, 4, -12).line(branch, 1, -7).noise(2).slice(), FILAMENTS);

        assertThat(found.settings().feature()).isEqualTo(Feature.VALLEY);
        assertThat(found.curves()).hasSize(2);
        List<Point> parent = traced(found.curves(), SLANTED, 1).points();
        List<Point> points = traced(found.curves(), branch, 1).points();
        assertThat(Math.min(distance(points.get(0), parent), distance(points.get(points.size() - 1), parent)))
                .isLessThan(0.1);
    }

    @Test
    void aWideVesselWithACentralReflexIsNotTracedAlongItsRims() {
        List<Point> vessel = path(-20, 54, 148, 74);
        Drawing drawing =
                new Drawing().line(vessel, 4.5, -60).line(vessel, 1.5, 24).noise(3);

        List<Curve> curves = detect(
                        drawing.slice(), FILAMENTS.withFeature(Feature.DARK).withSigma(1))
                .curves();

        assertThat(curves).hasSize(1);
        assertThat(curves.get(0).points()).allMatch(point -> distance(point, vessel) < 1.5);
    }

    @Test
    void aShallowMergeGoesOnOnlyIfItHoldsTheLightOfBoth() {
        List<Point> trunk = path(2, 64, 126, 64);
        List<Point> joining = path(2, 44, 70, 64);

        List<Curve> fork =
                curves(new Drawing().line(trunk, 1.2, 12).line(joining, 1.2, 8).noise(10));
        List<Curve> bundle = curves(new Drawing()
                .line(trunk, 1.2, 12)
                .line(path(2, 44, 70, 64, 126, 64), 1.2, 8)
                .noise(10));

        assertThat(fork).hasSize(2).anyMatch(curve -> Math.abs(curve.extent() - 71) < 5);
        assertThat(bundle).hasSize(2).allMatch(curve -> curve.extent() > 120);
    }

    @Test
    void aFainterBranchAtAShallowAngleReachesItsParent() {
        List<Point> trunk = path(2, 64, 126, 64);
        for (int seed = 0; seed < 4; seed++) {
            List<Point> branch = path(2, 40, 85, 64);
            List<Curve> curves = curves(
                    new Drawing().line(trunk, 1.3, 8).line(branch, 1.3, 4.5).noise(seed));

            assertThat(curves).hasSize(2);
            List<Point> points = curves.get(1).points();
            assertThat(Math.min(distance(points.get(0), trunk), distance(points.get(points.size() - 1), trunk)))
                    .isLessThan(2);
        }
    }

    @Test
    void linesThatCrossAtTenDegreesStayWhole() {
        List<Point> bright = path(2, 58.5, 126, 69.5);
        List<Point> faint = path(2, 69.5, 126, 58.5);
        for (int seed = 0; seed < 4; seed++) {
            List<Curve> curves = curves(
                    new Drawing().line(bright, 1.3, 8).line(faint, 1.3, 5).noise(seed));

            assertThat(curves).hasSize(2).allMatch(curve -> curve.extent() > 120);
        }
    }

    @Test
    void aCornerIsOneFilamentUnlessItIsBroken() {
        Drawing whole = new Drawing().line(path(10, 90, 64, 40, 118, 90), 1.3, 8);
        Drawing broken = new Drawing().line(path(10, 90, 61, 43), 1.3, 8).line(path(67, 43, 118, 90), 1.3, 8);

        assertThat(curves(whole.noise(1))).hasSize(1);
        assertThat(curves(broken.noise(1))).hasSize(2);
    }

    @Test
    void drawnCornersStaySharp() {
        List<Point> zigzag = path(5, 10, 30, 50, 55, 10, 80, 50, 105, 10);
        List<Point> box = path(20, 70, 100, 70, 100, 115, 20, 115, 20, 70);

        List<Curve> curves = curves(new Drawing().pen(zigzag).pen(box));

        assertThat(curves).hasSize(2);
        traced(curves, zigzag, 1);
        assertThat(traced(curves, box, 1).isClosed()).isTrue();
    }

    @Test
    void aShortLineNeedsLessEvidenceBetweenTwoFilaments() {
        int between = 0;
        int alone = 0;
        for (int seed = 0; seed < 20; seed++) {
            Drawing ladder = new Drawing().line(path(2, 20, 126, 20), 1.2, 5).line(path(2, 40, 126, 40), 1.2, 5);
            ladder.line(path(64, 20, 64, 40), 1.2, 1.8).line(path(64, 80, 64, 96), 1.2, 1.8);
            for (Curve curve : curves(ladder.noise(seed))) {
                between += curve.extent() < 30 && curve.points().get(0).y() < 60 ? 1 : 0;
                alone += curve.points().get(0).y() > 60 ? 1 : 0;
            }
        }

        assertThat(between).isGreaterThan(alone + 4);
    }

    @Test
    void aFieldOfParallelFibresIsNoGrain() {
        Drawing field = new Drawing().noise(11);
        for (int x = 8; x < 125; x += 7) {
            field.line(path(x, -9, x, SIZE + 9), 1.2, 6);
        }

        assertThat(curves(field)).hasSize(17).allMatch(curve -> curve.extent() > 124);
    }

    @Test
    void aFilamentAThousandTimesBrighterHidesNoOther() {
        List<Point> faint = path(10, 105, 118, 115);

        List<Curve> curves = curves(
                new Drawing().line(SLANTED, 1.3, 5000).line(faint, 1.3, 5).noise(12));

        assertThat(curves).hasSize(2);
        traced(curves, faint, 0.7);
    }

    @Test
    void aGapIsBridgedUnlessItIsTooLong() {
        Slice dashes = new Drawing()
                .line(path(5, 60, 58, 60), 1.3, 8)
                .line(path(68, 60, 122, 60), 1.3, 8)
                .noise(3)
                .slice();

        Curve whole = traced(detect(dashes, FILAMENTS).curves(), path(5, 60, 122, 60), 0.7);

        assertThat(whole.isWeak(58)).isTrue();
        assertThat(whole.isWeak(30)).isFalse();
        assertThat(whole.uncertainty(58)).isGreaterThan(whole.uncertainty(30));
        assertThat(detect(dashes, FILAMENTS.with("max-gap", "12")).curves()).hasSize(1);
        assertThat(detect(dashes, FILAMENTS.with("max-gap", "8")).curves()).hasSize(2);
    }

    @Test
    void missingPixelsAreNoGap() {
        Drawing drawing = new Drawing().line(SLANTED, 1.3, 8).noise(4).add((x, y) -> x > 55 && x < 72 ? Double.NaN : 0);

        traced(detect(drawing.slice(), FILAMENTS.with("max-gap", "5")).curves(), SLANTED, 1);
    }

    @Test
    void noiseSpecksAndStepsAreNoFilaments() {
        for (int seed = 0; seed < 5; seed++) {
            Random random = new Random(seed);
            Drawing blurred = new Drawing().noise(seed);
            System.arraycopy(new Gaussian(2).mean(blurred.pixels, SIZE), 0, blurred.pixels, 0, SIZE * SIZE);
            Drawing specks = new Drawing().noise(seed);
            for (int i = 0; i < 10; i++) {
                specks.speck(new Point(random.nextInt(SIZE), random.nextInt(SIZE)), 1 + i / 4.0, 30);
            }

            assertThat(curves(blurred)).isEmpty();
            assertThat(curves(specks)).isEmpty();
            assertThat(curves(new Drawing().add((x, y) -> x * random.nextGaussian())))
                    .isEmpty();
            assertThat(curves(new Drawing().add((x, y) -> random.nextInt(20) == 0 ? 1 : 0)))
                    .isEmpty();
            assertThat(curves(new Drawing().noise(seed).add((x, y) -> Math.hypot(x - 64, y - 64) < 45 ? 80 : 0)))
                    .isEmpty();
        }
    }

    @Test
    void theSeamsOfSpeckleAreNoFilamentsButALineAcrossThemIs() {
        for (int seed = 0; seed < 12; seed++) {
            assertThat(curves(new Drawing().speckle(3 + seed % 2, seed))).isEmpty();
        }
        List<Curve> curves = curves(new Drawing().speckle(4, 0).line(SLANTED, 1.3, -3));

        assertThat(curves).hasSize(1);
        traced(curves, SLANTED, 1);
    }

    @Test
    void theTellingChannelIsFoundAndNamed() {
        Random random = new Random(5);
        float[] rough = new Drawing().add((x, y) -> 20 * random.nextGaussian()).pixels;
        float[] green = new Drawing().line(SLANTED, 1.3, 5).noise(5).pixels;

        Detection found = detect(
                Slice.ofColour(
                        ArrayImgs.floats(rough, SIZE, SIZE),
                        ArrayImgs.floats(green, SIZE, SIZE),
                        ArrayImgs.floats(rough, SIZE, SIZE)),
                FILAMENTS);

        traced(found.curves(), SLANTED, 0.7);
        assertThat(found.notes()).singleElement().asString().contains("green");
    }

    @Test
    void aGivenPolarityIsHonouredAndTheOtherIsMentioned() {
        List<Point> dark = path(10, 100, 118, 110);
        Slice both =
                new Drawing().line(SLANTED, 1.3, 9).line(dark, 1.3, -5).noise(6).slice();

        Detection found = detect(both, FILAMENTS.withFeature(Feature.DARK));

        assertThat(found.curves()).hasSize(1);
        traced(found.curves(), dark, 0.7);
        assertThat(found.notes()).singleElement().asString().contains("bright lines show too");
    }

    @Test
    void aSelectionCutsFilaments() {
        Slice slice = new Drawing()
                .line(SLANTED, 1.3, 8)
                .line(path(10, 110, 50, 120), 1.3, 8)
                .noise(7)
                .slice();

        List<Curve> curves = detect(slice.within((x, y) -> x >= 64), FILAMENTS).curves();

        assertThat(curves).hasSize(1);
        traced(curves, path(64, 45, 116, 70), 0.7);
    }

    @Test
    void pointsAddAFilamentThatIsTooWeakOrKeepOneThatIsFiltered() {
        List<Point> bow = arc(64, 70, 40, 120);
        Slice slice = new Drawing().line(bow, 1.3, 4).noise(8).slice();
        List<Point> clicks = List.of(bow.get(0), bow.get(30), bow.get(60));

        traced(
                detect(slice, FILAMENTS.withMinSignificance(99).withThrough(clicks))
                        .curves(),
                bow,
                1);
        traced(
                detect(slice, FILAMENTS.withMinLength(120).withThrough(clicks.subList(1, 2)))
                        .curves(),
                bow,
                1);
        assertThatThrownBy(() -> detect(slice, FILAMENTS.withThrough(path(10, 10))))
                .isInstanceOf(DetectionException.class)
                .hasMessageContaining("two or more points");
    }

    @Test
    void chosenSettingsRepeatTheCurvesOnAnyNumberOfThreads() {
        Slice slice = new Drawing()
                .line(SLANTED, 2, 4)
                .line(arc(64, 64, 40, 300), 1.2, 6)
                .noise(9)
                .slice();

        Detection first = detect(slice, FILAMENTS.withThreads(1));
        Detection again = detect(slice, first.settings().withThreads(3));

        assertThat(again.curves().stream().map(Curve::points))
                .hasSize(2)
                .isEqualTo(first.curves().stream().map(Curve::points).toList());
    }
}
