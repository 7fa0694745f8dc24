package org.throughline.workflow.batch;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The text format of what a batch remembers: a version, {@code key value} lines, and a last line that says so. */
final class StateFile {
    private static final String VERSION_KEY = "throughline-state ";
    private static final String HEADER = VERSION_KEY + 2;
    /** Version 1 knew no series, companions or files passed over; the records read their absence as none. */
    private static final String FIRST_HEADER = VERSION_KEY + 1;

    private static final String END = "end";

    private final Map<String, List<String>> values = new LinkedHashMap<>();

    /** Empty if the file is missing or damaged. */
    static Optional<StateFile> read(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        String[] lines = new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
                .replace("\r\n", "\n")
                .split("\n");
        if (lines.length < 2 || !lines[0].startsWith(VERSION_KEY) || !lines[lines.length - 1].equals(END)) {
            return Optional.empty();
        }
        if (!lines[0].equals(HEADER) && !lines[0].equals(FIRST_HEADER)) {
            throw new BatchException(file + " was written by a newer Throughline. Use that, or another output folder.");
        }
        StateFile state = new StateFile();
        try {
            for (int i = 1; i < lines.length - 1; i++) {
                int space = lines[i].indexOf(' ');
                state.add(lines[i].substring(0, space), URLDecoder.decode(lines[i].substring(space + 1), "UTF-8"));
            }
        } catch (IllegalArgumentException | IndexOutOfBoundsException damaged) {
            return Optional.empty();
        }
        return Optional.of(state);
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
        StringBuilder text = new StringBuilder(HEADER + "\n");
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
