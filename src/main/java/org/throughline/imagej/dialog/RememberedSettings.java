package org.throughline.imagej.dialog;

import ij.Prefs;
import java.util.List;
import org.throughline.imagej.macro.OptionLine;
import org.throughline.option.Option;
import org.throughline.option.ValueType;

/**
 * A dialog's last settings, kept in ImageJ's preferences as a version and a line of macro options.
 *
 * @param <S> the settings
 */
final class RememberedSettings<S> {
    private static final String VERSION = "v1 ";

    private final String key;
    private final OptionLine<S> options;
    private final List<String> forgotten;

    /** Points and the {@code forgotten} options belong to one image or run, and would be wrong for the next. */
    RememberedSettings(String name, OptionLine<S> options, List<String> forgotten) {
        this.key = "throughline." + name;
        this.options = options;
        this.forgotten = forgotten;
    }

    S load() {
        String stored = Prefs.get(key, "");
        return stored.startsWith(VERSION) ? options.salvage(stored.substring(VERSION.length())) : options.defaults();
    }

    void store(S settings) {
        S kept = settings;
        for (Option<S, ?> option : options.table().options()) {
            if (forgotten.contains(option.name()) || option.type().kind() == ValueType.Kind.POINTS) {
                kept = option.parse(kept, option.format(options.defaults()));
            }
        }
        Prefs.set(key, VERSION + options.format(kept));
    }
}
