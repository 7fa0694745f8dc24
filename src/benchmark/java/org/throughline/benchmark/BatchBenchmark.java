package org.throughline.benchmark;

import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.throughline.job.JobSettings;
import org.throughline.workflow.batch.Batch;
import org.throughline.workflow.batch.BatchListener;
import org.throughline.workflow.batch.BatchReport;
import org.throughline.workflow.batch.BatchSettings;
import org.throughline.workflow.io.opener.ImageJOpener;

/** A folder from disk to all its results. */
@State(Scope.Benchmark)
public class BatchBenchmark {
    @Param("")
    public String input;

    @Param("")
    public String options;

    @Benchmark
    public BatchReport batch() {
        BatchSettings settings = BatchSettings.of(JobSettings.options().apply(JobSettings.defaults(), options))
                .with("output", input + "-results");
        BatchReport report = Batch.run(List.of(Path.of(input)), new ImageJOpener(), settings, BatchListener.SILENT);
        // A failed image would be quick, and spoil the time.
        if (!report.failures().isEmpty()) {
            throw new IllegalStateException(report.failures().get(0));
        }
        return report;
    }
}
