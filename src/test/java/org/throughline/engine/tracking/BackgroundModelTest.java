package org.throughline.engine.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;

/** Ground and noise, of images that are made from them. */
class BackgroundModelTest {
    private static final int SIZE = 160;
    private static final Blocks BLOCKS = new Blocks(SIZE, 1.5);

    private final Random random = new Random(3);

    private static float[][] image(DoubleBinaryOperator value) {
        float[][] image = new float[SIZE][SIZE];
        for (int i = 0; i < SIZE * SIZE; i++) {
            image[i / SIZE][i % SIZE] = (float) value.applyAsDouble(i % SIZE, i / SIZE);
        }
        return image;
    }

    private static void assertLeaves(DoubleBinaryOperator ground, DoubleBinaryOperator tracks) {
        float[][] image = image((x, y) -> ground.applyAsDouble(x, y) + tracks.applyAsDouble(x, y));
        new BackgroundModel(image, BLOCKS, 1.5, 0);

        float[][] expected = image(tracks);
        for (int y = 0; y < SIZE; y++) {
            assertThat(image[y]).containsExactly(expected[y], within(0.05f));
        }
    }

    @Test
    void aRampAndFlickerAreGround() {
        assertLeaves((x, y) -> 100 + x / 2 + y % 3 * 7, (x, y) -> 0);
    }

    @Test
    void aStepIsGroundAndAStandingTrackIsNot() {
        assertLeaves((x, y) -> x < 90 ? 10 : 50, (x, y) -> Math.abs(x - 30) < 2 ? 20 : 0);
    }

    @Test
    void theMedianRemovesAPeakAndKeepsARampAndAStep() {
        assertThat(MedianFilter.across(new float[] {1, 2, 3, 4, 5, 5, 30, 5, 5, 5, 9, 9, 9}, 2, 0))
                .containsExactly(1, 2, 3, 4, 5, 5, 5, 5, 5, 5, 9, 9, 9);
        assertThat(MedianFilter.down(new float[][] {{1}, {1}, {8}, {1}, {1}, {4}, {4}, {4}}))
                .isDeepEqualTo(new float[][] {{1}, {1}, {1}, {1}, {4}, {4}, {4}, {4}});
    }

    @Test
    void whiteNoiseHasItsVarianceAndNoBlur() {
        float[][] image = image((x, y) -> 3 * random.nextGaussian());
        NoiseModel noise = new NoiseModel(image, BLOCKS, 0);

        assertThat(new Subsample(noise.variance()).quantile(0.5)).isCloseTo(9, within(1.0));
        assertThat(noise.standingInflation()).isCloseTo(1, within(0.2));
        assertThat(new TemporalBlur(image).variance).isZero();
    }

    @Test
    void theGainIsTheSlopeOfTheVariance() {
        float[][] image = image((x, y) -> 100 + 5 * x + Math.sqrt(2 * (100 + 5 * x)) * random.nextGaussian());

        assertThat(NoiseModel.photonGain(image)).isCloseTo(2, within(0.3));
    }
}
