package org.throughline.engine.bounded;

import java.util.Arrays;
import org.throughline.numeric.QuantisedRow;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.RowPool;

/**
 * Rounds an image's rows to 15 bits as they are read. The scale comes from a few rows, and grows when others prove it
 * too small.
 */
public final class QuantisedPixels {
    private static final int SAMPLED_ROWS = 6;
    /** A whole image reaches further than a few of its rows. */
    private static final float HEADROOM = 1.4f;
    /** Keeps the unit of an empty image a normal float. */
    private static final int LEAST_EXPONENT = -100;

    private static final int ZERO = (QuantisedRow.TOP + 1) / 2;
    /** Adding so many units to a smaller float leaves its rounded number of units in the lowest bits. */
    private static final float ROUNDER = 3 << 22;

    final RowPool pool;
    private final RowImage image;
    private int exponent = LEAST_EXPONENT;
    private float largest;

    /** The image holds no NaN. */
    public QuantisedPixels(RowImage image) {
        this.image = image;
        this.pool = RowPool.of(image.width());
        try (Reader reader = new Reader()) {
            for (int i = 0; i < SAMPLED_ROWS; i++) {
                reader.measure((image.height() - 1) * i / (SAMPLED_ROWS - 1));
            }
        }
        grow(HEADROOM * largest);
    }

    /** Whether no pixel so far was forbidden. Otherwise the quantised values mean nothing. */
    public boolean isFinite() {
        return Float.isFinite(ROUNDER * largest);
    }

    /** The greatest magnitude so far. */
    public float largest() {
        return largest;
    }

    /** Rounds one of the sampled rows, the first or the last. */
    public Quantisation round(int y, QuantisedRow target) {
        try (Reader reader = new Reader()) {
            reader.round(y, target);
        }
        return scale(1);
    }

    /** The scale of the sums of so many rows. */
    Quantisation scale(int rows) {
        int lost = QuantisedMerges.bitsLost(rows);
        double shortfall = QuantisedMerges.shortfall(rows);
        return new Quantisation(exponent + lost, Math.scalb(rows * (0.5 - ZERO) + shortfall, exponent), (int)
                ((long) rows * QuantisedRow.TOP >> lost));
    }

    /** Whether the scale held all that was read. If not, it does from now on. */
    boolean confirmScale() {
        int before = exponent;
        grow(largest);
        return exponent == before || !isFinite();
    }

    private void grow(float magnitude) {
        // The highest value stands for a little less than ZERO units.
        exponent = Math.max(exponent, Math.getExponent(1.001f * magnitude / ZERO) + 1);
    }

    private synchronized void report(float magnitude) {
        largest = Math.max(largest, magnitude);
    }

    /** Reads rows for one thread, and reports how far they reached when it is closed. */
    final class Reader implements AutoCloseable {
        private final float[] row = pool.take();
        private final float[] magnitudes = pool.take();
        private final float raise = Math.scalb(ROUNDER + ZERO, exponent);

        Reader() {
            Arrays.fill(magnitudes, 0);
        }

        void round(int y, QuantisedRow target) {
            measure(y);
            target.setLowBits(row);
        }

        private void measure(int y) {
            image.read(y, row);
            measureAndRaise(row, magnitudes, raise);
        }

        @Override
        public void close() {
            float most = 0;
            for (float magnitude : magnitudes) {
                if (magnitude > most) {
                    most = magnitude;
                }
            }
            report(most);
            pool.give(magnitudes, row);
        }
    }

    private static void measureAndRaise(float[] row, float[] magnitudes, float raise) {
        for (int x = 0; x < row.length; x++) {
            magnitudes[x] = Math.max(magnitudes[x], Math.abs(row[x]));
            row[x] += raise;
        }
    }
}
