package org.throughline.batch;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.throughline.job.Table;
import org.throughline.report.Csv;

/** Ends a run: writes the tables, the contact sheet and the settings from what the folder holds of its images. */
final class Summaries {
    private final Map<Table, String> headers;
    private final String settingsText;
    private final Optional<byte[]> selection;

    Summaries(Map<Table, String> headers, String settingsText, Optional<byte[]> selection) {
        this.headers = headers;
        this.settingsText = settingsText;
        this.selection = selection;
    }

    void write(FolderWriter writer, RunRecord run) throws IOException {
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
        staging.write(ResultFolder.IMAGE_LIST, imageList(records));
        staging.write(ResultFolder.CONTACT_SHEET, ContactSheet.of(records, run.passedOver));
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
        try (OutputStream file = staging.create(table.fileName())) {
            file.write(header.getBytes(StandardCharsets.UTF_8));
            for (ImageRecord record : records) {
                if (record.files.containsKey(suffix)) {
                    Files.copy(staging.destination.fileOf(record.stem, suffix), file);
                }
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
                    failed ? "failed" : "done",
                    String.valueOf(record.slices),
                    String.valueOf(record.curves),
                    failed ? record.failure : String.join(" ", record.notes))));
        }
        return text.toString();
    }
}
