package org.throughline.imagej.dialog;

import ij.ImagePlus;
import ij.WindowManager;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.throughline.imagej.macro.OptionLine;

/**
 * The dialog of a command: which of its options are in view, and what its help says.
 *
 * @param <S> the settings
 */
public final class OptionDialog<S> {
    /** Among the main options of a job, this stands for the choice of what is being traced. */
    static final String TASK = "task";

    /** The main options of a search. */
    static final String SEARCH = TASK + " feature direction curves preset " + String.join(" ", Task.FILTERS);

    final String title;
    final OptionLine<S> options;
    final List<String> main;
    final Consumer<S> validator;
    final String help;

    /**
     * Describes a dialog.
     *
     * @param main the names of the options that are always in view, with spaces between; the rest are under More
     * @param validator throws for settings that cannot be accepted
     * @param help HTML that precedes the list of options; its first sentence says what the command does
     */
    public OptionDialog(String title, OptionLine<S> options, String main, Consumer<S> validator, String help) {
        this.title = title;
        this.options = options;
        this.main = Arrays.asList(main.split(" "));
        this.validator = validator;
        this.help = help;
    }

    /** The first sentence of the help, as plain text. */
    String purpose() {
        return help.replaceAll("<h2>.*?</h2>|<[^>]*>", "").split("(?<=\\.)\\s*(?=[A-Z])")[0];
    }

    /**
     * Asks for settings, starting from the last ones that were accepted. The rest of ImageJ stays usable.
     *
     * @param memory the name under which ImageJ's preferences keep the settings
     * @param forgotten the options that would be wrong for the next image or run; points always are
     * @throws java.util.concurrent.CancellationException if the user cancels
     */
    public S ask(String memory, String... forgotten) {
        RememberedSettings<S> remembered = new RememberedSettings<>(memory, options, Arrays.asList(forgotten));
        ImagePlus image = WindowManager.getCurrentImage();
        S settings = SettingsDialog.ask(
                () -> new SettingsDialog<>(this), remembered.load(), image == null ? null : image.getWindow());
        remembered.store(settings);
        return settings;
    }
}
