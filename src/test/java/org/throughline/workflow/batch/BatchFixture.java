package org.throughline.workflow.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.throughline.job.JobSettings;
import org.throughline.workflow.io.ImageOpener;
import org.throughline.workflow.io.opener.ImageJOpener;

/** An input and an output folder, and batches between them that note which files they open. */
abstract class BatchFixture {
    /** In the order of opening, which is the files' only on one thread. */
    final List<String> opened = new CopyOnWriteArrayList<>();

    final ImageOpener opener = file -> {
        opened.add(file.getFileName().toString());
        return new ImageJOpener().read(file);
    };

    @TempDir
    Path root;

    Path in;
    Path out;

    @BeforeEach
    void nameFolders() {
        in = root.resolve("in");
        out = root.resolve("out");
    }

    static BatchSettings settings(Path output, String... options) {
        List<String> all = new ArrayList<>(Folders.QUICK);
        all.addAll(List.of(options));
        BatchSettings settings = BatchSettings.of(JobSettings.defaults()).with("output", output.toString());
        for (String option : all) {
            settings = settings.with(option.split("=", 2)[0], option.split("=", 2)[1]);
        }
        return settings;
    }

    BatchReport run(Path output, String... options) {
        return run(List.of(in), output, options);
    }

    BatchReport run(List<Path> inputs, Path output, String... options) {
        opened.clear();
        return Batch.run(inputs, opener, settings(output, options), BatchListener.SILENT);
    }

    void save(String... names) throws IOException {
        for (int i = 0; i < names.length; i++) {
            Folders.save(in.resolve(names[i]), 10 + 3 * i);
        }
    }

    List<String> tracedNames() throws IOException {
        return Folders.column(out.resolve("curves.csv"), "image");
    }
}
