package org.throughline.engine.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.Workers;

class LocalBackgroundTest {

    @Test
    void aRampIsTakenOffAndALineKeepsItsHeight() {
        RowImage image = RowImage.of(128, 128, (y, row) -> {
            for (int x = 0; x < row.length; x++) {
                row[x] = 100 + 0.5f * y + (x == 70 ? 8 : 0);
            }
            return false;
        });
        float[] row = new float[128];

        new LocalBackground(image, 8, true, Workers.of(1, () -> false))
                .subtracted()
                .read(64, row);

        // The upper median of a block's cells lies half a cell down the ramp.
        assertThat(row[20]).isCloseTo(0, within(1.01f));
        assertThat(row[70] - row[20]).isCloseTo(8, within(0.5f));
    }
}
