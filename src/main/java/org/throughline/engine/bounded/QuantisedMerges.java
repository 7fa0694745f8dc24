package org.throughline.engine.bounded;

import org.throughline.engine.hough.DyadicPattern;
import org.throughline.engine.hough.MergeTree;
import org.throughline.engine.hough.MergeTree.Part;
import org.throughline.numeric.QuantisedRow;
import org.throughline.numeric.RowPool;

/**
 * What {@link MergedSums} does, in 15 bits: each merge drops a bit, so that the sums keep their range. For one thread,
 * and ascending shifts only. Links that end outside the image have any value.
 */
public final class QuantisedMerges implements AutoCloseable {
    private final RowPool pool;
    private final Part root;
    private final MergeTree.Walk walk;
    private final QuantisedRow[][] blocks;
    private final QuantisedRow[] shorts;
    private final QuantisedRow[] chars;
    /** By part, its sums for its present shift. */
    private final QuantisedRow[] sums;

    /**
     * Merges blocks, which are given by the index of their leaf, or else the rows that are put into {@link #pixels}.
     *
     * @param asShorts the type of the root's sums
     */
    QuantisedMerges(RowPool pool, MergeTree tree, QuantisedRow[][] blocks, boolean asShorts) {
        this.pool = pool;
        this.root = tree.root;
        this.walk = tree.new Walk();
        this.blocks = blocks;
        this.sums = new QuantisedRow[tree.parts.size()];
        int even = 0;
        for (Part part : tree.parts) {
            even += 1 - part.depth % 2;
        }
        this.shorts = new QuantisedRow[asShorts ? even : sums.length - even];
        this.chars = new QuantisedRow[sums.length - shorts.length];
        pool.narrow(true).fill(shorts);
        pool.narrow(false).fill(chars);
        int[] used = new int[2];
        for (Part part : tree.parts) {
            if (blocks != null && part.upper == null) {
                sums[part.index] = blocks[part.index][0];
            } else {
                sums[part.index] = part.depth % 2 == 0 == asShorts ? shorts[used[0]++] : chars[used[1]++];
            }
        }
    }

    /** The number of bits that the sums of so many rows have lost. */
    static int bitsLost(int rows) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(rows - 1);
    }

    /** The most by which the sums of so many rows are too low, in units of a pixel. */
    static double shortfall(int rows) {
        if (rows == 1) {
            return 0;
        }
        int upper = DyadicPattern.upperRows(rows);
        int lower = rows - upper;
        double dropped = 3.0 * upper - (1 << bitsLost(lower));
        return dropped + (lower == upper ? 2 * shortfall(upper) : shortfall(upper) + shortfall(lower));
    }

    /** Whether these merges are for a tree and type, and so can serve new pixels. */
    boolean restartsAs(MergeTree tree, boolean asShorts) {
        walk.restart();
        return root == tree.root && asShorts == (sums[root.index].shorts != null);
    }

    QuantisedRow pixels(Part leaf) {
        return sums[leaf.index];
    }

    /** Makes the sums for the two halves of the links with a shift. */
    public void moveTo(int shift) {
        int count = walk.moveTo(shift);
        for (int i = 0; i < count; i++) {
            Part part = walk.stale[i];
            if (part.upper == null) {
                QuantisedRow[] block = blocks[part.index];
                sums[part.index] = block[block.length / 2 + walk.shift(part)];
            } else {
                merge(sums[part.index], part);
            }
        }
    }

    /** The upper halves of the links, by the x at which they start. */
    public short[] upper() {
        return sums[root.upper.index].shorts;
    }

    /** The same for the lower halves. */
    public short[] lower() {
        return sums[root.lower.index].shorts;
    }

    /** How far right of a link's upper half its lower one starts. */
    public int offset() {
        return walk.offset(root);
    }

    void writeTo(QuantisedRow target) {
        merge(target, root);
    }

    @Override
    public void close() {
        pool.narrow(true).give(shorts);
        pool.narrow(false).give(chars);
    }

    private void merge(QuantisedRow target, Part part) {
        int lowerBits = bitsLost(part.rows) - bitsLost(part.lower.rows);
        target.setSum(sums[part.upper.index], sums[part.lower.index], lowerBits, walk.offset(part));
    }
}
