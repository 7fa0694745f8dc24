package org.throughline.benchmark;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The machine's bandwidth: copies as many floats as a 2048 x 2048 image has, a row at a time. */
@State(Scope.Benchmark)
public class CopyBenchmark {
    private static final int SIZE = 2048;

    /** Rows that are copied among: 2 stay in the first cache, 32 in the second, and 8192 in none. */
    @Param({"2", "32", "8192"})
    public int setup;

    private float[][] rows;
    private int next;

    @Setup
    public void prepare() {
        rows = new float[setup][SIZE];
    }

    @Benchmark
    public float[][] copy() {
        for (int y = 0; y < SIZE; y++) {
            System.arraycopy(rows[next], 0, rows[next + 1], 0, SIZE);
            next = (next + 2) % setup;
        }
        return rows;
    }
}
