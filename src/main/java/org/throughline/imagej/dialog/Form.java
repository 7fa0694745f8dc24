package org.throughline.imagej.dialog;

import java.awt.BorderLayout;
import java.awt.EventQueue;
import java.awt.GridBagLayout;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.swing.JComponent;
import javax.swing.JPanel;
import org.throughline.imagej.macro.OptionLine;
import org.throughline.imagej.run.Failures;
import org.throughline.option.InvalidOptionException;
import org.throughline.option.Option;

/**
 * A control for every option: the main ones in a panel, the rest on pages.
 *
 * @param <S> the settings
 */
final class Form<S> {
    private final OptionLine<S> options;
    private final List<String> main;
    private final TaskPicker tasks = new TaskPicker(this::choose);
    private final Runnable changed;
    private final Map<Option<S, ?>, Control> controls = new LinkedHashMap<>();
    private S lastValid;
    private boolean filling;

    Form(OptionLine<S> options, List<String> main, Runnable changed) {
        this.options = options;
        this.main = main;
        this.changed = changed;
        this.lastValid = options.defaults();
        for (Option<S, ?> option : options.table().options()) {
            controls.put(option, Control.of(option, () -> edited(option)));
        }
    }

    JComponent mainPanel() {
        JPanel grid = new JPanel(new GridBagLayout());
        for (String name : main) {
            if (name.equals(OptionDialog.TASK)) {
                tasks.addTo(grid);
            } else {
                controls.get(options.table().named(name)).addTo(grid);
            }
        }
        return atTop(grid);
    }

    /** The other options, by the titles of their groups. */
    Map<String, JComponent> pages() {
        Map<String, JComponent> pages = new LinkedHashMap<>();
        OptionGroup.sections(options.table(), this::isHidden).forEach((title, rows) -> {
            JPanel grid = new JPanel(new GridBagLayout());
            rows.forEach(option -> controls.get(option).addTo(grid));
            pages.put(title, atTop(grid));
        });
        return pages;
    }

    /**
     * The settings that the controls show.
     *
     * @throws InvalidOptionException if a value is bad
     */
    S read() {
        S settings = options.defaults();
        for (Option<S, ?> option : options.table().options()) {
            settings = option.parse(settings, controls.get(option).text());
        }
        lastValid = settings;
        if (main.contains(OptionDialog.TASK)) {
            showTask(settings);
        }
        return settings;
    }

    void show(S settings) {
        filling = true;
        controls.forEach((option, control) -> control.setText(option.format(settings)));
        filling = false;
        lastValid = settings;
        changed.run();
    }

    void setMaximum(Threshold threshold, double maximum) {
        controls.get(options.table().named(threshold.option)).setMaximum(maximum);
    }

    /** The values behind "More" that neither the task nor the preset explains, as {@code key=value}, cut short. */
    List<String> hiddenChanges(S settings) {
        S expected = expected(settings);
        return controls.keySet().stream()
                .filter(this::isHidden)
                .filter(option -> !option.format(settings).equals(option.format(expected)))
                .map(option ->
                        option.macroKey() + "=" + option.format(settings).replaceFirst("(?<=^.{40}).{4,}", "..."))
                .collect(Collectors.toList());
    }

    private S expected(S settings) {
        if (!main.contains(OptionDialog.TASK)) {
            return options.defaults();
        }
        Option<S, ?> preset = options.table().named("preset");
        S ofTask = Task.of(options.table(), settings).applyTo(options, options.defaults());
        return preset.parse(ofTask, preset.format(settings));
    }

    private boolean isHidden(Option<S, ?> option) {
        return !main.contains(option.name());
    }

    private void choose(Task task) {
        show(task.applyTo(options, lastValid));
    }

    /** A preset for another task brings that task with it. */
    private void choosePreset(Option<S, ?> preset, String name) {
        S settings = withoutPreset(preset, lastValid);
        if (main.contains(OptionDialog.TASK) && !name.equals(preset.format(lastValid))) {
            Task task = Task.of(options.table(), preset.parse(options.defaults(), name));
            if (task != Task.of(options.table(), lastValid)) {
                settings = task.applyTo(options, lastValid);
            }
        }
        show(preset.parse(settings, name));
    }

    private void showTask(S settings) {
        Task task = Task.of(options.table(), settings);
        tasks.show(task);
        controls.forEach((option, control) -> {
            boolean used = task.uses(option, options, settings);
            control.setLabel(OptionLabel.of(option, task));
            control.setEnabled(used);
            // The filters' rows come and go, and idle ones make room for them.
            control.setVisible(used || !task.findsMany() && !Task.FILTERS.contains(option.name()));
        });
    }

    private void edited(Option<S, ?> option) {
        if (filling) {
            return;
        }
        if (option.name().equals("preset")) {
            choosePreset(option, controls.get(option).text());
        } else if (OptionLabel.takesFile(option)) {
            // Swing forbids changing a field while it reports a change.
            EventQueue.invokeLater(() -> load(option));
        } else {
            changed.run();
        }
    }

    /** A file of settings, or a model, is not kept by name. Its values move into the fields, which override them. */
    private void load(Option<S, ?> file) {
        String path = controls.get(file).text();
        Failures.explain(
                () -> {
                    S loaded = file.parse(lastValid, path);
                    if (!path.trim().isEmpty() && file.format(loaded).isEmpty()) {
                        show(loaded);
                    } else {
                        changed.run();
                    }
                },
                unreadable -> changed.run());
    }

    /** Takes back what the last preset set, so that the next one means the same as in a macro. */
    private S withoutPreset(Option<S, ?> preset, S settings) {
        S defaults = options.defaults();
        S ofPreset = preset.parse(defaults, preset.format(settings));
        S cleared = settings;
        for (Option<S, ?> option : controls.keySet()) {
            if (!option.format(ofPreset).equals(option.format(defaults))) {
                cleared = option.parse(cleared, option.format(defaults));
            }
        }
        return cleared;
    }

    private static JComponent atTop(JPanel grid) {
        JPanel top = new JPanel(new BorderLayout());
        top.add(grid, BorderLayout.PAGE_START);
        return top;
    }
}
