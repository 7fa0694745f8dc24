package org.throughline.engine.hough;

import org.throughline.engine.hough.MergeTree.Part;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.RowImages;
import org.throughline.numeric.RowPool;
import org.throughline.numeric.Workers;

/**
 * The Fast Hough Transform of a band in two passes over memory. Blocks of a few rows are transformed within the cache
 * and stored; the merges above them run shift by shift as the sums are asked for.
 */
final class BlockedSums implements BandSums {
    /** Changed columns are transformed in windows whose widths are multiples of this, so that few pools serve. */
    private static final int WINDOW = 128;

    private final RowPool pool;
    private final int firstRow;
    private final MergeTree tree;
    private final LinkPlane[] blocks;

    BlockedSums(RowImage image, RowPool pool, int firstRow, int rows, int maxShift, Workers workers) {
        this.pool = pool;
        this.firstRow = firstRow;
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
        return tree.root.upper == null ? blocks[tree.root.index]::row : new MergedSums(pool, tree, blocks);
    }

    /** Sums again the links that may pass the changed pixels, whose columns are given for each row of the image. */
    void refresh(RowImage image, int[] from, int[] until) {
        for (Part leaf : tree.leaves) {
            int top = firstRow + leaf.firstRow;
            int left = image.width();
            int right = 0;
            for (int y = top; y < top + leaf.rows; y++) {
                left = Math.min(left, from[y]);
                right = Math.max(right, until[y]);
            }
            if (left < right) {
                int reach = blocks[leaf.index].maxShift() + 1;
                int width = Math.min(image.width(), (right - left + 2 * reach + WINDOW - 1) / WINDOW * WINDOW);
                refresh(leaf, image, Math.max(0, Math.min(left - reach, image.width() - width)), width);
            }
        }
    }

    private void refresh(Part leaf, RowImage image, int left, int width) {
        LinkPlane block = blocks[leaf.index];
        RowImage window = RowImages.cropped(image, left, firstRow + leaf.firstRow, width, leaf.rows);
        try (ShiftRows sums = MergedSums.overPixels(window, RowPool.of(width), 0, leaf.rows, leaf.isLowerPart)) {
            for (int shift = -block.maxShift(); shift <= block.maxShift(); shift++) {
                int first = Math.max(0, -shift);
                System.arraycopy(sums.row(shift), first, block.row(shift), left + first, width - Math.abs(shift));
            }
        }
    }

    @Override
    public void close() {
        LinkPlane.release(blocks);
    }
}
