package org.throughline.imagej.macro;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.throughline.option.InvalidOptionException;
import org.throughline.option.Option;
import org.throughline.option.OptionTable;

/**
 * Settings as the options of a macro call, which name only what differs from the defaults.
 *
 * @param <S> the settings
 */
public final class OptionLine<S> {
    private final OptionTable<S> table;
    private final S defaults;

    /** Lines for these options. */
    public OptionLine(OptionTable<S> table, S defaults) {
        this.table = table;
        this.defaults = defaults;
    }

    /** The options that a line may name. */
    public OptionTable<S> table() {
        return table;
    }

    /** What an empty line stands for. */
    public S defaults() {
        return defaults;
    }

    /** The macro keys and values that turn the defaults into these settings. A preset stands for its values. */
    public Map<String, String> changes(S settings) {
        Map<String, String> changes = new LinkedHashMap<>();
        S replayed = defaults;
        for (Option<S, ?> option : table.options()) {
            String text = option.format(settings);
            if (!text.equals(option.format(replayed))) {
                changes.put(option.macroKey(), text);
                replayed = option.parse(replayed, text);
            }
        }
        return changes;
    }

    /** The line for these settings. It is never empty, because a call without options would open the dialog. */
    public String format(S settings) {
        Map<String, String> changes = changes(settings);
        if (changes.isEmpty()) {
            Option<S, ?> first = table.options().stream()
                    .filter(option -> !option.format(settings).isEmpty())
                    .findFirst()
                    .orElse(table.options().get(0));
            changes.put(first.macroKey(), first.format(settings));
        }
        return MacroOptions.format(changes);
    }

    /**
     * The settings of the macro call that runs on this thread; the defaults if there is none.
     *
     * @throws InvalidOptionException if an option is malformed, unknown or out of range
     */
    public S fromMacro() {
        return table.parse(defaults, MacroCall.options(table));
    }

    /** As much as can be read of a stored line, which may be damaged or come from another version. */
    public S salvage(String line) {
        Map<String, Optional<String>> values;
        try {
            values = MacroOptions.parse(line, variable -> Optional.empty());
        } catch (InvalidOptionException malformed) {
            return defaults;
        }
        S settings = defaults;
        for (Option<S, ?> option : table.options()) {
            Optional<String> text = values.getOrDefault(option.macroKey(), Optional.empty());
            if (text.isPresent()) {
                settings = parseOrKeep(option, settings, text.get());
            }
        }
        return settings;
    }

    private S parseOrKeep(Option<S, ?> option, S settings, String text) {
        try {
            return option.parse(settings, text);
        } catch (InvalidOptionException bad) {
            return settings;
        }
    }
}
