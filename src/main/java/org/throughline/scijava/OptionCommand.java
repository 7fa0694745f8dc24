package org.throughline.scijava;

import ij.IJ;
import java.awt.GraphicsEnvironment;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.scijava.Context;
import org.scijava.Initializable;
import org.scijava.command.ContextCommand;
import org.scijava.event.EventHandler;
import org.scijava.log.LogService;
import org.scijava.module.Module;
import org.scijava.module.ModuleItem;
import org.scijava.module.event.ModuleStartedEvent;
import org.scijava.service.Service;
import org.scijava.ui.UIService;
import org.scijava.util.ClassUtils;
import org.scijava.util.Types;
import org.throughline.imagej.macro.MacroCall;
import org.throughline.imagej.macro.OptionLine;
import org.throughline.imagej.macro.Recording;
import org.throughline.imagej.run.Failures;
import org.throughline.option.Option;

/**
 * A command with a field for each option of a table, named like its macro key and null unless it is given. A failure is
 * shown, stops a calling macro, and cancels the command.
 *
 * <p>A {@code DynamicCommand} could make the inputs from the table, but {@code CommandService} returns null for those.
 * So the build writes the fields, with {@code CommandInputs}.
 *
 * @param <S> the settings
 */
public abstract class OptionCommand<S> extends ContextCommand implements Initializable {
    static final String MENU = "Plugins>Throughline>SciJava Commands>";

    final OptionLine<S> options;
    private Module module;
    private Set<String> givenByCaller = Collections.emptySet();
    private boolean initialized;

    OptionCommand(OptionLine<S> options) {
        this.options = options;
    }

    /** Shows the dialog of the menu entry that does the same. */
    abstract S ask();

    /** Does the work, shows the results and fills the output fields. */
    abstract void run(S settings);

    /** The settings of the calling macro. */
    S fromMacro() {
        return options.fromMacro();
    }

    /** Keeps SciJava from asking for the options: its dialog would be one column of them all, without a preview. */
    @Override
    public void initialize() {
        initialized = true;
        if (module != null) {
            for (Option<S, ?> option : options.table().options()) {
                if (!givenByCaller.contains(option.macroKey())) {
                    // SciJava has put in zeros, and its own reading of macro options, which checks nothing.
                    module.setInput(option.macroKey(), null);
                }
                module.resolveInput(option.macroKey());
            }
        }
    }

    @Override
    public void run() {
        // A script that names inputs is the caller, even where a macro started that script.
        boolean fromMacro = initialized && givenByCaller.isEmpty() && (MacroCall.hasOptions() || IJ.macroRunning());
        try {
            Failures.explain(() -> execute(fromMacro), message -> fail(message, fromMacro));
        } catch (CancellationException cancelled) {
            // SciJava would show any other reason as a warning.
            cancel("");
            if (fromMacro) {
                MacroCall.stopWaitingMacro();
            }
        }
        if (module != null) {
            // The results are on show already, and SciJava warns of each output that it has no display for.
            module.getInfo().outputs().forEach(output -> module.resolveOutput(output.getName()));
        }
    }

    /** The only way for a plain command to learn its module. It comes before SciJava fills in any input. */
    @EventHandler
    void started(ModuleStartedEvent event) {
        if (event.getModule().getDelegateObject() == this) {
            module = event.getModule();
            givenByCaller = new HashSet<>();
            for (ModuleItem<?> input : module.getInfo().inputs()) {
                Object value = input.getValue(module);
                if (value != null && !(value instanceof Context || value instanceof Service)) {
                    givenByCaller.add(input.getName());
                }
            }
        }
    }

    private void execute(boolean fromMacro) {
        Map<String, String> texts = texts();
        if (fromMacro && MacroCall.hasOptions()) {
            run(fromMacro());
        } else if (texts.isEmpty() && initialized && module != null && hasUser()) {
            askAndRun(!fromMacro);
        } else {
            run(options.table().parse(options.defaults(), texts));
        }
    }

    private void askAndRun(boolean recorded) {
        Recording recording =
                Recording.takeOver(module.getInfo().getMenuPath().getLeaf().getName(), false);
        S settings = ask();
        run(settings);
        if (recorded) {
            recording.write(options.format(settings));
        }
    }

    private boolean hasUser() {
        UIService windows = context().getService(UIService.class);
        return !GraphicsEnvironment.isHeadless()
                && (IJ.getInstance() != null && IJ.getInstance().isVisible() || windows != null && windows.isVisible());
    }

    private void fail(String message, boolean fromMacro) {
        // Where there are windows, SciJava shows the reason in one. A macro's own error window is enough.
        cancel(fromMacro && hasUser() ? "" : message);
        if (fromMacro) {
            Failures.stopWaitingMacro(message);
        } else if (!hasUser()) {
            context().service(LogService.class).error("Throughline: " + message);
        }
    }

    private Map<String, String> texts() {
        Map<String, String> texts = new LinkedHashMap<>();
        for (Option<S, ?> option : options.table().options()) {
            Object value = ClassUtils.getValue(Types.field(getClass(), option.macroKey()), this);
            if (value != null) {
                texts.put(option.macroKey(), value.toString());
            }
        }
        return texts;
    }
}
