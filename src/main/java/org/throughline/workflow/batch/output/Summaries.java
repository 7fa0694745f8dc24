package org.throughline.workflow.batch.output;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.throughline.job.Table;
import org.throughline.workflow.batch.folder.FolderWriter;
import org.throughline.workflow.batch.folder.ImageRecord;
import org.throughline.workflow.batch.folder.ResultFolder;
import org.throughline.workflow.batch.folder.RunRecord;
import org.throughline.workflow.batch.folder.Staging;
import org.throughline.workflow.report.Csv;
import org.throughline.workflow.report.FrontPool;

/** Ends a run: writes the tables, the contact sheet and the settings from what the folder holds of its images. */
public final class Summaries {
    private final Map<Table, String> headers;
    private final String settingsText;
    private final Optional<byte[]> selection;

    public Summaries(Map<Table, String> headers, String settingsText, Optional<byte[]> selection) {
        this.headers = headers;
        this.settingsText = settingsText;
        this.selection = selection;
    }

    public void write(FolderWriter writer, RunRecord run) throws IOException {
        List<ImageRecord> records = new ArrayList<>();
        for (String stem : run.stems) {
            records.add(writer.folder
                    .record(stem)
                    .orElseThrow(() -> new IOException("The record of " + stem + " was removed during the run.")));
        }
        Staging staging = writer.newStaging();
        for (Table table : headers.keySet()) {
            stageTable(staging, table, headers.get(table), records);
        }
        FrontPool fronts = new FrontPool();
        records.forEach(record -> record.fronts.forEach(fronts::restore));
        if (fronts.csv().isPresent()) {
            staging.write(ResultFolder.FRONT_POOL, fronts.csv().get());
        }
        staging.write(ResultFolder.IMAGE_LIST, imageList(records));
        List<String> tables = staging.files().stream()
                .map(file -> file.getFileName().toString())
                .collect(Collectors.toList());
        staging.write(ResultFolder.CONTACT_SHEET, ContactSheet.of(records, tables, run.skipped));
        staging.write(ResultFolder.SETTINGS, settingsText);
        if (selection.isPresent()) {
            Files.write(staging.file(ResultFolder.SELECTION), selection.get());
        }
        writer.commit(run, staging);
    }

    private static void stageTable(Staging staging, Table table, String header, List<ImageRecord> records)
            throws IOException {
        String suffix = ImageFiles.suffix(table);
        boolean always = table == Table.CURVES || table == Table.POINTS;
        if (!always && records.stream().noneMatch(record -> record.files.containsKey(suffix))) {
            return;
        }
        staging.write(table.fileName(), header);
        try (FileChannel file = FileChannel.open(staging.file(table.fileName()), StandardOpenOption.WRITE)) {
            file.position(file.size());
            for (ImageRecord record : records) {
                if (record.files.containsKey(suffix)) {
                    append(staging.destination.fileOf(record.stem, suffix), file);
                }
            }
        }
    }

    /** No other thread has work by now, so the system copies the rows, which is quickest. */
    private static void append(Path rows, FileChannel table) throws IOException {
        try (FileChannel source = FileChannel.open(rows)) {
            long done = 0;
            while (done < source.size()) {
                done += source.transferTo(done, Long.MAX_VALUE, table);
            }
        }
    }

    private static String imageList(List<ImageRecord> records) {
        StringBuilder text =
                new StringBuilder(Csv.line(Arrays.asList("image", "status", "slices", "curves", "message")));
        for (ImageRecord record : records) {
            boolean failed = !record.failure.isEmpty();
            text.append(Csv.line(Arrays.asList(
                    record.name,
                    failed ? "failed" : record.hasResults() ? "done" : "skipped",
                    String.valueOf(record.slices),
                    String.valueOf(record.curves),
                    failed ? record.failure : String.join(" ", record.notes))));
        }
        return text.toString();
    }
}
