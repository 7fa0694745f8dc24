package org.throughline.engine.programme;

import java.util.function.ObjIntConsumer;
import org.throughline.engine.hough.ShiftRows;
import org.throughline.numeric.RowPool;

/** Rows that a function makes from other rows, which are closed along with them. */
public final class DerivedRows implements ShiftRows {
    private final RowPool pool;
    private final ObjIntConsumer<float[]> writer;
    private final ShiftRows[] sources;
    private final float[] buffer;

    public DerivedRows(RowPool pool, ObjIntConsumer<float[]> writer, ShiftRows... sources) {
        this.pool = pool;
        this.writer = writer;
        this.sources = sources;
        this.buffer = pool.take();
    }

    @Override
    public float[] row(int shift) {
        writer.accept(buffer, shift);
        return buffer;
    }

    @Override
    public void close() {
        for (ShiftRows source : sources) {
            source.close();
        }
        pool.give(buffer);
    }
}
