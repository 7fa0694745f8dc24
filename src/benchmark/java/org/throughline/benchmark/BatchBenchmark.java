package org.throughline.benchmark;

import ij.process.ImageProcessor;
import ij.process.ShortProcessor;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.throughline.detect.Feature;
import org.throughline.job.JobSettings;
import org.throughline.workflow.batch.BatchReport;

/** A file of 2048 x 2048 from disk to all its results, on one thread, with its share of the batch's summaries. */
@State(Scope.Benchmark)
public class BatchBenchmark extends BatchOnDiskBenchmark {
    private static final int FILES = 8;

    private final JobSettings job = JobSettings.defaults()
            .withDetection(Scenes.plain(16, 10, 1).withFeature(Feature.BRIGHT).withConfidence(true));

    @Override
    void saveImages() throws IOException {
        ImageProcessor scene = new ShortProcessor(2048, 2048, Scenes.pixels(2048), null);
        for (int i = 0; i < FILES; i++) {
            save(i + ".tif", scene);
        }
    }

    @Benchmark
    @OperationsPerInvocation(FILES)
    public BatchReport file() {
        return trace(job);
    }
}
