package org.throughline.workflow.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Text with a key and its value on each line. Blank lines, and those that start with {@code #}, do not count. */
public final class KeyValues {
    /** Editors add byte-order marks, and text pasted from documents has fixed spaces. */
    private static final Pattern PADDING = Pattern.compile("^[\\h\\x00-\\x1F\uFEFF]+|[\\h\\x00-\\x1F]+\\z");

    private static final Pattern ASSIGNMENT = Pattern.compile("([\\w.-]+)\\h*[=:]\\h*(.*)", Pattern.DOTALL);
    private static final Pattern VERBATIM = Pattern.compile("([\\w.-]+) (.*)", Pattern.DOTALL);

    private final List<Entry> entries = new ArrayList<>();

    private KeyValues(String text, Pattern form) {
        String[] lines = text.split("\r\n|\r|\n");
        for (int i = 0; i < lines.length; i++) {
            String line = form == VERBATIM ? lines[i] : trim(lines[i]);
            if (!line.isEmpty() && !line.startsWith("#")) {
                entries.add(new Entry(i + 1, line, form.matcher(line)));
            }
        }
    }

    /** Lines of {@code key = value} or {@code key: value}, which people may have edited: padding does not count. */
    public static KeyValues parse(String text) {
        return new KeyValues(text, ASSIGNMENT);
    }

    /** Lines of a key, one space, and a value of which every character counts. */
    public static KeyValues parseVerbatim(String text) {
        return new KeyValues(text, VERBATIM);
    }

    /** A file that starts with a byte-order mark or an ASCII letter, either of which tells UTF-16 from UTF-8. */
    public static String readText(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        if (bytes.length >= 2 && (bytes[0] == (byte) 0xff || bytes[1] == 0)) {
            return new String(bytes, StandardCharsets.UTF_16LE);
        }
        boolean bigEndian = bytes.length >= 2 && (bytes[0] == (byte) 0xfe || bytes[0] == 0);
        return new String(bytes, bigEndian ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8);
    }

    /** The text without padding at its ends. */
    public static String trim(String text) {
        return PADDING.matcher(text).replaceAll("");
    }

    /** The lines that count, in order. */
    public List<Entry> entries() {
        return Collections.unmodifiableList(entries);
    }

    /** Every value of a key, in order. */
    public List<String> all(String key) {
        return entries.stream()
                .filter(entry -> entry.key.equals(key))
                .map(entry -> entry.value)
                .collect(Collectors.toList());
    }

    /** The first value of a key. */
    public Optional<String> get(String key) {
        return all(key).stream().findFirst();
    }

    /** One line. Its key and value are empty if it is malformed. */
    public static final class Entry {
        /** From 1. */
        public final int lineNumber;

        public final String line;
        public final String key;
        public final String value;

        private Entry(int lineNumber, String line, Matcher parts) {
            this.lineNumber = lineNumber;
            this.line = line;
            boolean wellFormed = parts.matches();
            key = wellFormed ? parts.group(1) : "";
            value = wellFormed ? parts.group(2) : "";
        }
    }
}
