package org.throughline.imagej.macro;

import ij.Macro;
import ij.macro.Interpreter;
import java.awt.GraphicsEnvironment;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.throughline.option.InvalidOptionException;
import org.throughline.option.Option;
import org.throughline.option.OptionTable;
import org.throughline.option.ValueType;

/** The macro call that runs on this thread. */
public final class MacroCall {
    private MacroCall() {}

    /** Whether a macro or script gave options, be it only a space. */
    public static boolean hasOptions() {
        return Macro.getOptions() != null;
    }

    /** Whether the user is to be asked for settings: there are no options, and there is a screen. */
    public static boolean wantsDialog() {
        return !hasOptions() && !GraphicsEnvironment.isHeadless();
    }

    /** Ends the macro or script that called the command, if any, without a message. */
    public static void stopCaller() {
        boolean isCaller = Arrays.stream(Thread.currentThread().getStackTrace())
                .anyMatch(frame -> frame.getClassName().equals(Interpreter.class.getName()));
        if (isCaller) {
            stopWaitingMacro();
        } else {
            Macro.abort();
        }
    }

    /** Ends, without a message, the macro or script that waits for this command, be it on another thread. */
    public static void stopWaitingMacro() {
        Interpreter macro = Interpreter.getInstance();
        if (macro != null) {
            // Macro.abort() alone stops scripts, but lets a macro go on after run().
            macro.abort((String) null);
        }
        Macro.abort();
    }

    /**
     * Each given option's name with its text. A flag on its own is {@code true}.
     *
     * @throws InvalidOptionException if the options are malformed or not in the table
     */
    static Map<String, String> options(OptionTable<?> table) {
        Map<String, String> texts = new LinkedHashMap<>();
        String given = hasOptions() ? Macro.getOptions() : "";
        MacroOptions.parse(given, MacroCall::variable).forEach((key, value) -> {
            Option<?, ?> option = table.named(key);
            if (!value.isPresent() && option.type().kind() != ValueType.Kind.FLAG) {
                throw new InvalidOptionException(key + " needs a value, as in " + key + "=... without spaces.");
            }
            if (texts.put(option.name(), value.orElse("true")) != null) {
                throw new InvalidOptionException(key + " is given twice.");
            }
        });
        return texts;
    }

    private static Optional<String> variable(String name) {
        return Optional.ofNullable(Interpreter.getInstance()).map(macro -> macro.getVariableAsString(name));
    }
}
