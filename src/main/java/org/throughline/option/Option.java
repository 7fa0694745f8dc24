package org.throughline.option;

import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * One row of an option table: a name, a type with its range, a line of help, and its place in immutable settings.
 *
 * @param <S> the settings that hold the value
 * @param <V> the type of the value
 */
public final class Option<S, V> {
    private final String name;
    private final ValueType<V> type;
    private final Function<S, V> getter;
    private final BiFunction<S, V, S> setter;
    private final String help;

    /**
     * Describes an option.
     *
     * @param name in lower case with hyphens, as on the command line
     * @param setter returns a changed copy of the settings
     */
    public Option(String name, ValueType<V> type, Function<S, V> getter, BiFunction<S, V, S> setter, String help) {
        this.name = name;
        this.type = type;
        this.getter = getter;
        this.setter = setter;
        this.help = help;
    }

    /** The name on the command line, without dashes in front: {@code max-bend}. */
    public String name() {
        return name;
    }

    /** The key in macros: {@code max_bend}. */
    public String macroKey() {
        return name.replace('-', '_');
    }

    /** The values that the option takes. */
    public ValueType<V> type() {
        return type;
    }

    /** What the option does, with its unit. */
    public String help() {
        return help;
    }

    /** The option's value in these settings, as text that {@link #parse} reads back exactly. */
    public String format(S settings) {
        return type.format(getter.apply(settings));
    }

    /**
     * A copy of the settings with the value that the text stands for.
     *
     * @throws InvalidOptionException if the text is malformed or out of range
     */
    public S parse(S settings, String text) {
        V value;
        try {
            value = type.parse(text);
        } catch (IllegalArgumentException malformed) {
            throw rejection(text);
        }
        if (!type.accepts(value)) {
            throw rejection(text);
        }
        return setter.apply(settings, value);
    }

    /**
     * A copy of the settings with this value.
     *
     * @throws InvalidOptionException if the value is out of range
     */
    public S set(S settings, V value) {
        if (!type.accepts(value)) {
            throw rejection(value == null ? "null" : type.format(value));
        }
        return setter.apply(settings, value);
    }

    /** The same option for larger settings that contain these. */
    public <T> Option<T, V> within(Function<T, S> part, BiFunction<T, S, T> withPart) {
        return new Option<>(
                name,
                type,
                getter.compose(part),
                (whole, value) -> withPart.apply(whole, setter.apply(part.apply(whole), value)),
                help);
    }

    private InvalidOptionException rejection(String text) {
        return new InvalidOptionException(name + " must be " + type.description() + ", not \"" + text + "\".");
    }
}
