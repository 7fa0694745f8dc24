package org.throughline.workflow.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.throughline.geometry.Point;

class DiffusionTest {
    private static final int WIDTH = 260;
    private static final int ROWS = 150;
    private static final Scale SCALE = Scale.ofKymograph(true, 0.1, 0.5);

    @ParameterizedTest
    @CsvSource({"0, 0, 80", "0.3, 0, 80", "0.7, 0, 80", "0.3, 1, 80", "0.3, 0, -80"})
    void measuresTheJitterThatASmoothTraceHides(double step, double speed, double height) {
        Random random = new Random(3);

        double mean = DoubleStream.generate(() -> constant(random, step, speed, height))
                .limit(25)
                .average()
                .orElseThrow();

        double truth = step * step / 2 * 0.1 * 0.1 / 0.5;
        assertThat(mean).isCloseTo(truth, within(0.15 * truth + 5e-5));
    }

    @Test
    void isNotMeasuredWhereThereIsNoSpot() {
        assertThat(constant(new Random(3), 0.3, 0, 0)).isNaN();
    }

    private static double constant(Random random, double step, double speed, double height) {
        double[] xs = new double[ROWS];
        float[] values = new float[WIDTH * ROWS];
        for (int row = 0; row < ROWS; row++) {
            xs[row] = row == 0 ? 50 : xs[row - 1] + speed + step * random.nextGaussian();
            for (int x = 0; x < WIDTH; x++) {
                double spot = height * Math.exp(-Math.pow((x - xs[row]) / 1.3, 2) / 2);
                values[row * WIDTH + x] = (float) (100 + spot + 10 * random.nextGaussian());
            }
        }
        List<Point> smooth = new ArrayList<>();
        for (int row = 0; row < ROWS; row++) {
            int reach = Math.min(3, Math.min(row, ROWS - 1 - row));
            smooth.add(new Point(
                    Arrays.stream(xs, row - reach, row + reach + 1).average().orElseThrow(), row));
        }
        ScaledPath track = new ScaledPath(smooth, false, SCALE);
        Pixels pixels = new ArrayPixels(values, WIDTH, ROWS);
        return new Diffusion(new Photometry(List.of(track), pixels, SCALE))
                .constant(track, new Motion(track, track, Optional.empty()), Width.of(track, pixels, false));
    }
}
