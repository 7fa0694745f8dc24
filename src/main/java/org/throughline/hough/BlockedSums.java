package org.throughline.hough;

import org.throughline.compute.RowImage;
import org.throughline.compute.RowPool;
import org.throughline.compute.Workers;
import org.throughline.hough.MergeTree.Part;

/**
 * The Fast Hough Transform of a band in two passes over memory. Blocks of a few rows are transformed within the cache
 * and stored; the merges above them run shift by shift as the sums are asked for.
 */
final class BlockedSums implements BandSums {
    private final RowPool pool;
    private final MergeTree tree;
    private final LinkPlane[] blocks;

    private BlockedSums(RowImage image, RowPool pool, int firstRow, int rows, int maxShift, Workers workers) {
        this.pool = pool;
        this.tree = new MergeTree(rows, false, MergeTree.BLOCK_ROWS);
        this.blocks = new LinkPlane[tree.parts.size()];
        int[] maxShifts = tree.shifts(maxShift);
        workers.forEach(tree.leaves.size(), index -> {
            Part leaf = tree.leaves.get(index);
            blocks[leaf.index] = LinkPlane.of(
                    pool,
                    maxShifts[leaf.index],
                    MergedSums.overPixels(image, pool, firstRow + leaf.firstRow, leaf.rows, leaf.isLowerPart));
        });
    }

    /** A band of a single block is not stored. */
    static BandSums of(RowImage image, RowPool pool, int firstRow, int rows, int maxShift, Workers workers) {
        return rows <= MergeTree.BLOCK_ROWS
                ? () -> MergedSums.overPixels(image, pool, firstRow, rows, false)
                : new BlockedSums(image, pool, firstRow, rows, maxShift, workers);
    }

    @Override
    public ShiftRows open() {
        return new MergedSums(pool, tree, blocks);
    }

    @Override
    public void close() {
        LinkPlane.release(blocks);
    }
}
