package org.throughline.engine.bounded;

import java.util.concurrent.atomic.AtomicInteger;
import org.throughline.engine.hough.MergeTree;
import org.throughline.engine.hough.MergeTree.Part;
import org.throughline.numeric.BufferPool;
import org.throughline.numeric.QuantisedRow;
import org.throughline.numeric.Workers;

/**
 * Upper bounds on a band's transform, in 15 bits and blocked like {@link BlockedSums}. The last merge is left to the
 * caller, who can do it in one loop with work of its own.
 */
public final class QuantisedSums implements AutoCloseable {
    /** The scales of the sums along the links' upper and lower halves. */
    public final Quantisation upper;

    public final Quantisation lower;

    private final QuantisedPixels pixels;
    private final int firstRow;
    private final MergeTree tree;
    private final QuantisedRow[][] blocks;

    /** Reads and transforms at least two rows. */
    public QuantisedSums(QuantisedPixels pixels, int firstRow, int rows, int maxShift, Workers workers) {
        this.pixels = pixels;
        this.firstRow = firstRow;
        this.tree = new MergeTree(rows, false, Math.min(MergeTree.BLOCK_ROWS, rows - 1));
        this.blocks = new QuantisedRow[tree.parts.size()][];
        int[] maxShifts = tree.shifts(maxShift);
        for (Part leaf : tree.leaves) {
            blocks[leaf.index] = new QuantisedRow[leaf.rows == 1 ? 1 : 2 * maxShifts[leaf.index] + 1];
            pool(leaf).fill(blocks[leaf.index]);
        }
        do {
            AtomicInteger next = new AtomicInteger();
            workers.forEach(workers.threads(), thread -> transformBlocks(next));
        } while (!pixels.confirmScale());
        this.upper = pixels.scale(tree.root.upper.rows);
        this.lower = pixels.scale(tree.root.lower.rows);
    }

    /** A stream of the bounds. Each thread opens its own. */
    public QuantisedMerges open() {
        return new QuantisedMerges(pixels.pool, tree, blocks, false);
    }

    @Override
    public void close() {
        tree.leaves.forEach(leaf -> pool(leaf).give(blocks[leaf.index]));
    }

    private void transformBlocks(AtomicInteger next) {
        QuantisedMerges merges = null;
        try (QuantisedPixels.Reader reader = pixels.new Reader()) {
            for (int index = next.getAndIncrement(); index < tree.leaves.size(); index = next.getAndIncrement()) {
                Part block = tree.leaves.get(index);
                if (block.rows == 1) {
                    reader.round(firstRow + block.firstRow, blocks[block.index][0]);
                } else {
                    merges = transform(block, reader, merges);
                }
            }
        }
        if (merges != null) {
            merges.close();
        }
    }

    /** Returns the merges that it used, which are those of the last block if they fit. */
    private QuantisedMerges transform(Part block, QuantisedPixels.Reader reader, QuantisedMerges last) {
        MergeTree inner = MergeTree.overPixels(block.rows, block.isLowerPart);
        QuantisedMerges merges = last;
        if (last == null || !last.restartsAs(inner, isInShorts(block))) {
            if (last != null) {
                last.close();
            }
            merges = new QuantisedMerges(pixels.pool, inner, null, isInShorts(block));
        }
        for (Part leaf : inner.leaves) {
            reader.round(firstRow + block.firstRow + leaf.firstRow, merges.pixels(leaf));
        }
        QuantisedRow[] sums = blocks[block.index];
        for (int i = 0; i < sums.length; i++) {
            merges.moveTo(i - sums.length / 2);
            merges.writeTo(sums[i]);
        }
        return merges;
    }

    private BufferPool<QuantisedRow> pool(Part leaf) {
        return pixels.pool.narrow(isInShorts(leaf));
    }

    private static boolean isInShorts(Part part) {
        return part.depth % 2 == 1;
    }
}
