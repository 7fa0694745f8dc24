package org.throughline.option;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * All the options of one kind of settings, in the order in which they apply.
 *
 * @param <S> the settings
 */
public final class OptionTable<S> {
    private final List<Option<S, ?>> options;

    /** A table of these options. */
    public OptionTable(List<Option<S, ?>> options) {
        this.options = Collections.unmodifiableList(new ArrayList<>(options));
    }

    /** The options in order. */
    public List<Option<S, ?>> options() {
        return options;
    }

    /**
     * The option with this name or macro key, in any case.
     *
     * @throws InvalidOptionException if there is none
     */
    public Option<S, ?> named(String name) {
        for (Option<S, ?> option : options) {
            if (option.name().equals(ValueType.normalise(name))) {
                return option;
            }
        }
        String known = options.stream().map(Option::name).collect(Collectors.joining(", "));
        throw new InvalidOptionException("Unknown option \"" + name + "\". The options are " + known + ".");
    }

    /**
     * Applies what a user typed. The table's order counts, not the user's, so a preset never undoes another option.
     *
     * @param typed each option's name with its text
     * @throws InvalidOptionException if a name is unknown or given twice, or a value is bad
     */
    public S parse(S base, Map<String, String> typed) {
        Map<Option<S, ?>, String> texts = new HashMap<>();
        typed.forEach((name, text) -> {
            if (texts.put(named(name), text) != null) {
                throw new InvalidOptionException(named(name).name() + " is given twice.");
            }
        });
        S settings = base;
        for (Option<S, ?> option : options) {
            if (texts.containsKey(option)) {
                settings = option.parse(settings, texts.get(option));
            }
        }
        return settings;
    }

    /** Every option as {@code name=value}. Settings with the same description are the same. */
    public String describe(S settings) {
        return options.stream()
                .map(option -> option.name() + "=" + option.format(settings))
                .collect(Collectors.joining(" "));
    }

    /** Applies {@code name=value} pairs that spaces separate, in the order given. */
    public S apply(S base, String pairs) {
        S settings = base;
        for (String pair : pairs.isEmpty() ? new String[0] : pairs.split(" ")) {
            String[] nameAndText = pair.split("=", 2);
            settings = named(nameAndText[0]).parse(settings, nameAndText[1]);
        }
        return settings;
    }
}
