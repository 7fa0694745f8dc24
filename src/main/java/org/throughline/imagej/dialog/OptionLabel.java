package org.throughline.imagej.dialog;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.throughline.option.Option;
import org.throughline.option.ValueType;

/** What options and their choices are called in dialogs. Most labels are the macro key in words. */
public final class OptionLabel {
    private static final Map<String, String> PLAINER = new HashMap<>();

    /** By the words of an option's help that tell them; the first that fits counts. */
    private static final Map<String, String> UNITS = new LinkedHashMap<>();

    static {
        UNITS.put("in pixels a row", "px/row");
        UNITS.put("in pixels", "px");
        UNITS.put("or pixels", "px");
        UNITS.put("in degrees", "°");
        PLAINER.put("feature", "Looks like");
        PLAINER.put("curves", "How many");
        PLAINER.put("feature=auto", "find out from the image");
        PLAINER.put("feature=bright", "a bright line");
        PLAINER.put("feature=dark", "a dark line");
        PLAINER.put("feature=ridge", "a bright line, on any ground");
        PLAINER.put("feature=valley", "a dark line, on any ground");
        PLAINER.put("feature=line", "a line, bright or dark");
        PLAINER.put("feature=edge", "an edge, in brightness or colour");
        PLAINER.put("feature=rising", "an edge from dark to bright");
        PLAINER.put("feature=falling", "an edge from bright to dark");
        PLAINER.put("feature=gradient", "an edge, if it is sharp");
        PLAINER.put("direction=auto", "find out from the image");
        PLAINER.put("direction=vertical", "top to bottom");
        PLAINER.put("direction=horizontal", "left to right");
    }

    private OptionLabel() {}

    /** The option's name for people, with its unit: {@code Max bend (°)}. */
    public static String of(Option<?, ?> option) {
        String words = PLAINER.getOrDefault(
                option.name(), option.name().replace('-', ' ').replaceAll("\\broi", "ROI"));
        return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1) + suffix(option, words);
    }

    /** The same, in the terms of a task: a track's length and gaps are rows of time. */
    static String of(Option<?, ?> option, Task task) {
        String label = of(option);
        return task == Task.TRACKS && Task.FILTERS.contains(option.name())
                ? label.replace("length", "duration").replace("(px)", "(rows)")
                : label;
    }

    /** A choice in everyday words, if its own is a term of the method. What follows a comma says when to pick it. */
    static Optional<String> meaning(String option, String choice) {
        return Optional.ofNullable(PLAINER.get(option + "=" + choice));
    }

    private static String suffix(Option<?, ?> option, String words) {
        if (option.type().kind() == ValueType.Kind.NUMBER) {
            return UNITS.entrySet().stream()
                    .filter(unit -> option.help().contains(unit.getKey()))
                    .map(unit -> " (" + unit.getValue() + ")")
                    .findFirst()
                    .orElse("");
        }
        return takesFolder(option) && !words.endsWith("folder")
                ? " folder"
                : takesFile(option) && !words.endsWith("file") ? " file" : "";
    }

    /** Whether the option's value is the path of a folder. */
    public static boolean takesFolder(Option<?, ?> option) {
        return option.type().description().startsWith("a folder");
    }

    /** Whether the option's value is the path of a file. */
    public static boolean takesFile(Option<?, ?> option) {
        return option.type().description().startsWith("a file");
    }
}
