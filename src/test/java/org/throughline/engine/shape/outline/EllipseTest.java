package org.throughline.engine.shape.outline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.throughline.engine.evidence.Response;
import org.throughline.engine.frame.FramedImage;
import org.throughline.engine.frame.SourceImage;
import org.throughline.engine.locate.BinnedImage;
import org.throughline.engine.locate.OrientationField;
import org.throughline.geometry.Point;
import org.throughline.numeric.Workers;

class EllipseTest {
    private static final int SIZE = 100;

    /** Polishing compares the two, where an ellipse comes near a constraint. */
    @ParameterizedTest
    @CsvSource({"0, 0, FALLING", "8, 0, FALLING", "-5, 9, FALLING", "6, -7, EDGE"})
    void itsTotalSupportIsThatOfItsPolygon(double stretch, double shear, Response response) {
        Ellipse ellipse = new Ellipse(50, 48, 25, stretch, shear);
        float[] pixels = new float[SIZE * SIZE];
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] = ellipse.level(new Point(i % SIZE, i / SIZE)) < 1 ? 100 : 0;
        }
        FramedImage image = BinnedImage.framed(
                new SourceImage(List.of(ArrayImgs.floats(pixels, SIZE, SIZE)), Optional.empty(), true),
                Workers.of(1, () -> false));
        OrientationField orientations =
                new OrientationField(BinnedImage.of(image, List.of(ellipse.centre()), SIZE, 1), response);
        Contour polygon = ellipse.contour();

        assertThat(ellipse.totalSupport(orientations))
                .isGreaterThan(polygon.length() / 2)
                .isCloseTo(polygon.support(orientations) * polygon.length(), withinPercentage(0.5));
    }
}
