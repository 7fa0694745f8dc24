package org.throughline.benchmark;

import ij.ImagePlus;
import ij.io.FileSaver;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.throughline.job.JobSettings;
import org.throughline.workflow.batch.Batch;
import org.throughline.workflow.batch.BatchListener;
import org.throughline.workflow.batch.BatchReport;
import org.throughline.workflow.batch.BatchSettings;
import org.throughline.workflow.io.opener.ImageJOpener;

/** A benchmark of a whole batch, with its inputs and results in a temporary folder. */
@State(Scope.Benchmark)
public abstract class BatchOnDiskBenchmark {
    private Path root;

    @Setup
    public void fillFolder() throws IOException {
        root = Files.createTempDirectory("throughline-benchmark");
        saveImages();
    }

    abstract void saveImages() throws IOException;

    void save(String name, ImageProcessor image) throws IOException {
        Files.write(root.resolve(name), new FileSaver(new ImagePlus(name, image)).serialize());
    }

    /** A failed image would be quick, and spoil the time. */
    BatchReport trace(JobSettings job) {
        BatchSettings settings =
                BatchSettings.of(job).with("output", root.resolve("results").toString());
        BatchReport report =
                Batch.run(Collections.singletonList(root), new ImageJOpener(), settings, BatchListener.SILENT);
        if (!report.failures().isEmpty()) {
            throw new IllegalStateException(report.failures().get(0));
        }
        return report;
    }

    @TearDown
    public void delete() throws IOException {
        try (Stream<Path> paths = Files.walk(root)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).collect(Collectors.toList())) {
                Files.delete(path);
            }
        }
    }
}
