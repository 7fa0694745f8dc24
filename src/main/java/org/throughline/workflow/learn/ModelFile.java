package org.throughline.workflow.learn;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import org.throughline.detect.Settings;
import org.throughline.option.InvalidOptionException;
import org.throughline.option.Option;
import org.throughline.option.ValueType;
import org.throughline.workflow.io.KeyValues;

/** A model as text: a format version, a {@code name = value} line for each option, and a checksum of those lines. */
public final class ModelFile {
    private static final String VERSION_KEY = "throughline-model";
    private static final String CHECKSUM_KEY = "checksum";
    private static final int VERSION = 1;
    private static final int MOST_BYTES = 1 << 20;

    /** Reads a model into the settings, which then hold all of it: so the option itself always reads as empty. */
    public static final Option<Settings, Optional<Path>> OPTION = new Option<>(
            "model",
            ValueType.path("a file"),
            settings -> Optional.empty(),
            (settings, file) -> file.map(model -> apply(model, settings)).orElse(settings),
            "A model that was learned from traced curves; other options override it.");

    private ModelFile() {}

    /**
     * Refuses a place where a model cannot be written, or would replace a file that is no model.
     *
     * @throws LearningException naming the cause
     */
    public static void requireWritable(Path file) {
        try {
            if (Files.isDirectory(file)) {
                throw new LearningException(file + " is a folder. Name a file for the model, such as my.model.");
            }
            if (Files.exists(file) && Files.size(file) > 0 && !startsAsModel(lines(file))) {
                throw new LearningException(file + " exists and is not a model, so it is kept. Name another file.");
            }
        } catch (IOException unreadable) {
            throw new LearningException("The model cannot be written to " + file + ": " + cause(unreadable));
        }
    }

    /**
     * Writes a model. An earlier one is replaced only once the new one is whole.
     *
     * @throws LearningException if that fails
     */
    public static void write(Model model, Path file) {
        requireWritable(file);
        List<String> values = new ArrayList<>();
        values.add(VERSION_KEY + " = " + VERSION);
        Model.OPTIONS.forEach(option -> values.add((option + " = " + model.value(option)).trim()));
        StringBuilder text = new StringBuilder("# Use with: throughline detect INPUT --model FILE --output DIR\n");
        model.report().forEach(sentence -> text.append("# ").append(sentence).append('\n'));
        values.forEach(line -> text.append(line).append('\n'));
        text.append(CHECKSUM_KEY + " = ").append(checksum(values)).append('\n');
        Path whole = file.toAbsolutePath();
        Path part = whole.resolveSibling("." + whole.getFileName() + ".part");
        try {
            if (!Files.isDirectory(whole.getParent())) {
                Files.createDirectories(whole.getParent());
            }
            Files.write(part, text.toString().getBytes(StandardCharsets.UTF_8));
            Files.move(part, whole, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException failed) {
            part.toFile().delete();
            throw new LearningException("The model cannot be written to " + file + ": " + cause(failed));
        }
    }

    /**
     * The settings with the values of a model in place of their own.
     *
     * @throws InvalidOptionException if the file is missing, damaged, newer than this release or no model
     */
    public static Settings apply(Path file, Settings base) {
        try {
            return Settings.options().parse(base, values(lines(file)));
        } catch (IOException unreadable) {
            throw new InvalidOptionException("Model " + file + ": " + cause(unreadable));
        } catch (InvalidOptionException invalid) {
            throw new InvalidOptionException("Model " + file + ": " + invalid.getMessage());
        }
    }

    private static Map<String, String> values(List<KeyValues.Entry> lines) {
        if (!startsAsModel(lines)) {
            throw new InvalidOptionException("It is damaged or no model, as it does not start with \"" + VERSION_KEY
                    + " = " + VERSION + "\". Models are made by Learn from Curves or throughline learn.");
        }
        Map<String, String> values = new HashMap<>();
        lines.forEach(entry -> values.put(entry.key, entry.value));
        String version = values.getOrDefault(VERSION_KEY, "");
        if (version.matches("\\d{1,9}") && Integer.parseInt(version) > VERSION) {
            throw new InvalidOptionException("It has format version " + version + ", but this release reads only "
                    + VERSION + ". Use a newer Throughline.");
        }
        List<String> summed =
                lines.stream().limit(lines.size() - 1).map(entry -> entry.line).collect(Collectors.toList());
        if (!checksum(summed).equals(values.get(CHECKSUM_KEY))) {
            throw new InvalidOptionException("It is damaged: it was cut short or changed, so its checksum does not fit."
                    + " Learn it again. To change a value, give that option beside the model.");
        }
        values.remove(VERSION_KEY);
        values.remove(CHECKSUM_KEY);
        return values;
    }

    private static boolean startsAsModel(List<KeyValues.Entry> lines) {
        return !lines.isEmpty() && lines.get(0).line.startsWith(VERSION_KEY);
    }

    private static List<KeyValues.Entry> lines(Path file) throws IOException {
        boolean unfit = Files.isDirectory(file) || Files.size(file) > MOST_BYTES;
        return KeyValues.parse(unfit ? "" : KeyValues.readText(file)).entries();
    }

    private static String checksum(List<String> lines) {
        CRC32 crc = new CRC32();
        crc.update(String.join("\n", lines).getBytes(StandardCharsets.UTF_8));
        return Long.toHexString(crc.getValue());
    }

    private static String cause(IOException fault) {
        if (fault instanceof NoSuchFileException) {
            return "There is no such file.";
        }
        return fault instanceof AccessDeniedException ? "Permission is denied." : fault.getMessage() + ".";
    }
}
