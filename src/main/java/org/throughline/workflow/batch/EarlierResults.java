package org.throughline.workflow.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.throughline.workflow.batch.folder.Checksum;
import org.throughline.workflow.batch.folder.ImageRecord;
import org.throughline.workflow.batch.folder.ResultFolder;
import org.throughline.workflow.batch.input.InputFile;

/** Tells which results in a folder a resumed run may keep. */
final class EarlierResults {
    private final ResultFolder folder;
    private final RunConfiguration configuration;

    EarlierResults(ResultFolder folder, RunConfiguration configuration) {
        this.folder = folder;
        this.configuration = configuration;
    }

    /** The images of a file whose results are up to date, by stem and in order. */
    Map<String, ImageRecord> of(InputFile input) throws IOException {
        Map<Path, String> checksums = new HashMap<>();
        Map<String, ImageRecord> kept = new LinkedHashMap<>();
        Optional<ImageRecord> found = folder.record(input.stem).filter(only -> only.name.equals(input.name));
        if (found.isPresent() && isCurrent(found.get(), input, checksums)) {
            kept.put(input.stem, found.get());
        } else {
            for (int series = 0; (found = folder.record(input.seriesStem(series))).isPresent(); series++) {
                if (found.get().name.startsWith(input.seriesName(series, ""))
                        && isCurrent(found.get(), input, checksums)) {
                    kept.put(found.get().stem, found.get());
                }
            }
        }
        kept.values().forEach(record -> record.kept = true);
        return kept;
    }

    private boolean isCurrent(ImageRecord record, InputFile input, Map<Path, String> checksums) {
        BiPredicate<Path, String> fits = (file, checksum) ->
                checksums.computeIfAbsent(file, Checksum::ifReadable).equals(checksum);
        return record.hasResults()
                && record.configuration.equals(configuration.checksum)
                && record.columns.equals(configuration.columns)
                && folder.isIntact(record)
                && fits.test(input.file, record.content)
                && record.companions.entrySet().stream()
                        .allMatch(other -> fits.test(input.file.resolveSibling(other.getKey()), other.getValue()));
    }
}
