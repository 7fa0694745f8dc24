package org.throughline.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RowImagesTest {

    @Test
    void aBlockIsTheMeanOfItsKnownPixels() {
        float[][] pixels = {{1, 3, Float.NaN, 4, 9}, {5, 7, Float.NaN, 6, 1}, {2, 4, Float.NaN, Float.NaN, 8}};
        RowImage binned = RowImages.binned(RowImages.of(pixels, new boolean[] {true, true, true}), 2);
        float[] row = new float[3];

        binned.read(0, row);
        assertThat(row).containsExactly(4, 5, 5);
        binned.read(1, row);
        assertThat(row).containsExactly(3, Float.NaN, 8);
    }
}
