package org.throughline.workflow.batch;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.throughline.job.Faults;
import org.throughline.job.Table;
import org.throughline.option.InvalidOptionException;
import org.throughline.workflow.batch.folder.BatchException;
import org.throughline.workflow.batch.folder.FolderWriter;
import org.throughline.workflow.batch.folder.ImageRecord;
import org.throughline.workflow.batch.folder.ResultFolder;
import org.throughline.workflow.batch.folder.RunRecord;
import org.throughline.workflow.batch.folder.Shard;
import org.throughline.workflow.batch.folder.Staging;
import org.throughline.workflow.batch.output.ImageFiles;
import org.throughline.workflow.batch.output.Summaries;

/** Joins the result folders of a batch's shards into the folder that one run would have written. */
public final class ShardMerger {
    private static final int MOST_LISTED = 20;

    private final TreeMap<Integer, ResultFolder> folders = new TreeMap<>();
    private final Map<Integer, RunRecord> runs = new TreeMap<>();
    private final List<ImageRecord> records = new ArrayList<>();
    /** The shard of each record. */
    private final List<ResultFolder> homes = new ArrayList<>();

    private Summaries summaries;

    private ShardMerger() {}

    /**
     * Merges shards, and leaves them as they are.
     *
     * @param shards result folders, or folders that hold them
     * @throws BatchException if a shard is missing, unfinished, damaged or of another batch, or writing fails
     */
    public static BatchReport run(List<Path> shards, Path output) {
        ShardMerger merge = new ShardMerger();
        try {
            for (Path shard : shards) {
                merge.addAllIn(shard, output);
            }
            merge.readRecords();
            merge.readSummaries();
        } catch (IOException unreadable) {
            throw new BatchException("Cannot read the shards: " + Faults.describe(unreadable), unreadable);
        }
        ResultFolder folder = new ResultFolder(output);
        try (FolderWriter writer = new FolderWriter(folder)) {
            return merge.writeTo(writer);
        } catch (IOException fault) {
            throw FolderWriter.cannotWrite(folder, fault);
        }
    }

    private void addAllIn(Path path, Path output) throws IOException {
        if (!Files.isDirectory(path)) {
            throw new BatchException(path + ": There is no such folder.");
        }
        int before = folders.size();
        for (Path child : ResultFolder.children(path)) {
            if (new ResultFolder(child).exists() && !isSame(child, output)) {
                add(new ResultFolder(child));
            }
        }
        if (folders.size() == before && !new ResultFolder(path).exists()) {
            throw new BatchException(path + " holds no results of Throughline.");
        }
        if (folders.size() == before && isSame(path, output)) {
            throw new InvalidOptionException("The output folder " + output + " is one of the shards. Choose another.");
        }
        if (folders.size() == before) {
            add(new ResultFolder(path));
        }
    }

    private static boolean isSame(Path folder, Path output) throws IOException {
        return Files.exists(output) && Files.isSameFile(folder, output);
    }

    private void add(ResultFolder folder) throws IOException {
        RunRecord run = folder.finishedRun()
                .orElseThrow(
                        () -> new BatchException(folder.root + " is unfinished. Run that shard again with resume."));
        if (!folders.isEmpty()) {
            ResultFolder other = folders.firstEntry().getValue();
            RunRecord otherRun = runs.get(folders.firstKey());
            String both = other.root + " and " + folder.root;
            if (run.shard.count != otherRun.shard.count || !run.inputs.equals(otherRun.inputs)) {
                throw new BatchException(both + " are not shards of one batch: their inputs or shard counts differ.");
            }
            if (!folder.settingsText().equals(other.settingsText())) {
                throw new BatchException(both + " were run with different settings.");
            }
        }
        ResultFolder twin = folders.put(run.shard.number, folder);
        if (twin != null) {
            throw new BatchException(twin.root + " and " + folder.root + " both hold shard " + run.shard + ".");
        }
        runs.put(run.shard.number, run);
    }

    /** Takes the files from the shards in turn, as they were dealt out, each with all its series. */
    private void readRecords() throws IOException {
        int count = runs.get(folders.firstKey()).shard.count;
        String missing = IntStream.rangeClosed(1, count)
                .filter(number -> !folders.containsKey(number))
                .limit(MOST_LISTED)
                .mapToObj(number -> number + "/" + count)
                .collect(Collectors.joining(", "));
        if (!missing.isEmpty()) {
            throw new BatchException("Shards are missing: " + missing + ".");
        }

        Map<Integer, Iterator<String>> stems = new TreeMap<>();
        runs.forEach((number, run) -> stems.put(number, run.stems.iterator()));
        for (int shard = 1; stems.values().stream().anyMatch(Iterator::hasNext); shard = shard % count + 1) {
            int taken = 0;
            while (stems.get(shard).hasNext() && (taken == 0 || taken < records.get(records.size() - 1).seriesCount)) {
                addRecord(folders.get(shard), stems.get(shard).next());
                taken++;
            }
        }
    }

    private void addRecord(ResultFolder folder, String stem) throws IOException {
        records.add(folder.record(stem)
                .filter(folder::isIntact)
                .filter(record -> records.isEmpty() || record.configuration.equals(records.get(0).configuration))
                .orElseThrow(() -> new BatchException("The results of " + stem + " in " + folder.root
                        + " are damaged, or of another selection or release. Run that shard again with resume.")));
        homes.add(folder);
    }

    /** Headings and settings are the shards' own, so that a later release with other columns can merge them too. */
    private void readSummaries() throws IOException {
        Map<Table, String> headers = new EnumMap<>(Table.class);
        for (ResultFolder folder : folders.values()) {
            for (Table table : Table.values()) {
                Path file = folder.root.resolve(table.fileName());
                if (!headers.containsKey(table) && Files.exists(file)) {
                    try (BufferedReader lines = Files.newBufferedReader(file)) {
                        headers.put(table, lines.readLine() + "\n");
                    }
                }
            }
        }
        for (ImageRecord record : records) {
            for (Table table : Table.values()) {
                if (record.files.containsKey(ImageFiles.suffix(table)) && !headers.containsKey(table)) {
                    throw new BatchException("The shards lack " + table.fileName() + ". Run them again with resume.");
                }
            }
        }
        ResultFolder first = folders.get(1);
        Path selection = first.root.resolve(ResultFolder.SELECTION);
        summaries = new Summaries(
                headers,
                first.settingsText(),
                Files.exists(selection) ? Optional.of(Files.readAllBytes(selection)) : Optional.empty());
    }

    private BatchReport writeTo(FolderWriter writer) throws IOException {
        BatchReport report = new BatchReport(writer.folder);
        List<String> stems = new ArrayList<>();
        writer.begin();
        Staging staging = writer.newStaging();
        for (ImageRecord record : records) {
            for (String suffix : record.files.keySet()) {
                Files.copy(homes.get(stems.size()).fileOf(record.stem, suffix), staging.file(suffix));
            }
            writer.commit(record, staging);
            report.add(record);
            stems.add(record.stem);
        }
        summaries.write(writer, new RunRecord(Shard.WHOLE, runs.get(1).inputs, stems, runs.get(1).skipped));
        return report;
    }
}
