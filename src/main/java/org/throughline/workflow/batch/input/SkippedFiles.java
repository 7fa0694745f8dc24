package org.throughline.workflow.batch.input;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.throughline.workflow.report.Notes;

/** Counts the files in the input folders that a batch leaves out, so that none goes missing in silence. */
final class SkippedFiles {
    private static final int MOST_KINDS = 5;

    private final Map<String, Integer> extensions = new TreeMap<>();
    private final Set<Path> counted = new HashSet<>();
    private int unmatched;

    /** A file that is no image, or none that can be read here. */
    void addOther(Path file) {
        String name = file.getFileName().toString().toLowerCase(Locale.ROOT);
        if (counted.add(file)) {
            int dot = name.lastIndexOf('.');
            extensions.merge(dot < 0 ? "without extension" : name.substring(dot), 1, Integer::sum);
        }
    }

    void addUnmatched(Path file) {
        unmatched += counted.add(file) ? 1 : 0;
    }

    /** Empty if every file was taken. */
    String sentence() {
        StringJoiner sentence = new StringJoiner(" and ", "Passed over ", ".").setEmptyValue("");
        if (!extensions.isEmpty()) {
            String kinds = extensions.entrySet().stream()
                    .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                    .limit(MOST_KINDS)
                    .map(kind -> kind.getValue() + " " + kind.getKey())
                    .collect(Collectors.joining(", "));
            sentence.add(Notes.counted(counted.size() - unmatched, "other file") + " (" + kinds
                    + (extensions.size() > MOST_KINDS ? ", ...)" : ")"));
        }
        if (unmatched > 0) {
            sentence.add(Notes.counted(unmatched, "file") + " outside the pattern");
        }
        boolean forFiji = Stream.of(".nrrd", ".nhdr", ".ics").anyMatch(extensions::containsKey);
        return sentence + (forFiji ? " NRRD and ICS images need Fiji's Bio-Formats." : "");
    }
}
