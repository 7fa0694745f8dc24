package org.throughline.imagej.dialog;

import java.awt.BorderLayout;
import java.awt.EventQueue;
import java.awt.GridBagLayout;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTabbedPane;
import org.throughline.imagej.macro.OptionLine;
import org.throughline.imagej.run.Failures;
import org.throughline.option.InvalidOptionException;
import org.throughline.option.Option;

/**
 * A control for every option: the main ones in a panel, the rest in tabs.
 *
 * @param <S> the settings
 */
final class Form<S> {
    private final OptionLine<S> options;
    private final List<Option<S, ?>> main;
    private final Runnable changed;
    private final Map<Option<S, ?>, Control> controls = new LinkedHashMap<>();
    private S lastValid;
    private boolean filling;

    Form(OptionLine<S> options, List<String> mainNames, Runnable changed) {
        this.options = options;
        this.main = mainNames.stream().map(options.table()::named).collect(Collectors.toList());
        this.changed = changed;
        this.lastValid = options.defaults();
        for (Option<S, ?> option : options.table().options()) {
            controls.put(option, Control.of(option, () -> edited(option)));
        }
    }

    JComponent mainPanel() {
        return panelOf(main);
    }

    JTabbedPane tabs() {
        JTabbedPane tabs = new JTabbedPane();
        for (OptionGroup group : OptionGroup.values()) {
            List<Option<S, ?>> rest = group.of(options.table());
            rest.removeAll(main);
            if (!rest.isEmpty()) {
                JComponent panel = panelOf(rest);
                panel.setBorder(BorderFactory.createEmptyBorder(6, 6, 6, 6));
                tabs.addTab(group.title(), panel);
            }
        }
        return tabs;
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
        return settings;
    }

    void show(S settings) {
        filling = true;
        controls.forEach((option, control) -> control.setText(option.format(settings)));
        filling = false;
        lastValid = settings;
        changed.run();
    }

    /** The values behind "More" that are not the defaults, as {@code key=value}. */
    List<String> hiddenChanges(S settings) {
        return controls.keySet().stream()
                .filter(option -> !main.contains(option))
                .filter(option -> !option.format(settings).equals(option.format(options.defaults())))
                .map(option -> option.macroKey() + "=" + option.format(settings))
                .collect(Collectors.toList());
    }

    private void edited(Option<S, ?> option) {
        if (filling) {
            return;
        }
        if (option.name().equals("preset")) {
            show(option.parse(
                    withoutPreset(option, lastValid), controls.get(option).text()));
        } else if (option.name().equals("settings")) {
            // Swing forbids changing a field while it reports a change.
            EventQueue.invokeLater(() -> load(option));
        } else {
            changed.run();
        }
    }

    /** Moves a file's values into the fields, which would otherwise override them all. */
    private void load(Option<S, ?> file) {
        Failures.explain(() -> show(file.parse(lastValid, controls.get(file).text())), unreadable -> changed.run());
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

    private JComponent panelOf(List<Option<S, ?>> rows) {
        JPanel grid = new JPanel(new GridBagLayout());
        rows.forEach(option -> controls.get(option).addTo(grid));
        JPanel top = new JPanel(new BorderLayout());
        top.add(grid, BorderLayout.PAGE_START);
        return top;
    }
}
