package org.throughline.imagej.dialog;

import java.util.Locale;
import org.throughline.option.Option;
import org.throughline.option.ValueType;

/** What an option is called in dialogs. It stays close to the macro key, so that one can be guessed from the other. */
public final class OptionLabel {
    private OptionLabel() {}

    /** The option's name for people, with its unit: {@code Max bend (°)}. */
    public static String of(Option<?, ?> option) {
        String words = option.name().replace('-', ' ').replaceAll("\\broi", "ROI");
        return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1) + suffix(option, words);
    }

    private static String suffix(Option<?, ?> option, String words) {
        if (option.type().kind() == ValueType.Kind.NUMBER) {
            return option.help().contains("in pixels") ? " (px)" : option.help().contains("in degrees") ? " (°)" : "";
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
