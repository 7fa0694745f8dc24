package org.throughline.workflow.batch;

import java.nio.file.Paths;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.throughline.job.JobSettings;
import org.throughline.job.Table;
import org.throughline.workflow.batch.folder.Checksum;
import org.throughline.workflow.batch.folder.ResultFolder;
import org.throughline.workflow.batch.output.Summaries;

/** All that results depend on beside the images: settings, selection and release. */
final class RunConfiguration {
    final JobSettings job;
    final Optional<byte[]> selection;
    final Summaries summaries;
    final String checksum;
    final String columns;

    /** The saved settings name the result folder's copy of the selection, so they work wherever the folder goes. */
    RunConfiguration(BatchSettings settings, Optional<byte[]> selection) {
        this.job = settings.job();
        this.selection = selection;
        String settingsText = SettingsFile.format(
                BatchSettings.ROI.set(settings, selection.map(roi -> Paths.get(ResultFolder.SELECTION))));
        checksum = Checksum.of(SettingsFile.format(BatchSettings.of(job))
                + selection.map(Checksum::of).orElse("")
                + RunConfiguration.class.getPackage().getImplementationVersion());
        Map<Table, String> headers = new EnumMap<>(Table.class);
        for (Table table : Table.values()) {
            headers.put(table, table.header(job));
        }
        columns = Checksum.of(String.join("", headers.values()));
        summaries = new Summaries(headers, settingsText, selection);
    }
}
