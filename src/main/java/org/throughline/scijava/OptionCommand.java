package org.throughline.scijava;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.scijava.Initializable;
import org.scijava.command.ContextCommand;
import org.scijava.convert.ConvertService;
import org.scijava.event.EventHandler;
import org.scijava.module.Module;
import org.scijava.module.event.ModuleStartedEvent;
import org.scijava.util.ClassUtils;
import org.scijava.util.Types;
import org.throughline.imagej.macro.MacroCall;
import org.throughline.imagej.macro.OptionLine;
import org.throughline.imagej.run.Failures;
import org.throughline.option.Option;

/**
 * A command with a field for each option of a table, named like its macro key and null until it is given. Bad input
 * cancels the command, with the message as the reason.
 *
 * <p>A {@code DynamicCommand} could make the inputs from the table, but {@code CommandService} returns null for those.
 *
 * @param <S> the settings
 */
public abstract class OptionCommand<S> extends ContextCommand implements Initializable {
    static final String MENU = "Plugins>Throughline>SciJava Commands>";
    private static final List<String> SOURCES_AND_FOLDERS = Arrays.asList("settings", "preset", "input", "output");

    private final OptionLine<S> options;
    private Module module;

    OptionCommand(OptionLine<S> options) {
        this.options = options;
    }

    abstract void run(S settings);

    /** Gives the inputs that the caller left out their preset or default values. Only a bare call opens a dialog. */
    @Override
    public void initialize() {
        Map<String, String> given = texts();
        if (module != null) {
            // SciJava has put zeros into the numbers that were left out.
            given.keySet().removeIf(key -> !module.isInputResolved(key));
        }
        // SciJava's own reading of macro options checks nothing.
        Failures.explain(() -> fill(MacroCall.hasOptions() ? options.fromMacro() : parse(given)), this::cancel);
        if (module != null && (MacroCall.hasOptions() || !given.isEmpty())) {
            options.table().options().forEach(option -> module.resolveInput(option.macroKey()));
        }
    }

    @Override
    public void run() {
        try {
            Failures.explain(() -> run(parse(texts())), this::cancel);
        } catch (CancellationException cancelled) {
            cancel("Cancelled.");
        }
    }

    /** The only way for a plain command to learn its module. */
    @EventHandler
    void started(ModuleStartedEvent event) {
        if (event.getModule().getDelegateObject() == this) {
            module = event.getModule();
        }
    }

    /** Called by name from SciJava's dialog, whose other fields would otherwise override a preset or a file. */
    void sourceChanged() {
        Map<String, String> kept = texts();
        kept.keySet().retainAll(SOURCES_AND_FOLDERS);
        // A half-typed file name is no fault yet; running reports it.
        Failures.explain(() -> fill(parse(kept)), unreadable -> {});
    }

    private S parse(Map<String, String> texts) {
        return options.table().parse(options.defaults(), texts);
    }

    private Map<String, String> texts() {
        Map<String, String> texts = new LinkedHashMap<>();
        for (Option<S, ?> option : options.table().options()) {
            Object value = ClassUtils.getValue(fieldOf(option), this);
            if (value != null) {
                texts.put(option.macroKey(), value.toString());
            }
        }
        return texts;
    }

    private void fill(S settings) {
        for (Option<S, ?> option : options.table().options()) {
            Field field = fieldOf(option);
            Object value = context().service(ConvertService.class).convert(option.format(settings), field.getType());
            ClassUtils.setValue(field, this, value);
        }
    }

    private Field fieldOf(Option<S, ?> option) {
        return Types.field(getClass(), option.macroKey());
    }
}
