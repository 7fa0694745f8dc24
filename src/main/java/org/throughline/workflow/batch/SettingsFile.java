package org.throughline.workflow.batch;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.throughline.option.InvalidOptionException;
import org.throughline.option.Option;

/** The text file that repeats a run: a format version, then a {@code name = value} line for each option. */
final class SettingsFile {
    private static final String VERSION_KEY = "throughline-settings";
    private static final int VERSION = 1;
    private static final int MOST_BYTES = 16 << 20;
    /** These only set other options, or say where and how fast a run goes. */
    private static final List<String> NOT_SAVED =
            Arrays.asList("settings", "model", "output", "threads", "resume", "shard");

    private static final Pattern LINE = Pattern.compile("([\\w-]+)\\h*[=:]\\h*(.*)", Pattern.DOTALL);
    private static final Pattern PADDING = Pattern.compile("^[\\h\\x00-\\x1F\uFEFF]+|[\\h\\x00-\\x1F]+\\z");
    private static final Pattern QUOTED =
            Pattern.compile("(?:\"((?:[^\"]++|\"\")*+)\"|'(.*?)'|\u201C(.*?)\u201D)\\h*(#.*)?");

    private SettingsFile() {}

    /** Every option is written, so that the file means the same when a later release changes a default. */
    static String format(BatchSettings settings) {
        StringBuilder text =
                new StringBuilder("# Repeat with: throughline detect INPUT --settings FILE --output DIR\n");
        text.append(VERSION_KEY + " = " + VERSION + "\n");
        for (Option<BatchSettings, ?> option : BatchSettings.options().options()) {
            if (!NOT_SAVED.contains(option.name())) {
                String value = option.format(settings);
                String safe = unquote(value).equals(value) ? value : '"' + value.replace("\"", "\"\"") + '"';
                text.append((option.name() + " = " + safe).trim()).append('\n');
            }
        }
        return text.toString();
    }

    /** The settings with the file's values. Throws {@link InvalidOptionException} naming the file and the line. */
    static BatchSettings read(Path file, BatchSettings base) {
        try {
            if (Files.size(file) > MOST_BYTES) {
                throw new InvalidOptionException("It is too large for a settings file.");
            }
            BatchSettings settings = parse(decode(Files.readAllBytes(file)), base);
            boolean ownRoi = !settings.roi().equals(base.roi());
            return ownRoi ? BatchSettings.ROI.set(settings, settings.roi().map(file::resolveSibling)) : settings;
        } catch (IOException unreadable) {
            throw new InvalidOptionException("Settings file " + file + ": " + Faults.describe(unreadable));
        } catch (InvalidOptionException invalid) {
            throw new InvalidOptionException("Settings file " + file + ": " + invalid.getMessage());
        }
    }

    static BatchSettings parse(String text, BatchSettings base) {
        String[] lines = text.split("\r\n|\r|\n");
        Optional<String> version = Arrays.stream(lines)
                .map(line -> LINE.matcher(trim(line)))
                .filter(line ->
                        line.matches() && line.group(1).replace('_', '-').equalsIgnoreCase(VERSION_KEY))
                .map(line -> unquote(line.group(2)))
                .findFirst();
        if (!version.isPresent()) {
            throw new InvalidOptionException("It lacks the line \"" + VERSION_KEY + " = " + VERSION + "\".");
        }
        if (!version.get().matches(VERSION + "(\\.0*)?")) {
            throw new InvalidOptionException("It has format version " + version.get() + ", but this release reads only "
                    + VERSION + ". Use a newer Throughline.");
        }
        Map<String, String> values = new HashMap<>();
        for (int i = 0; i < lines.length; i++) {
            try {
                addLine(trim(lines[i]), base, values);
            } catch (InvalidOptionException invalid) {
                throw new InvalidOptionException("line " + (i + 1) + ": " + invalid.getMessage());
            }
        }
        return BatchSettings.options().parse(base, values);
    }

    private static void addLine(String line, BatchSettings base, Map<String, String> values) {
        if (line.isEmpty() || line.startsWith("#")) {
            return;
        }
        Matcher parts = LINE.matcher(line);
        if (!parts.matches()) {
            throw new InvalidOptionException("Write name = value, or start a comment with #.");
        }
        if (parts.group(1).replace('_', '-').equalsIgnoreCase(VERSION_KEY)) {
            return;
        }
        Option<BatchSettings, ?> option = BatchSettings.options().named(parts.group(1));
        String value = unquote(parts.group(2));
        if (option == BatchSettings.SAVED) {
            throw new InvalidOptionException("A settings file cannot name another.");
        }
        if (value.indexOf('\uFFFD') >= 0) {
            throw new InvalidOptionException(
                    "The value of " + option.name() + " is not UTF-8. Save the file as UTF-8.");
        }
        option.parse(base, value);
        if (values.put(option.name(), value) != null) {
            throw new InvalidOptionException(option.name() + " is given twice.");
        }
    }

    private static String unquote(String value) {
        Matcher quoted = QUOTED.matcher(value);
        for (int group = 1; group < quoted.groupCount() && quoted.matches(); group++) {
            if (quoted.group(group) != null) {
                return group == 1 ? quoted.group(1).replace("\"\"", "\"") : quoted.group(group);
            }
        }
        return trim(value.replaceFirst("(?s)(^|\\h)#.*", ""));
    }

    /** Also drops byte-order marks, and the fixed spaces of text pasted from documents. */
    private static String trim(String line) {
        return PADDING.matcher(line).replaceAll("");
    }

    /** The file starts with a mark or an ASCII letter, either of which gives UTF-16 away. */
    private static String decode(byte[] bytes) {
        Charset charset = StandardCharsets.UTF_8;
        if (bytes.length >= 2 && (bytes[0] == (byte) 0xff || bytes[1] == 0)) {
            charset = StandardCharsets.UTF_16LE;
        } else if (bytes.length >= 2 && (bytes[0] == (byte) 0xfe || bytes[0] == 0)) {
            charset = StandardCharsets.UTF_16BE;
        }
        return new String(bytes, charset);
    }
}
