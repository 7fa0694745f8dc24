package org.throughline.engine.hough;

import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.throughline.numeric.RowImage;
import org.throughline.numeric.RowPool;

/** The sums along a band's links, each taken from the image for that link's velocity. */
final class VelocitySums implements ShiftRows {
    private final DoubleFunction<RowImage> images;
    private final RowPool pool;
    private final int firstRow;
    private final int rows;
    private final Map<RowImage, ShiftRows> trees = new IdentityHashMap<>();

    VelocitySums(DoubleFunction<RowImage> images, RowPool pool, int firstRow, int rows) {
        this.images = images;
        this.pool = pool;
        this.firstRow = firstRow;
        this.rows = rows;
    }

    @Override
    public float[] row(int shift) {
        return tree(shift).row(shift);
    }

    @Override
    public void addTo(float[] target, int shift) {
        tree(shift).addTo(target, shift);
    }

    @Override
    public void close() {
        trees.values().forEach(ShiftRows::close);
    }

    private ShiftRows tree(int shift) {
        return trees.computeIfAbsent(
                images.apply((double) shift / rows),
                image -> MergedSums.overPixels(image, pool, firstRow, rows, false));
    }
}
