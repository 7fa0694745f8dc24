package org.throughline.workflow.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WidthTest {
    private static final ScaledPath UPRIGHT = Shapes.line(Scale.PIXELS, 100.3, 0, 100.3, 199);

    @ParameterizedTest
    @CsvSource({
        "1.5, 0, 1, 1",
        "1.5, 30, 1, 1",
        "2, 45, 1, 1",
        "4, 20, 1, 1",
        "12, 10, 1, 1",
        "3, 30, 0.5, 2",
        "3, 60, 1.5, 0.5"
    })
    void measuresAGaussianLine(double sigma, double degrees, double pixelWidth, double pixelHeight) {
        double sin = Math.sin(Math.toRadians(degrees));
        double cos = Math.cos(Math.toRadians(degrees));
        Pixels image = Shapes.image(
                300,
                300,
                (x, y) ->
                        20 + 100 * Shapes.bell((x - 150.3) * pixelWidth * cos - (y - 150) * pixelHeight * sin, sigma));
        double dx = 60 * sin / pixelWidth;
        double dy = 60 * cos / pixelHeight;
        ScaledPath path =
                Shapes.line(Scale.inSpace(pixelWidth, pixelHeight), 150.3 - dx, 150 - dy, 150.3 + dx, 150 + dy);

        Width width = Width.of(path, image, false);

        assertThat(width.width()).isCloseTo(Shapes.fullWidth(sigma), withinPercentage(2));
        assertThat(width.widths().min()).isCloseTo(Shapes.fullWidth(sigma), withinPercentage(2));
        assertThat(width.widths().max()).isCloseTo(Shapes.fullWidth(sigma), withinPercentage(2));
        assertThat(width.contrast()).isCloseTo(100, withinPercentage(2));
        assertThat(Intensity.profile(path, image).mean()).isCloseTo(120, withinPercentage(2));
    }

    @Test
    void measuresADarkRingOnASlope() {
        Pixels image = Shapes.image(240, 240, (x, y) -> x - 60 * Shapes.bell(Math.hypot(x - 120, y - 120) - 80, 2.5));

        Width width = Width.of(Shapes.arc(80, 360, 200, 1, 1), image, false);

        assertThat(width.width()).isCloseTo(Shapes.fullWidth(2.5), withinPercentage(2));
        assertThat(width.contrast()).isCloseTo(-60, withinPercentage(2));
        assertThat(width.widths().max()).isCloseTo(Shapes.fullWidth(2.5), withinPercentage(2));
    }

    @ParameterizedTest
    @ValueSource(doubles = {50, -50})
    void measuresAnEdgeByItsSlope(double height) {
        Pixels image = Shapes.image(200, 200, (x, y) -> height / (1 + Math.exp((100.3 - x) / 1.5)));

        Width width = Width.of(UPRIGHT, image, true);

        assertThat(width.width()).isCloseTo(1.5 * 2 * Math.log(3 + Math.sqrt(8)), withinPercentage(2));
        assertThat(width.contrast()).isCloseTo(50, withinPercentage(2));
    }

    @Test
    void takesASharpenedEdgeForTheEdgeAndNotForItsHalo() {
        Pixels image = Shapes.image(200, 200, (x, y) -> Math.signum(x - 100.3) * (Math.abs(x - 100.5) < 1 ? 40 : 25));

        Width width = Width.of(UPRIGHT, image, true);

        assertThat(width.width()).isBetween(0.5, 2.0);
        assertThat(width.contrast()).isBetween(49.0, 80.0);
    }

    @Test
    void followsAChangingWidthAndLeavesGapsOut() {
        Pixels image = Shapes.image(200, 200, (x, y) -> y > 90 && y < 110 ? 0 : Shapes.bell(x - 100.3, 2 + y / 200));

        Width width = Width.of(UPRIGHT, image, false);

        assertThat(width.widths().at(20)).isCloseTo(Shapes.fullWidth(2.1), withinPercentage(2));
        assertThat(width.widths().at(180)).isCloseTo(Shapes.fullWidth(2.9), withinPercentage(2));
        assertThat(width.widths().at(100)).isNaN();
        assertThat(width.contrasts().at(100)).isCloseTo(0, within(0.01));
    }

    @Test
    void isNotMovedByANeighbourAHotPixelOrAHole() {
        Shapes.Image image =
                Shapes.image(200, 200, (x, y) -> Shapes.bell(x - 100.3, 1.5) + 3 * Shapes.bell(x - 112, 1.5));
        image.values()[50 * 200 + 101] = 1e30;
        image.values()[80 * 200 + 99] = Double.NaN;

        assertThat(Width.of(UPRIGHT, image, false).width()).isCloseTo(Shapes.fullWidth(1.5), withinPercentage(2));
    }

    @Test
    void measuresALineNearTheBorder() {
        Pixels image = Shapes.image(106, 200, (x, y) -> 5 + Shapes.bell(x - 100.3, 1.5));

        assertThat(Width.of(UPRIGHT, image, false).width()).isCloseTo(Shapes.fullWidth(1.5), withinPercentage(2));
    }

    @Test
    void measuresAFlatBandThatIsWiderThanTheFirstCuts() {
        Random random = new Random(1);
        Pixels image =
                Shapes.image(200, 200, (x, y) -> (Math.abs(x - 100.5) < 20 ? 10 : 0) + 0.3 * random.nextGaussian());

        assertThat(Width.of(UPRIGHT, image, false).width()).isCloseTo(40, withinPercentage(2));
    }

    @Test
    void isUnbiasedInNoiseAndFindsNoWidthInNoiseAlone() {
        Random random = new Random(2);
        double sum = 0;
        double localSum = 0;
        int invented = 0;
        for (int i = 0; i < 30; i++) {
            Pixels noise = Shapes.image(200, 200, (x, y) -> random.nextGaussian());
            Width width = Width.of(
                    UPRIGHT,
                    Shapes.image(200, 200, (x, y) -> noise.value((int) x, (int) y) + 3 * Shapes.bell(x - 100.3, 2)),
                    false);
            sum += width.width();
            localSum += width.widths().mean();
            invented += Double.isNaN(Width.of(UPRIGHT, noise, false).width()) ? 0 : 1;
        }

        assertThat(sum / 30).isCloseTo(Shapes.fullWidth(2), withinPercentage(2));
        assertThat(localSum / 30).isCloseTo(Shapes.fullWidth(2), withinPercentage(5));
        assertThat(invented).isZero();
    }

    @Test
    void cutsAKymographAlongSpace() {
        Pixels image = Shapes.image(200, 200, (x, y) -> Shapes.bell(x - 20 - 0.8 * y, 2));
        ScaledPath track = Shapes.line(Scale.ofKymograph(true, 0.1, 5), 20, 0, 179.2, 199);

        assertThat(Width.of(track, image, false).width()).isCloseTo(Shapes.fullWidth(0.2), withinPercentage(2));
        assertThat(Straightened.straightened(track, image, 9).width()).isEqualTo(200);
    }
}
