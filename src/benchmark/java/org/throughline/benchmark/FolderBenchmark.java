package org.throughline.benchmark;

import ij.process.ImageProcessor;
import ij.process.ShortProcessor;
import java.io.IOException;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.throughline.job.JobSettings;
import org.throughline.workflow.batch.BatchReport;

/** A folder of 200 kymographs of 128 x 256, each with two tracks, from disk to all results. */
@State(Scope.Benchmark)
public class FolderBenchmark extends BatchOnDiskBenchmark {
    private static final int FILES = 200;
    private static final int WIDTH = 128;
    private static final int ROWS = 256;

    /** Threads. */
    @Param({"1", "2"})
    public int setup;

    @Override
    void saveImages() throws IOException {
        for (int seed = 0; seed < FILES; seed++) {
            save(seed + ".tif", kymograph(new Random(seed)));
        }
    }

    @Benchmark
    public BatchReport folder() {
        return trace(JobSettings.defaults().with("preset", "kymograph").with("threads", String.valueOf(setup)));
    }

    private static ImageProcessor kymograph(Random random) {
        double speed = 0.1 * random.nextDouble();
        ShortProcessor image = new ShortProcessor(WIDTH, ROWS);
        for (int y = 0; y < ROWS; y++) {
            for (int x = 0; x < WIDTH; x++) {
                double off = Math.abs(x - WIDTH / 2.0) - 15 - speed * y;
                image.set(x, y, (int) (2000 + 100 * (random.nextGaussian() + 3 * Math.exp(-off * off / 4.5))));
            }
        }
        return image;
    }
}
