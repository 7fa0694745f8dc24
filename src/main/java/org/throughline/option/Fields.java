package org.throughline.option;

import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Makes the options of immutable settings that keep their values in the fields of a hidden object.
 *
 * @param <S> the settings
 * @param <F> the object, of which only a fresh copy is ever changed
 */
public final class Fields<S, F extends Fields.Values> {
    private final Class<F> type;
    private final Function<S, F> fieldsOf;
    private final Function<F, S> settingsOf;

    /** Describes how settings and their fields are got from each other. */
    public Fields(Class<F> type, Function<S, F> fieldsOf, Function<F, S> settingsOf) {
        this.type = type;
        this.fieldsOf = fieldsOf;
        this.settingsOf = settingsOf;
    }

    /** For settings that are their own fields. */
    public static <S extends Values> Fields<S, S> of(Class<S> type) {
        return new Fields<>(type, same -> same, same -> same);
    }

    /** A copy of the settings with a change to their fields. */
    public S changed(S settings, Consumer<F> change) {
        F copy = type.cast(((Values) fieldsOf.apply(settings)).copy());
        change.accept(copy);
        return settingsOf.apply(copy);
    }

    /** The option that one field holds. */
    public <V> Option<S, V> option(
            String name, ValueType<V> values, Function<S, V> getter, BiConsumer<F, V> setter, String help) {
        return new Option<>(
                name, values, getter, (settings, value) -> changed(settings, copy -> setter.accept(copy, value)), help);
    }

    /** An object whose fields hold immutable values. */
    public abstract static class Values implements Cloneable {
        final Object copy() {
            try {
                return clone();
            } catch (CloneNotSupportedException impossible) {
                throw new AssertionError(impossible);
            }
        }
    }
}
