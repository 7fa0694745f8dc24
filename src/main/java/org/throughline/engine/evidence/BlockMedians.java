package org.throughline.engine.evidence;

import java.util.Arrays;

/**
 * The medians of many small blocks of cells. All blocks are sorted at once by one network of exchanges (Batcher's),
 * each of which is a loop over the blocks that vectorises.
 */
final class BlockMedians {
    /** Enough blocks for long loops, and few enough for the cache. */
    private static final int AT_ONCE = 256;

    /** Above every key, and so little that no difference overflows. */
    private static final int UNUSED = (1 << 30) - 1;

    private final CellGrid cells;

    // The first column and row of each block, and the end of the last.
    private final int[] lefts;
    private final int[] tops;

    /** By place in a block, then by block. */
    private final int[][] keys;

    private final int[] counts;

    /** Divides a map evenly into so many blocks across and down. */
    BlockMedians(CellGrid cells, int across, int down) {
        this.cells = cells;
        this.lefts = new int[across + 1];
        this.tops = new int[down + 1];
        Arrays.setAll(lefts, i -> (int) ((long) i * cells.columns / across));
        Arrays.setAll(tops, j -> (int) ((long) j * cells.rows / down));
        int largest = (cells.columns + across - 1) / across * ((cells.rows + down - 1) / down);
        this.counts = new int[Math.min(AT_ONCE, across * down)];
        this.keys = new int[largest][counts.length];
    }

    /** Writes the medians row after row, without a float's last bit; NaN for a block without data. */
    void writeTo(float[] medians) {
        for (int first = 0; first < medians.length; first += counts.length) {
            int blocks = Math.min(counts.length, medians.length - first);
            for (int i = 0; i < blocks; i++) {
                counts[i] = gather(first + i, i);
            }
            sort(blocks);
            for (int i = 0; i < blocks; i++) {
                medians[first + i] = counts[i] == 0 ? Float.NaN : valueOf(keys[counts[i] / 2][i]);
            }
        }
    }

    /** Puts the cells of a block that have data into a column of the keys, and counts them. */
    private int gather(int block, int column) {
        int i = block % (lefts.length - 1);
        int j = block / (lefts.length - 1);
        float[] values = cells.values;
        int width = lefts[i + 1] - lefts[i];
        int count = 0;
        for (int row = tops[j]; row < tops[j + 1]; row++) {
            int start = row * cells.columns + lefts[i];
            for (int cell = start; cell < start + width; cell++) {
                if (!Float.isNaN(values[cell])) {
                    keys[count++][column] = keyOf(values[cell]);
                }
            }
        }
        for (int place = count; place < keys.length; place++) {
            keys[place][column] = UNUSED;
        }
        return count;
    }

    private void sort(int blocks) {
        int top = Integer.highestOneBit(keys.length - 1);
        for (int bit = top; bit > 0; bit >>= 1) {
            exchangeAll(bit, bit, 0, blocks);
            for (int span = top; span > bit; span >>= 1) {
                exchangeAll(span - bit, bit, bit, blocks);
            }
        }
    }

    /** Orders each place whose number has a bit as wanted with the place at a distance from it. */
    private void exchangeAll(int distance, int bit, int wanted, int blocks) {
        for (int place = 0; place < keys.length - distance; place++) {
            if ((place & bit) == wanted) {
                exchange(keys[place], keys[place + distance], blocks);
            }
        }
    }

    private static void exchange(int[] low, int[] high, int blocks) {
        for (int i = 0; i < blocks; i++) {
            int rise = high[i] - low[i];
            int fall = rise & rise >> 31;
            low[i] += fall;
            high[i] -= fall;
        }
    }

    /** Keys are in the order of their values. */
    private static int keyOf(float value) {
        int bits = Float.floatToRawIntBits(value);
        return (bits & Integer.MAX_VALUE) >> 1 ^ bits >> 31;
    }

    private static float valueOf(int key) {
        return Float.intBitsToFloat((key ^ key >> 31) << 1 | key & Integer.MIN_VALUE);
    }
}
