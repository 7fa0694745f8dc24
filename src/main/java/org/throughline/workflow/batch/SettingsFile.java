package org.throughline.workflow.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.throughline.detect.Shape;
import org.throughline.job.Faults;
import org.throughline.option.InvalidOptionException;
import org.throughline.option.Option;
import org.throughline.workflow.io.KeyValues;

/** The text file that repeats a run: a format version, then a {@code name = value} line for each option. */
final class SettingsFile {
    private static final String VERSION_KEY = "throughline-settings";
    private static final int VERSION = 2;
    private static final int MOST_BYTES = 16 << 20;
    /** These only set other options, or say where and how fast a run goes. */
    private static final List<String> NOT_SAVED =
            Arrays.asList("settings", "model", "output", "threads", "resume", "shard");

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
            BatchSettings settings = parse(KeyValues.readText(file), base);
            boolean ownRoi = !settings.roi().equals(base.roi());
            return ownRoi ? BatchSettings.ROI.set(settings, settings.roi().map(file::resolveSibling)) : settings;
        } catch (IOException unreadable) {
            throw new InvalidOptionException("Settings file " + file + ": " + Faults.describe(unreadable));
        } catch (InvalidOptionException invalid) {
            throw new InvalidOptionException("Settings file " + file + ": " + invalid.getMessage());
        }
    }

    static BatchSettings parse(String text, BatchSettings base) {
        List<KeyValues.Entry> entries = KeyValues.parse(text).entries();
        String version = entries.stream()
                .filter(SettingsFile::isVersion)
                .map(entry -> unquote(entry.value).replaceFirst("\\.0*$", ""))
                .findFirst()
                .orElseThrow(() ->
                        new InvalidOptionException("It lacks the line \"" + VERSION_KEY + " = " + VERSION + "\"."));
        if (!version.matches("[1-" + VERSION + "]")) {
            throw new InvalidOptionException("It has format version " + version + ", but this release reads only up to "
                    + VERSION + ". Use a newer Throughline.");
        }
        Map<String, String> values = new HashMap<>();
        for (KeyValues.Entry entry : entries) {
            try {
                if (!isVersion(entry)) {
                    add(entry, base, values);
                }
            } catch (InvalidOptionException invalid) {
                throw new InvalidOptionException("line " + entry.lineNumber + ": " + invalid.getMessage());
            }
        }
        BatchSettings settings = BatchSettings.options().parse(base, values);
        // The default slope of version 1 was 45 degrees, for the shapes that it had.
        boolean oldShape = !EnumSet.of(Shape.FRONT, Shape.FILAMENTS)
                .contains(settings.job().detection().shape());
        return version.equals("1") && oldShape
                ? BatchSettings.options().parse(base.with("max-slope", "45"), values)
                : settings;
    }

    private static boolean isVersion(KeyValues.Entry entry) {
        return entry.key.replace('_', '-').equalsIgnoreCase(VERSION_KEY);
    }

    private static void add(KeyValues.Entry entry, BatchSettings base, Map<String, String> values) {
        if (entry.key.isEmpty()) {
            throw new InvalidOptionException("Write name = value, or start a comment with #.");
        }
        Option<BatchSettings, ?> option = BatchSettings.options().named(entry.key);
        String value = unquote(entry.value);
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
        return KeyValues.trim(value.replaceFirst("(?s)(^|\\h)#.*", ""));
    }
}
