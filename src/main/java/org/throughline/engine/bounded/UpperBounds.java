package org.throughline.engine.bounded;

import org.throughline.numeric.BufferPool;
import org.throughline.numeric.QuantisedRow;

/**
 * For each link of a band, an upper bound of 15 bits on the value of the best way from it to the end. A fan of links
 * with neighbouring shifts shares one bound.
 */
final class UpperBounds {
    /** What the best link from the worst column reaches at least. Bounds above it are worth keeping apart. */
    double least;

    private final int maxShift;
    private final int fanSize;
    /** How far left of upright the fans start, so that none leans both ways. */
    private final int start;

    private final BufferPool<QuantisedRow> pool;
    private final QuantisedRow[] rows;
    private Quantisation scale;
    private double unit;

    /** Bounds with any content, in rows of chars. */
    UpperBounds(BufferPool<QuantisedRow> pool, int maxShift, int fanSize) {
        this.pool = pool;
        this.maxShift = maxShift;
        this.fanSize = fanSize;
        this.start = (maxShift + fanSize - 1) / fanSize * fanSize;
        this.rows = new QuantisedRow[fanOf(maxShift) + 1];
        pool.fill(rows);
    }

    int fans() {
        return rows.length;
    }

    int fanOf(int shift) {
        return (shift + start) / fanSize;
    }

    int firstShift(int fan) {
        return Math.max(-maxShift, fan * fanSize - start);
    }

    int lastShift(int fan) {
        return Math.min(maxShift, (fan + 1) * fanSize - start - 1);
    }

    QuantisedRow row(int fan) {
        return rows[fan];
    }

    Quantisation scale() {
        return scale;
    }

    void setScale(Quantisation other) {
        scale = other;
        unit = other.unit();
    }

    double at(int x, int shift) {
        return of(rows[fanOf(shift)].chars[x]);
    }

    /** The bound that a stored value stands for. */
    double of(int value) {
        return scale.base + value * unit;
    }

    /** Drops the bits below an exponent. */
    void coarsen(int exponent) {
        int bits = scale.bitsBelow(exponent);
        for (int i = 0; i < rows.length && bits > 0; i++) {
            halve(rows[i].chars, bits);
        }
        setScale(scale.coarsened(exponent));
    }

    void release() {
        pool.give(rows);
    }

    private static void halve(char[] row, int times) {
        for (int x = 0; x < row.length; x++) {
            row[x] = (char) (row[x] >> times);
        }
    }
}
