package org.throughline.engine.hough;

import org.throughline.engine.hough.MergeTree.Part;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.RowPool;
import org.throughline.numeric.Rows;

/** The sums along the links of some rows, made on demand from pixels or from the stored sums of blocks. */
final class MergedSums implements ShiftRows {
    private final RowPool pool;
    private final Part root;
    private final MergeTree.Walk walk;
    private final LinkPlane[] blocks;
    private final float[][] buffers;
    /** By part, its sums for its present shift. */
    private final float[][] sums;

    /** Merges blocks, which are given by the index of their leaf. */
    MergedSums(RowPool pool, MergeTree tree, LinkPlane[] blocks) {
        this.pool = pool;
        this.root = tree.root;
        this.walk = tree.new Walk();
        this.blocks = blocks;
        this.buffers = new float[tree.parts.size()][];
        pool.fill(buffers);
        this.sums = buffers.clone();
        for (Part leaf : tree.leaves) {
            sums[leaf.index] = blocks == null ? sums[leaf.index] : blocks[leaf.index].row(0);
        }
    }

    /** The whole tree of merges over some rows of an image. */
    static ShiftRows overPixels(RowImage image, RowPool pool, int firstRow, int count, boolean isLowerPart) {
        MergeTree tree = MergeTree.overPixels(count, isLowerPart);
        MergedSums merged = new MergedSums(pool, tree, null);
        for (Part leaf : tree.leaves) {
            image.read(firstRow + leaf.firstRow, merged.sums[leaf.index]);
        }
        return merged;
    }

    @Override
    public float[] row(int shift) {
        float[] row = sums[root.index];
        if (root.upper != null) {
            copyTo(row, shift);
        }
        return row;
    }

    @Override
    public void copyTo(float[] target, int shift) {
        if (root.upper == null) {
            ShiftRows.super.copyTo(target, shift);
        } else {
            update(shift);
            merge(target, root);
        }
    }

    @Override
    public void addTo(float[] target, int shift) {
        if (root.upper == null) {
            ShiftRows.super.addTo(target, shift);
        } else {
            update(shift);
            Rows.shift(sums[root.index], sums[root.lower.index], walk.offset(root));
            Rows.addBoth(target, sums[root.upper.index], sums[root.index]);
        }
    }

    @Override
    public void close() {
        pool.give(buffers);
    }

    private void update(int shift) {
        int count = walk.moveTo(shift);
        for (int i = 0; i < count; i++) {
            Part part = walk.stale[i];
            if (part.upper == null) {
                sums[part.index] = blocks[part.index].row(walk.shift(part));
            } else {
                merge(sums[part.index], part);
            }
        }
    }

    private void merge(float[] target, Part part) {
        float[] upper = sums[part.upper.index];
        float[] lower = sums[part.lower.index];
        if (walk.offset(part) == 0) {
            Rows.sum(target, upper, lower);
        } else {
            Rows.shift(target, lower, walk.offset(part));
            Rows.add(target, upper);
        }
    }
}
