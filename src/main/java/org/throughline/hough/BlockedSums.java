package org.throughline.hough;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.throughline.compute.RowImage;
import org.throughline.compute.RowPool;
import org.throughline.compute.Workers;

/**
 * The Fast Hough Transform of a band in two passes over memory. Blocks of a few rows are transformed within the cache
 * and stored; the merges above them run shift by shift as the sums are asked for.
 */
final class BlockedSums implements BandSums {
    private static final int BLOCK_ROWS = 16;

    private final RowPool pool;
    private final int rows;
    private final List<Block> blocks = new ArrayList<>();

    BlockedSums(RowImage image, RowPool pool, int firstRow, int rows, int maxShift, Workers workers) {
        this.pool = pool;
        this.rows = rows;
        divide(firstRow, rows, maxShift, false);
        workers.forEach(blocks.size(), index -> {
            Block block = blocks.get(index);
            block.sums = LinkPlane.of(
                    pool,
                    block.maxShift,
                    MergedSums.overPixels(image, pool, block.firstRow, block.rows, block.isLowerPart));
        });
    }

    @Override
    public ShiftRows open() {
        return mergesOverBlocks(rows, blocks.iterator());
    }

    @Override
    public void close() {
        blocks.forEach(block -> LinkPlane.release(block.sums));
    }

    private void divide(int firstRow, int count, int maxShift, boolean isLowerPart) {
        if (count <= BLOCK_ROWS) {
            blocks.add(new Block(firstRow, count, maxShift, isLowerPart));
            return;
        }
        int upper = LinePattern.upperRows(count);
        int upperShift = LinePattern.upperShift(count, maxShift, false);
        divide(firstRow, upper, upperShift, false);
        divide(firstRow + upper, count - upper, maxShift - upperShift, true);
    }

    private ShiftRows mergesOverBlocks(int count, Iterator<Block> remaining) {
        if (count <= BLOCK_ROWS) {
            return remaining.next().sums::row;
        }
        int upper = LinePattern.upperRows(count);
        return new MergedSums(
                pool, count, false, mergesOverBlocks(upper, remaining), mergesOverBlocks(count - upper, remaining));
    }

    private static final class Block {
        final int firstRow;
        final int rows;
        final int maxShift;
        final boolean isLowerPart;
        LinkPlane sums;

        Block(int firstRow, int rows, int maxShift, boolean isLowerPart) {
            this.isLowerPart = isLowerPart;
            this.firstRow = firstRow;
            this.rows = rows;
            this.maxShift = maxShift;
        }
    }
}
