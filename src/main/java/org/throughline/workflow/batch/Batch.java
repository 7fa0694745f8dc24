package org.throughline.workflow.batch;

import ij.ImagePlus;
import ij.io.RoiEncoder;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.throughline.job.JobResult;
import org.throughline.job.JobSettings;
import org.throughline.job.SelectionUse;
import org.throughline.option.InvalidOptionException;
import org.throughline.workflow.batch.folder.Checksum;
import org.throughline.workflow.batch.folder.FolderWriter;
import org.throughline.workflow.batch.folder.ImageRecord;
import org.throughline.workflow.batch.folder.ResultFolder;
import org.throughline.workflow.batch.folder.RunRecord;
import org.throughline.workflow.batch.folder.Shard;
import org.throughline.workflow.batch.folder.Staging;
import org.throughline.workflow.batch.input.InputFile;
import org.throughline.workflow.batch.input.InputFinder;
import org.throughline.workflow.batch.input.RoiFiles;
import org.throughline.workflow.batch.input.Stems;
import org.throughline.workflow.batch.output.ImageFiles;
import org.throughline.workflow.io.ImageOpener;
import org.throughline.workflow.report.Notes;

/**
 * Writes result files into the job's output folder.
 *
 * <p>The methods throw {@link InvalidOptionException} for a wrong call, before they change anything, and {@link
 * BatchException} if there are no inputs or the results cannot be written. Both have messages for users.
 */
public final class Batch {
    private Batch() {}

    /**
     * Traces files and the images in folders. One that fails is reported, and the rest go on.
     *
     * @param opener inside ImageJ, an {@link org.throughline.workflow.io.opener.ImageJOpener}
     */
    public static BatchReport run(
            List<Path> inputs, ImageOpener opener, BatchSettings settings, BatchListener listener) {
        ResultFolder folder = outputFolder(settings.job());
        settings.job().validate();
        RunConfiguration configuration =
                new RunConfiguration(settings, settings.roi().map(RoiFiles::read));
        BatchReport report = new BatchReport(folder);
        try {
            InputFinder finder = new InputFinder(settings.pattern(), settings.subfolders(), opener, folder.root);
            List<InputFile> all = finder.find(inputs);
            refuseOverwriting(folder, all, settings);
            report.remark(finder.skipped());
            List<InputFile> share = new ArrayList<>();
            for (int i = 0; i < all.size(); i++) {
                if (settings.shard().holds(i)) {
                    share.add(all.get(i));
                }
            }
            try (FolderWriter writer = new FolderWriter(folder)) {
                writer.begin();
                List<FileProcessor> processors = processors(writer, opener, configuration, settings, all, share.size());
                List<String> traced = new FileQueue(share, listener, report).drain(processors);
                report.tellNotes(listener);
                if (!report.isCancelled()) {
                    String names = all.stream().map(input -> input.stem).collect(Collectors.joining("\n"));
                    RunRecord run = new RunRecord(settings.shard(), Checksum.of(names), traced, finder.skipped());
                    settleOthers(writer, run, settings.resume(), report);
                    configuration.summaries.write(writer, run);
                }
            }
            return report;
        } catch (IOException fault) {
            throw FolderWriter.cannotWrite(folder, fault);
        }
    }

    /**
     * Writes the same files for an image that is open, under its title. Images written to the folder before stay in the
     * tables if they have the same columns, so that a macro's loop gathers them all.
     *
     * @param image still with the selection that the job used
     */
    public static BatchReport write(ImagePlus image, JobResult result, JobSettings settings) {
        ResultFolder folder = outputFolder(settings);
        Optional<byte[]> selection = Optional.ofNullable(image.getRoi())
                .filter(roi -> settings.selection() != SelectionUse.IGNORE)
                .map(RoiEncoder::saveAsByteArray);
        RunConfiguration configuration = new RunConfiguration(BatchSettings.of(settings), selection);
        BatchReport report = new BatchReport(folder);
        try (FolderWriter writer = new FolderWriter(folder)) {
            writer.begin();
            ImageRecord record = new ImageRecord(image.getTitle(), stemFor(image.getTitle(), folder));
            record.columns = configuration.columns;
            Staging staging = writer.newStaging();
            try (ImageFiles files = new ImageFiles(staging, record, image)) {
                result.slices().forEach(files);
                files.finish();
            }
            writer.commit(record, staging);
            report.add(record);
            List<String> stems = new ArrayList<>();
            for (String stem : folder.stems()) {
                folder.record(stem)
                        .filter(other -> other.columns.equals(configuration.columns) && folder.hasRows(other))
                        .ifPresent(other -> stems.add(stem));
            }
            RunRecord run = new RunRecord(Shard.WHOLE, "", stems, "");
            settleOthers(writer, run, false, report);
            configuration.summaries.write(writer, run);
            return report;
        } catch (IOException fault) {
            throw FolderWriter.cannotWrite(folder, fault);
        }
    }

    /** The stem that a title had before in this folder, or one that no other title has. */
    private static String stemFor(String title, ResultFolder folder) throws IOException {
        Stems stems = new Stems();
        for (String stem : folder.stems()) {
            if (folder.record(stem).filter(record -> record.name.equals(title)).isPresent()) {
                return stem;
            }
            stems.next(stem);
        }
        return stems.next(title.replace('/', '_'));
    }

    private static ResultFolder outputFolder(JobSettings settings) {
        String output = settings.output()
                .orElseThrow(() -> new InvalidOptionException("output must name the folder for the result files."));
        try {
            return new ResultFolder(Paths.get(output));
        } catch (InvalidPathException invalid) {
            throw new InvalidOptionException("output must be a folder, not \"" + output + "\".");
        }
    }

    private static void refuseOverwriting(ResultFolder folder, List<InputFile> inputs, BatchSettings settings)
            throws IOException {
        List<Path> files = inputs.stream().map(input -> input.file).collect(Collectors.toList());
        settings.roi().filter(roi -> !roi.endsWith(ResultFolder.SELECTION)).ifPresent(files::add);
        for (Path file : files) {
            if (folder.endangers(file)) {
                throw new InvalidOptionException(
                        "The results could overwrite the input " + file + ". Choose another output folder.");
            }
        }
        Shard earlier = folder.finishedRun().map(run -> run.shard).orElse(Shard.WHOLE);
        if (earlier.count > 1 && settings.shard().count > 1 && earlier.number != settings.shard().number) {
            throw new InvalidOptionException(
                    folder.root + " holds shard " + earlier + ". Give each shard its own output folder.");
        }
    }

    /**
     * Deals with the files of images that are not in this run. A resumed run must end like an unbroken one, so it
     * clears them away; a new run may be a slip of the hand, so it keeps them.
     */
    private static void settleOthers(FolderWriter writer, RunRecord run, boolean resumed, BatchReport report)
            throws IOException {
        Set<String> others = new HashSet<>(writer.folder.stems());
        run.stems.forEach(others::remove);
        if (others.isEmpty()) {
            return;
        }
        String images = Notes.counted(others.size(), "image") + " of earlier runs";
        if (resumed) {
            for (String stem : others) {
                writer.remove(stem);
            }
            report.remark("Removed the results of " + images + " that are no longer among the inputs.");
        } else {
            report.remark("The tables leave out " + images + ", whose ROIs and pictures are kept.");
        }
    }

    /** One for each file that may be in work at once. */
    private static List<FileProcessor> processors(
            FolderWriter writer,
            ImageOpener opener,
            RunConfiguration configuration,
            BatchSettings settings,
            List<InputFile> all,
            int files)
            throws IOException {
        int threads = configuration.job.detection().threads().orElseGet(Runtime.getRuntime()::availableProcessors);
        ThreadBudget budget = new ThreadBudget(threads, files, ThreadBudget.freeBytes());
        Set<Path> paths = all.stream().map(input -> input.file.normalize()).collect(Collectors.toSet());
        List<FileProcessor> processors = new ArrayList<>();
        while (processors.size() < budget.filesAtOnce()) {
            processors.add(new FileProcessor(writer, opener, configuration, budget, settings.resume(), paths));
        }
        return processors;
    }
}
