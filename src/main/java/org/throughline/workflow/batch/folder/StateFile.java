package org.throughline.workflow.batch.folder;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.throughline.workflow.io.KeyValues;

/** The text format of what a batch remembers: a version, {@code key value} lines, and a last line that says so. */
final class StateFile {
    private static final String VERSION_KEY = "throughline-state";
    /** Version 1 knew no series, companions or files passed over, and 2 no fronts. Their absence reads as none. */
    private static final int VERSION = 3;

    private static final String END = "end";

    private final Map<String, List<String>> values = new LinkedHashMap<>();

    /** Empty if the file is missing or damaged. */
    static Optional<StateFile> read(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        List<KeyValues.Entry> entries =
                KeyValues.parseVerbatim(KeyValues.readText(file)).entries();
        int last = entries.size() - 1;
        if (last < 1
                || !entries.get(0).key.equals(VERSION_KEY)
                || !entries.get(last).line.equals(END)) {
            return Optional.empty();
        }
        if (!entries.get(0).value.matches("[1-" + VERSION + "]")) {
            throw new BatchException(file + " was written by a newer Throughline. Use that, or another output folder.");
        }
        StateFile state = new StateFile();
        try {
            for (KeyValues.Entry entry : entries.subList(1, last)) {
                state.add(entry.key, URLDecoder.decode(entry.value, "UTF-8"));
            }
        } catch (IllegalArgumentException damaged) {
            return Optional.empty();
        }
        return state.values.containsKey("") ? Optional.empty() : Optional.of(state);
    }

    StateFile add(String key, Object value) {
        values.computeIfAbsent(key, unused -> new ArrayList<>()).add(value.toString());
        return this;
    }

    List<String> all(String key) {
        return values.getOrDefault(key, Collections.emptyList());
    }

    String text(String key) {
        return all(key).isEmpty() ? "" : all(key).get(0);
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(VERSION_KEY + " " + VERSION + "\n");
        values.forEach((key, list) -> list.forEach(value -> text.append(key + " " + escape(value) + "\n")));
        return text.append(END + "\n").toString();
    }

    private static String escape(String value) {
        return value.replace("%", "%25")
                .replace("+", "%2B")
                .replace("\n", "%0A")
                .replace("\r", "%0D");
    }
}
