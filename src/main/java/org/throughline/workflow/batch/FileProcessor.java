package org.throughline.workflow.batch;

import ij.ImagePlus;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.throughline.detect.Progress;
import org.throughline.job.Faults;
import org.throughline.job.Job;
import org.throughline.workflow.batch.folder.BatchException;
import org.throughline.workflow.batch.folder.Checksum;
import org.throughline.workflow.batch.folder.FolderWriter;
import org.throughline.workflow.batch.folder.ImageRecord;
import org.throughline.workflow.batch.folder.Staging;
import org.throughline.workflow.batch.input.InputFile;
import org.throughline.workflow.batch.input.RoiFiles;
import org.throughline.workflow.batch.output.ImageFiles;
import org.throughline.workflow.io.ImageContainer;
import org.throughline.workflow.io.ImageOpener;
import org.throughline.workflow.io.OpenImage;
import org.throughline.workflow.report.ProgressStage;

/**
 * Takes files one by one from input to committed results, on one thread. A fault in reading is that image's; an {@link
 * IOException} or {@link BatchException} from here is one in writing, and stops the batch.
 */
final class FileProcessor {
    private final FolderWriter writer;
    private final Staging staging;
    private final ImageOpener opener;
    private final RunConfiguration configuration;
    private final ThreadBudget budget;
    private final boolean resume;
    /** The files of all shards, as absolute and normalised paths. */
    private final Set<Path> batchFiles;

    FileProcessor(
            FolderWriter writer,
            ImageOpener opener,
            RunConfiguration configuration,
            ThreadBudget budget,
            boolean resume,
            Set<Path> batchFiles)
            throws IOException {
        this.writer = writer;
        this.staging = writer.newStaging();
        this.opener = opener;
        this.configuration = configuration;
        this.budget = budget;
        this.resume = resume;
        this.batchFiles = batchFiles;
    }

    /** Returns a record for each series of the file, or one for a file that cannot be read. */
    List<ImageRecord> process(InputFile input, Progress progress) throws IOException {
        begin(progress);
        Map<String, ImageRecord> kept =
                resume ? new EarlierResults(writer.folder, configuration).of(input) : Collections.emptyMap();
        if (!kept.isEmpty() && kept.values().stream().allMatch(record -> record.seriesCount == kept.size())) {
            return new ArrayList<>(kept.values());
        }
        ImageRecord whole = new ImageRecord(input.name, input.stem);
        ImageContainer container;
        try {
            container = read(input, whole);
        } catch (IOException | RuntimeException | VirtualMachineError | LinkageError fault) {
            return Collections.singletonList(commit(failed(whole, fault, progress)));
        }
        try (ImageContainer file = container) {
            if (file.firstPart().filter(batchFiles::contains).isPresent()) {
                whole.notes.add("Not traced apart: it continues another input, and is traced with that.");
                return Collections.singletonList(commit(whole));
            }
            List<String> names = file.seriesNames();
            whole.seriesCount = names.size();
            List<ImageRecord> records = new ArrayList<>();
            for (int i = 0; i < names.size(); i++) {
                ImageRecord blank = names.size() == 1
                        ? whole
                        : whole.ofSameFile(input.seriesName(i, names.get(i)), input.seriesStem(i));
                ImageRecord earlier = kept.get(blank.stem);
                records.add(
                        earlier != null
                                ? earlier
                                : commit(traceOrFail(file, i, blank, ProgressStage.nth(progress, i, names.size()))));
            }
            return records;
        }
    }

    private ImageContainer read(InputFile input, ImageRecord record) throws IOException {
        if (Files.exists(input.file) && !Files.isRegularFile(input.file)) {
            throw new IOException("This is neither a file nor a folder that can be listed.");
        }
        ImageContainer file = opener.read(input.file);
        try {
            record.content = Checksum.of(input.file);
            for (Path companion : file.companions()) {
                String path = input.file.getParent().relativize(companion).toString();
                record.companions.put(path.replace(File.separatorChar, '/'), Checksum.of(companion));
            }
            return file;
        } catch (IOException | RuntimeException unreadable) {
            file.close();
            throw unreadable;
        }
    }

    private ImageRecord traceOrFail(ImageContainer file, int series, ImageRecord blank, Progress progress)
            throws IOException {
        begin(progress);
        try (ThreadBudget.Share share = budget.new Share()) {
            try {
                return trace(file, series, blank, share, progress);
            } catch (OutOfMemoryError crowded) {
                // Whether an image fails must not depend on its neighbours.
                if (!share.claimAll()) {
                    throw crowded;
                }
                staging.discard();
                return trace(file, series, blank, share, progress);
            }
        } catch (CancellationException | BatchException stop) {
            throw stop;
        } catch (RuntimeException | VirtualMachineError | LinkageError fault) {
            return failed(blank, fault, progress);
        }
    }

    private ImageRecord trace(
            ImageContainer file, int series, ImageRecord blank, ThreadBudget.Share share, Progress progress)
            throws IOException {
        ImageRecord record = blank.ofSameFile(blank.name, blank.stem);
        try (OpenImage opened = open(file, series, share)) {
            ImagePlus image = opened.image();
            record.notes.addAll(opened.notes());
            image.setRoi(configuration.selection.map(RoiFiles::decode).orElse(null));
            Job job = plan(image, record.name, share);
            try (ImageFiles files = new ImageFiles(staging, record, image)) {
                job.run(progress, files);
                files.finish();
            }
        }
        return record;
    }

    private OpenImage open(ImageContainer file, int series, ThreadBudget.Share share) {
        try {
            return file.open(series, (width, height, bytes) -> {
                long needed = new HeapCheck(configuration).require(width, height, bytes);
                share.claim((long) width * height, 1, needed);
            });
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    /** The job, with the threads that fall to it now that its slices are known. */
    private Job plan(ImagePlus image, String name, ThreadBudget.Share share) {
        Job trial = Job.of(image, name, configuration.job);
        try {
            long needed = new HeapCheck(configuration).require(image, trial);
            share.claim((long) image.getWidth() * image.getHeight(), trial.sliceCount(), needed);
        } catch (IOException tooLarge) {
            throw new UncheckedIOException(tooLarge);
        }
        return Job.of(
                image,
                name,
                configuration.job.withDetection(configuration.job.detection().withThreads(share.threads())));
    }

    private ImageRecord failed(ImageRecord blank, Throwable fault, Progress progress) throws IOException {
        // An interrupt closes the file that is being read.
        if (progress.isCancelled()) {
            throw new CancellationException();
        }
        staging.discard();
        blank.failure = Faults.describe(fault);
        return blank;
    }

    private ImageRecord commit(ImageRecord record) throws IOException {
        record.configuration = configuration.checksum;
        record.columns = configuration.columns;
        writer.commit(record, staging);
        return record;
    }

    private static void begin(Progress progress) {
        progress.report(0);
        if (progress.isCancelled()) {
            throw new CancellationException();
        }
    }
}
